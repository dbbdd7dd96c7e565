/** Sorts the arguments at one position into slots. The rule treats all in a slot alike. */
import { prototypeOf } from "../objects/hierarchy.ts";
import { ancestryFrom, Disguise, primitiveName } from "./ancestry.ts";

/** The first slots, in the order that compiled code relies on. */
export const PRIMITIVES = ["number", "string", "boolean", "bigint", "symbol", "null", "undefined"];
/** Nothing is cached under this slot. */
export const DISGUISED = 7;
export const FIRST_CLASS_SLOT = 8;
/** How many classes at a position a stub may test with `instanceof`. */
export const LONGEST_CHAIN = 8;
/** Up to here, searching a list is quicker than a WeakMap. */
const SHORT_LIST = 24;

export interface Axis {
  /** The prototypes that the variants name, deepest first. They have the first class slots. */
  readonly named: readonly object[];
  /** Whether all objects are alike here. */
  readonly uniform: boolean;
  /** `named`, if it is short enough to search. */
  readonly list: readonly object[];
  readonly slots: WeakMap<object, number>;
  learn(prototype: object): number;
}

/**
 * Unless `exact`, a class shares the slot of the nearest named one above it: the steps between them
 * add the same to every variant's distance. The number of slots then stays small however many
 * classes come and go.
 */
export function createAxis(bases: ReadonlySet<unknown>, exact: boolean): Axis {
  const named = [...bases]
    .filter((base): base is object => typeof base !== "string")
    .map((base): [object, number] => [base, ancestryFrom(base).get("object") as number])
    .sort((a, b) => b[1] - a[1])
    .map(([base]) => base);
  const ids = new Map([...named, "object"].map((base, id): [unknown, number] => [base, id]));
  const byKey = new Map<string, number>();
  const slots = new WeakMap<object, number>().set(Disguise.prototype, DISGUISED);

  function learn(prototype: object): number {
    const found = [...ancestryFrom(prototype)].filter(([base]) => ids.has(base));
    const offset = exact ? 0 : (found[0]?.[1] as number);
    const key = found.map(([base, steps]) => [ids.get(base), steps - offset]).join();
    if (!byKey.has(key)) byKey.set(key, FIRST_CLASS_SLOT + byKey.size);
    slots.set(prototype, byKey.get(key) as number);
    return byKey.get(key) as number;
  }

  named.forEach(learn);
  return {
    named,
    uniform: !named[0] && !(exact && bases.size),
    list: named.length > SHORT_LIST ? [] : named,
    slots,
    learn,
  };
}

export function slotOf(axis: Axis, value: unknown): number {
  if (typeof value === "object" ? value === null : typeof value !== "function") {
    return typeof value === "number"
      ? 0
      : typeof value === "string"
        ? 1
        : PRIMITIVES.indexOf(primitiveName(value));
  }
  if (axis.uniform) return value instanceof Disguise ? DISGUISED : FIRST_CLASS_SLOT;
  const prototype = prototypeOf(value) ?? Object.prototype;
  const index = axis.list.indexOf(prototype);
  return index < 0
    ? (axis.slots.get(prototype) ?? axis.learn(prototype))
    : FIRST_CLASS_SLOT + index;
}

const probes = /* @__PURE__ */ new WeakMap<object, object>();

/** For the right of `instanceof`: it asks only about the prototype, whatever the class would do. */
export function probeFor(prototype: object): object {
  if (!probes.has(prototype))
    probes.set(
      prototype,
      Object.assign(function () {}, { prototype }),
    );
  return probes.get(prototype) as object;
}
