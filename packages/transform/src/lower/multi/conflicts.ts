/** Variants that cannot stand together. */
import { compileError } from "@funq/parser";
import { alternatives, partsOf, type StaticType } from "../../resolve/model.ts";
import { hasTrait, outerNames } from "../../resolve/signature.ts";
import type { Context } from "../context.ts";
import { choosers, countsOf, dispatchType, isNamed } from "./parameters.ts";
import type { LoweredVariant } from "./variant.ts";

export function lineOf(node: { loc?: { start: { line: number } } | null }): number {
  return node.loc?.start.line ?? 1;
}

/** The same for types that pass the same values, whatever the order of members and keys. */
function typeKey(type: StaticType, context: Context, depth = 0): string {
  const keys = alternatives(type).map((each) => {
    // Further in, an alias may lead back to itself.
    if (depth > 2) return String(context.resolver.keyOf(each));
    const parts = partsOf(each).map((part) => typeKey(part, context, depth + 1));
    if (each.kind === "array" || each.kind === "set") return `${each.kind}(${parts.join()})`;
    if (each.kind !== "shape" || each.indexes.length > 0)
      return String(context.resolver.keyOf(each));
    const fields = each.fields.map(
      ({ key, optional }, at) => JSON.stringify([key, optional]) + parts[at],
    );
    return `{${fields.sort().join()}}`;
  });
  return [...new Set(keys)].sort().join("|");
}

/** Undefined with a `where`. */
function signatureKey({ signature }: LoweredVariant, context: Context): string | undefined {
  const parameters = choosers(signature);
  if (parameters.some(({ node }) => node.constraints.length > 0)) return undefined;
  const keys = parameters.map((parameter) => {
    const { node, optional } = parameter;
    const type = dispatchType(parameter);
    return JSON.stringify([
      node.kind === "block" ? "positional" : node.kind,
      outerNames(node).sort(),
      optional,
      hasTrait(node, "coerce"),
      type && typeKey(type, context),
    ]);
  });
  const named = keys.filter((_, at) => isNamed(parameters[at] as (typeof parameters)[number]));
  return [countsOf(signature), keys.filter((each) => !named.includes(each)), named.sort()].join(
    ";",
  );
}

function refuseDuplicates(name: string, variants: LoweredVariant[], context: Context): void {
  const seen = new Map<string | undefined, LoweredVariant>();
  for (const variant of variants) {
    const key = signatureKey(variant, context);
    const earlier = seen.get(key);
    if (key !== undefined && earlier) {
      throw compileError(
        "multi_duplicate",
        variant.signature.head,
        name,
        lineOf(earlier.signature.head),
      );
    }
    seen.set(key, variant);
  }
}

/** A variant that takes any number may stand behind those that take a few. */
function refuseArityClashes(name: string, variants: LoweredVariant[]): void {
  const taken = new Map<number, LoweredVariant>();
  for (const variant of variants) {
    const [min, max] = countsOf(variant.signature);
    const counts =
      max < Infinity ? Array.from({ length: max - min + 1 }, (_, more) => min + more) : [max];
    for (const count of counts) {
      const earlier = taken.get(count)?.signature;
      if (earlier) {
        const shared = count < Infinity ? count : Math.max(min, countsOf(earlier)[0]);
        throw compileError(
          "multi_arity_clash",
          variant.signature.head,
          name,
          shared,
          lineOf(earlier.head),
        );
      }
      taken.set(count, variant);
    }
  }
}

export function refuseConflicts(name: string, variants: LoweredVariant[], context: Context): void {
  const [first] = variants as [LoweredVariant];
  const odd = variants.find((each) => each.rule !== first.rule);
  if (odd) {
    const line = lineOf(first.signature.head);
    throw compileError("multi_rule_mixed", odd.signature.head, name, odd.rule, first.rule, line);
  }
  if (first.rule === "arity") refuseArityClashes(name, variants);
  else refuseDuplicates(name, variants, context);
}
