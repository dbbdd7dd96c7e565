/** How far an argument is from each base type. */
import { isObject, nameOf, ownValue } from "../messages/show.ts";
import { prototypeOf } from "./graph.ts";
import { shared } from "../state.ts";
import { isForeignPrototype } from "../types/instance.ts";
import type { Class } from "../types/model.ts";
import { mixes } from "./mixes.ts";

/**
 * From a base type to its distance. A base is a class's prototype, a primitive's name, `"Primitive"`
 * or `"object"`; `"shape"` and `"schema"` are as far as `"object"`, but a primitive may have them too.
 */
export type Ancestry = ReadonlyMap<unknown, number>;

/** An argument that dispatches as something other than what it is. A stored format. */
export interface Disguise {
  readonly value: unknown;
  readonly ancestry: Ancestry;
  /** It stands for any value with that ancestry. */
  readonly abstract?: boolean;
}

export const Disguise: new () => Disguise = /* @__PURE__ */ shared("Disguise", () => {
  const made = function (): void {};
  // With no parent it is an instance of no user's class, so every stub leaves it to the runtime.
  Object.setPrototypeOf(made.prototype, null);
  return made as unknown as new () => Disguise;
});

export function disguise(value: unknown, ancestry: Ancestry, abstract = false): Disguise {
  return Object.assign(new Disguise(), { value, ancestry, abstract });
}

export function undisguised(argument: unknown): unknown {
  return argument instanceof Disguise ? argument.value : argument;
}

export function primitiveName(value: unknown): string {
  return value === null ? "null" : typeof value;
}

export function ancestryFrom(prototype: object): Map<unknown, number> {
  const ancestry = new Map<unknown, number>();
  let top = 0;
  const add = (steps: number, holder: object): void => {
    const owner = ownValue(holder, "constructor") as Class;
    // A built-in of another realm is as near as this realm's.
    const local: unknown = isForeignPrototype(holder, owner)
      ? (globalThis as unknown as Record<string, Class | undefined>)[nameOf(owner)]?.prototype
      : holder;
    ancestry.set(holder, steps).set(local, steps);
    top = steps + +(local !== Object.prototype);
  };
  mixes.distancesFrom?.(prototype).forEach(add);
  for (let link: object | null = prototype; link; link = prototypeOf(link)) {
    if (!ancestry.has(link)) add(top, link);
  }
  return ancestry.set("object", top).set("shape", top).set("schema", top);
}

export function primitiveAncestry(name: string): Ancestry {
  // A schema that accepts a primitive counts as that primitive.
  return new Map().set(name, 0).set("schema", 0).set("Primitive", 1).set("shape", 2);
}

export function ancestryOf(argument: unknown): Ancestry {
  if (argument instanceof Disguise) return argument.ancestry;
  return isObject(argument)
    ? ancestryFrom(prototypeOf(argument) ?? Object.prototype)
    : primitiveAncestry(primitiveName(argument));
}
