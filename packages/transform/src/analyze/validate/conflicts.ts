/** Variants that cannot stand together. */
import { compileError } from "@funq/parser";
import { lineOf } from "../../support/source-text.ts";
import type { Multi, Variant } from "../dispatch/multis.ts";
import { choosers, countsOf, dispatchType, isNamed } from "../dispatch/parameters.ts";
import { hasTrait, outerNames } from "../types/heads.ts";
import { alternatives, fieldId, partsOf, type StaticType } from "../types/model.ts";
import type { Context } from "./context.ts";

/** The same for types that pass the same values, whatever the order of members and keys. */
function typeKey(type: StaticType, context: Context, depth = 0): string {
  const keys = alternatives(type).map((each) => {
    // Further in, an alias may lead back to itself.
    if (depth > 2) return String(context.resolver.keys.keyOf(each));
    const parts = partsOf(each).map((part) => typeKey(part, context, depth + 1));
    if (each.kind === "array" || each.kind === "set") return `${each.kind}(${parts.join()})`;
    if (each.kind !== "shape" || each.indexes.length > 0)
      return String(context.resolver.keys.keyOf(each));
    const fields = each.fields.map((field, at) => fieldId(field) + field.optional + parts[at]);
    return `{${fields.sort().join()}}`;
  });
  return [...new Set(keys)].sort().join("|");
}

/** Undefined with a `where`. */
function signatureKey({ signature }: Variant, context: Context): string | undefined {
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

function refuseDuplicates(name: string, variants: Variant[], context: Context): void {
  const seen = new Map<string | undefined, Variant>();
  for (const variant of variants) {
    const key = signatureKey(variant, context);
    const earlier = seen.get(key);
    if (key !== undefined && earlier) {
      context.report(
        compileError(
          "multi_duplicate",
          variant.signature.head,
          name,
          lineOf(earlier.signature.head),
        ),
      );
    }
    seen.set(key, variant);
  }
}

/** A variant that takes any number may stand behind those that take a few. */
function refuseArityClashes(name: string, variants: Variant[], context: Context): void {
  const taken = new Map<number, Variant>();
  for (const variant of variants) {
    const [min, max] = countsOf(variant.signature);
    const counts =
      max < Infinity ? Array.from({ length: max - min + 1 }, (_, more) => min + more) : [max];
    for (const count of counts) {
      const earlier = taken.get(count)?.signature;
      if (earlier) {
        const shared = count < Infinity ? count : Math.max(min, countsOf(earlier)[0]);
        context.report(
          compileError(
            "multi_arity_clash",
            variant.signature.head,
            name,
            shared,
            lineOf(earlier.head),
          ),
        );
        break;
      }
      taken.set(count, variant);
    }
  }
}

export function checkConflicts({ name, variants }: Multi, context: Context): void {
  const [first] = variants as [Variant];
  const odd = variants.find((each) => each.rule !== first.rule);
  if (odd) {
    const line = lineOf(first.signature.head);
    context.report(
      compileError("multi_rule_mixed", odd.signature.head, name, odd.rule, first.rule, line),
    );
  } else if (first.rule === "arity") refuseArityClashes(name, variants, context);
  else refuseDuplicates(name, variants, context);
}
