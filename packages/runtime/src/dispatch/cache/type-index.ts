/** Numbers the arguments at one position. The rule treats all with one type index alike. */
import { ancestryFrom, Disguise, primitiveName } from "../../hierarchy/ancestry.ts";
import type { TypeIndexer, Alternative } from "../model.ts";

/** The first type indexes, in the order that compiled code relies on. */
export const PRIMITIVES = ["number", "string", "boolean", "bigint", "symbol", "null", "undefined"];
/** Nothing is cached under this type index. */
const DISGUISED = 7;
export const FIRST_CLASS_INDEX = 8;

/**
 * Unless `exact`, a class shares the type index of the nearest named one above it: the steps between them
 * add the same to every variant's distance. The number of type indexes then stays small however many
 * classes come and go.
 */
export function createIndexer(ways: readonly Alternative[], exact: boolean): TypeIndexer {
  const named = [...new Set(ways.map((alternative) => alternative.base))]
    .filter((base): base is object => typeof base !== "string")
    .sort(
      (a, b) =>
        (ancestryFrom(b).get("object") as number) - (ancestryFrom(a).get("object") as number),
    );
  const ids = new Map([...named, "object"].map((base, id): [unknown, number] => [base, id]));
  const byKey = new Map<string, number>();
  const slots = new WeakMap<object, number>().set(Disguise.prototype, DISGUISED);

  function learn(prototype: object): number {
    const found = [...ancestryFrom(prototype)].filter(([base]) => ids.has(base));
    const offset = exact ? 0 : (found[0]?.[1] as number);
    const key = found.map(([base, steps]) => [ids.get(base), steps - offset]).join();
    const typeIndex = byKey.get(key) ?? FIRST_CLASS_INDEX + byKey.size;
    byKey.set(key, typeIndex);
    slots.set(prototype, typeIndex);
    return typeIndex;
  }

  named.forEach(learn);
  return { named, uniform: !(exact ? ways : named)[0], slots, learn };
}

export function typeIndexOf({ uniform, slots, learn }: TypeIndexer, value: unknown): number {
  if (typeof value === "object" ? value === null : typeof value !== "function") {
    return typeof value === "number"
      ? 0
      : typeof value === "string"
        ? 1
        : PRIMITIVES.indexOf(primitiveName(value));
  }
  if (uniform) return value instanceof Disguise ? DISGUISED : FIRST_CLASS_INDEX;
  const prototype = Reflect.getPrototypeOf(value as object) ?? Object.prototype;
  return slots.get(prototype) ?? learn(prototype);
}
