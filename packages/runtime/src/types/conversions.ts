/** The conversions that users add to `is coerce`: for the whole program, or as a set. */
import { raise } from "../errors.ts";
import { show } from "../messages/show.ts";
import { shared } from "../state.ts";
import type { Type } from "./model.ts";
import { typeOf, type ValueOf } from "./named.ts";

/** A stored format. */
export interface Conversion {
  to: Type;
  from: Type;
  convert(value: unknown): unknown;
}

/** A set for `is coerce(set)`. `From` tells TypeScript what it converts. */
export interface Conversions<From = unknown> {
  readonly [Symbol.toStringTag]: "Conversions";
  readonly "~from"?: From;
}

export const coercions: Conversion[] = /* @__PURE__ */ shared("coercions", () => []);

const sets = /* @__PURE__ */ shared("conversions", () => new WeakMap<object, Conversion[]>());

function conversionOf(usage: string, to: unknown, from: unknown, convert: unknown): Conversion {
  if (typeof convert !== "function") throw new TypeError(`${usage}: convert must be a function`);
  return { to: typeOf(to), from: typeOf(from), convert: convert as Conversion["convert"] };
}

/** Teaches `is coerce` to make a `type` from a value of the type `from`. The latest is tried first. */
export function defineCoercion<From extends object>(
  type: object,
  from: From,
  convert: (value: ValueOf<From>) => unknown,
): void {
  coercions.unshift(conversionOf("defineCoercion(Type, From, convert)", type, from, convert));
}

type Entries<Froms> = {
  [At in keyof Froms]: readonly [
    to: object,
    from: Froms[At],
    convert: (value: ValueOf<Froms[At]>) => unknown,
  ];
};

/** Conversions for only the parameters that say `is coerce(set)`. The first that fits is used. */
export function conversions<Froms extends object[]>(
  ...entries: Entries<Froms>
): Conversions<ValueOf<Froms[number]>> {
  const usage = "conversions([To, From, convert], …)";
  const list = (entries as unknown[]).map((entry, index) => {
    if (Array.isArray(entry) && entry.length === 3)
      return conversionOf(usage, entry[0], entry[1], entry[2]);
    const reason = `argument ${index + 1} must be a list of those three, got ${show(entry)}`;
    return raise(new TypeError(`${usage}: ${reason}`), conversions);
  });
  const set = Object.freeze({ [Symbol.toStringTag]: "Conversions" } as const);
  sets.set(set, list);
  return set;
}

/** What the arguments of `is coerce(…)` hold. */
export function conversionsIn(...given: unknown[]): Conversion[] {
  return given.flatMap((set) => {
    const list = sets.get(set as object);
    if (list) return list;
    const reason = `is coerce(set): set must come from conversions(…), got ${show(set)}`;
    return raise(new TypeError(reason), conversionsIn);
  });
}
