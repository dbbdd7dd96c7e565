import { isObject } from "../messages/show.ts";
import { defineType, primitive } from "./basic.ts";
import type { Type } from "./model.ts";

/** A type that is also a value, as `subset` declares one. */
export interface Subset<T = unknown> {
  [Symbol.hasInstance](value: unknown): value is T;
  toString(): string;
}

type Condition = (value: never) => unknown;

/** Whether a value is a subset, from any copy of the runtime. */
export function isSubset(value: unknown): value is Subset & Type {
  return isObject(value) && Symbol.for("funq.subset") in value;
}

function asValue<T>(type: Type, test = (value: unknown): unknown => !type.fault(value)): Subset<T> {
  return Object.assign(type, {
    [Symbol.for("funq.subset")]: true,
    [Symbol.hasInstance]: test as (value: unknown) => value is T,
    toString: () => type.text,
  });
}

/** `test` is the compiled equivalent of the base and the conditions, where there is an exact one. */
export function subset<T>(
  name: string,
  makeBase: () => Type,
  conditions: Condition[],
  test?: (value: unknown) => unknown,
): Subset<T> {
  let made: Type | undefined;
  const base = (): Type => (made ??= makeBase());
  const type = defineType(name, { kind: "subset", base, conditions }, (value) => {
    const fault = base().fault(value);
    if (fault) return fault.path || fault.note ? fault : false;
    for (const condition of conditions) if (!condition(value as never)) return false;
    return true;
  });
  return asValue(type, test);
}

/** `Int` as compiled code needs it. Not made by `subset`, which a program with none then does without. */
export const integer: Type = /* @__PURE__ */ integers();

function integers(): Type {
  const conditions = [Number.isInteger];
  return defineType(
    "Int",
    { kind: "subset", base: () => primitive("number"), conditions },
    Number.isInteger,
  );
}

/** An integer `number`. */
export type Int = number;
export const Int: Subset<number> = /* @__PURE__ */ integersAsValue();

function integersAsValue(): Subset<number> {
  return asValue(integer, Number.isInteger);
}

/** Any value that is not an object or a function. */
export type Primitive = string | number | boolean | bigint | symbol | null | undefined;
export const Primitive: Subset<Primitive> = /* @__PURE__ */ asValue(
  /* @__PURE__ */ defineType("Primitive", { kind: "anyPrimitive" }, (value) => !isObject(value)),
);
