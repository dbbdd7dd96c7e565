/** Multis with no compiler. */
import type { AnyFunction } from "../../errors.ts";
import { sourceOf } from "../../info/describe.ts";
import { show } from "../../messages/show.ts";
import { labelOf } from "../../signatures/check.ts";
import { dataOf, isNamed, isPositional } from "../../signatures/data.ts";
import type { ParameterData, SignatureData, SignatureSource } from "../../signatures/model.ts";
import { coerce } from "../../types/coerce.ts";
import type { Conversion } from "../../types/conversions.ts";
import type { StandardSchema, Type } from "../../types/model.ts";
import { typeOf } from "../../types/named.ts";
import type { Subset } from "../../types/subset.ts";
import { allWays } from "../rule/compound.ts";
import { addVariants } from "./extend.ts";
import { failedClause } from "../call/failed-clause.ts";
import { findMulti, multiOf, refuse } from "./find.ts";
import type { Callable, Multi, Variant } from "../model.ts";
import { defineMulti } from "../cache/multi.ts";
import { namedPlace, namedValue } from "../rule/named.ts";
import { choosers, fullOutline, has, isOmitted } from "../rule/outline.ts";
import { byNarrowness } from "../rule/narrowness.ts";

/** A class, role, subset or schema, `Number`, `String` or `Boolean`, or `"*"` for any value. */
export type DispatchType = object | "*";

/** The values of a `DispatchType`. */
export type ValueOf<T> = T extends NumberConstructor
  ? number
  : T extends StringConstructor
    ? string
    : T extends BooleanConstructor
      ? boolean
      : T extends BigIntConstructor
        ? bigint
        : T extends SymbolConstructor
          ? symbol
          : T extends StandardSchema<infer Input, unknown>
            ? Input
            : T extends abstract new (...args: never[]) => infer Instance
              ? Instance
              : T extends Subset<infer Value>
                ? Value
                : unknown;

/** A multi with no variants yet. */
export function createMulti<F extends AnyFunction = (...args: unknown[]) => unknown>(
  name: string,
): F {
  if (typeof name !== "string") {
    refuse(`createMulti(name): name must be a string, got ${show(name)}`, createMulti);
  }
  const entry: Callable = function (...args) {
    return multi.call.apply(this, args);
  };
  const multi = defineMulti(Object.defineProperty(entry, "name", { value: name }), name, []);
  return entry as AnyFunction as F;
}

/** Undefined stands for a wildcard. */
export function typesOf(list: unknown, usage: string, entry: AnyFunction): (Type | undefined)[] {
  if (!Array.isArray(list)) refuse(`${usage}: expected a list of types, got ${show(list)}`, entry);
  try {
    return Array.from(list, (each) => (each === "*" ? undefined : typeOf(each)));
  } catch (error) {
    refuse(`${usage}: ${(error as Error).message}`, entry);
  }
}

/** Follows the `where` clauses and coercions of a compiled function through its description. */
function clauseTest(source: Variant["source"]): Callable {
  return function (...args) {
    const data = dataOf(source);
    const given = args[data.params.filter(isPositional).length];
    const earlier: unknown[] = [];
    source.failed = -1;
    for (const [index, parameter] of choosers(data).entries()) {
      const { kind, type, constraints = [], defaultWhen } = parameter;
      let value = kind === "rest" ? args.slice(index) : args[index];
      if (isNamed(parameter)) value = namedValue(parameter, data, given);
      const omitted = isOmitted(parameter, value);
      if (omitted) value = parameter.default?.apply(this, earlier);
      const skipped = omitted && !defaultWhen;
      if (type && has(parameter, "coerce")) {
        source.failed++;
        const own = parameter.conversions?.apply(this, earlier) as Conversion[] | undefined;
        const outcome = skipped ? { value } : coerce(type, value, own);
        if (outcome.fault) return false;
        value = outcome.value;
      }
      for (const constraint of constraints) {
        source.failed++;
        if (!skipped && !constraint.call(this, value, ...earlier)) return false;
      }
      earlier.push(value);
    }
    return true;
  };
}

function parameterText(parameter: ParameterData): string {
  const { kind, name, type, where = [], optional, names } = parameter;
  const label = (names ? ":" : kind?.endsWith("est") ? "..." : "") + labelOf(parameter);
  // A pattern or a literal is its own type.
  const annotation = type && type.text !== name ? ": " + type.text : "";
  return [label + (optional ? "?" : "") + annotation, ...where].join(" where ");
}

function variantOf(source: SignatureSource, run: Callable): Variant {
  const { name, params, open } = dataOf(source);
  const text = `${name}(${[...params.map(parameterText), ...(open ? ["..."] : [])].join(", ")})`;
  return { source, run, text, ways: allWays, outline: fullOutline, order: byNarrowness };
}

function variantOfFun(multi: Multi, run: Callable, described: SignatureSource): Variant {
  const data = dataOf(described);
  // As a variant, an anonymous function is no callback: it takes just what it declares.
  const strict = { ...data, lax: false, name: data.name || multi.name };
  const source = (): SignatureData => strict;
  const hasClauses = data.params.some((each) => each.where?.length || has(each, "coerce"));
  const clauses = hasClauses && { test: clauseTest(source), clause: failedClause };
  return { ...variantOf(source, run), named: namedPlace, ...clauses };
}

/** Adds a variant for a list of types, or a function that was compiled with a signature. */
export function addVariant<const Types extends readonly DispatchType[]>(
  f: AnyFunction,
  types: Types,
  fn: (...args: { -readonly [At in keyof Types]: ValueOf<Types[At]> }) => unknown,
): void;
export function addVariant(f: AnyFunction, fun: AnyFunction): void;
export function addVariant(f: AnyFunction, typesOrFun: unknown, fn?: unknown): void {
  const usage = "addVariant(f, types, fn)";
  const multi = multiOf(f, usage, addVariant);
  if (typeof typesOrFun === "function" && fn === undefined) {
    const other = findMulti(typesOrFun);
    if (other) return addVariants(multi, other.variants());
    const source = sourceOf(typesOrFun);
    const fix = "Pass a `fun` that was compiled with `info` on, or give the types before it";
    if (!source)
      refuse(`addVariant(f, fun): ${show(typesOrFun)} has no signature. ${fix}`, addVariant);
    return addVariants(multi, [variantOfFun(multi, typesOrFun as Callable, source)]);
  }
  const params = typesOf(typesOrFun, usage, addVariant).map((type) => ({ name: "_", type }));
  if (typeof fn !== "function") {
    refuse(`${usage}: fn must be a function, got ${show(fn)}`, addVariant);
  }
  addVariants(multi, [variantOf(() => ({ name: multi.name, params }), fn as Callable)]);
}
