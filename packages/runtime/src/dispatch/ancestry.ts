/** How far an argument is from each base type. */
import { isObject, nameOf, ownValue } from "../messages/show.ts";
import { distancesFrom, isRoot, prototypeOf } from "../objects/hierarchy.ts";
import { shared } from "../state.ts";
import { isForeignPrototype } from "../types/instance.ts";
import type { Class } from "../types/model.ts";

/** From a class's prototype, a primitive's name, `"Primitive"` or `"object"`, to its distance. */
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

export function undisguised(argument: unknown): unknown {
  return argument instanceof Disguise ? argument.value : argument;
}

export function primitiveName(value: unknown): string {
  return value === null ? "null" : typeof value;
}

/** For a built-in's prototype from any realm, this realm's. */
function localPrototype(prototype: object): unknown {
  const owner = ownValue(prototype, "constructor") as Class;
  return isForeignPrototype(prototype, owner)
    ? (globalThis as unknown as Record<string, Class | undefined>)[nameOf(owner)]?.prototype
    : prototype;
}

export function ancestryFrom(prototype: object): Map<unknown, number> {
  const ancestry = new Map<unknown, number>();
  let top = 0;
  const add = (holder: object, steps: number): void => {
    ancestry.set(holder, steps).set(localPrototype(holder), steps);
    top = steps + (prototypeOf(holder) || !isRoot(holder) ? 1 : 0);
  };
  distancesFrom(prototype).forEach((steps, holder) => add(holder, steps));
  // The hierarchy leaves out `Function.prototype` and `Object.prototype`.
  for (let link: object | null = prototype; link; link = prototypeOf(link)) {
    if (!ancestry.has(link)) add(link, top);
  }
  return ancestry.set("object", top);
}

export function primitiveAncestry(name: string): Ancestry {
  return new Map([name, "Primitive", "object"].map((base, steps) => [base, steps]));
}

export function ancestryOf(argument: unknown): Ancestry {
  if (argument instanceof Disguise) return argument.ancestry;
  return isObject(argument)
    ? ancestryFrom(prototypeOf(argument) ?? Object.prototype)
    : primitiveAncestry(primitiveName(argument));
}
