/** What compiled code tells the runtime about a variant. */
import type * as t from "@babel/types";
import { choosers, isNamed } from "../../analyze/dispatch/parameters.ts";
import { hasTrait } from "../../analyze/types/heads.ts";
import { alternatives, type StaticType } from "../../analyze/types/model.ts";
import { isPositional } from "../../analyze/types/signature.ts";
import type { Context } from "../context.ts";
import { innerFunction, ownConversions } from "../multi/shortcuts.ts";
import type { LoweredVariant } from "../multi/variant.ts";
import { array, arrow, constant, id, object } from "../nodes.ts";
import type { PlacedSignature } from "../signature.ts";
import type { ClassFinder } from "../../analyze/dispatch/local-classes.ts";

/** Whether the runtime can rank a type with no `allWays`. */
function isPlainType(type: StaticType, classOf: ClassFinder): boolean {
  return alternatives(type).every((each) =>
    each.kind === "named"
      ? /^(builtin|platform)$/.test(each.reference.origin) || !!classOf(each.reference)
      : /^(any|unchecked|primitive|int|anyPrimitive|literal|object|function)$/.test(each.kind),
  );
}

/** Whether it may depend on the value which member of a union is nearest. */
function hasUnevenMembers(type: StaticType, classOf: ClassFinder): boolean {
  const members = alternatives(type);
  const isEven =
    members.every((each) => isPlainType(each, classOf)) &&
    !members.some(({ kind }) => kind === "anyPrimitive");
  return members.length > 1 && !isEven;
}

/** Whether the runtime can read a signature with no `fullOutline`. */
function isPlainSignature(
  { parameters, open, lax }: PlacedSignature,
  classOf: ClassFinder,
): boolean {
  return (
    !open &&
    !lax &&
    parameters.every(
      (each) =>
        isPositional(each) &&
        each.dispatches &&
        !each.optional &&
        !hasTrait(each.node, "coerce") &&
        !hasTrait(each.node, "assumed") &&
        !(each.type && hasUnevenMembers(each.type, classOf)),
    )
  );
}

/** The runtime's `Variant`, without its traits. */
export function recordOf(variant: LoweredVariant, context: Context): t.Expression {
  const { signature, descriptor, run, text, test, staged, shortcut, fallback } = variant;
  const parameters = choosers(signature);
  const hasClauses = parameters.some(
    ({ node }) => node.constraints.length > 0 || hasTrait(node, "coerce"),
  );
  const { classOf } = context.analysis;
  const isCompound = parameters.some(({ type }) => type && !isPlainType(type, classOf));
  const record = object({
    source: descriptor.reference(),
    text: constant(text),
    run: id(run),
    test: test && id(test.name),
    tested: !!test?.tested.length && array(test.tested.map(constant)),
    staged: staged && constant(true),
    fallback: fallback && constant(true),
    ways: isCompound && context.helper("allWays"),
    order: (isCompound || parameters.some(isNamed)) && context.helper("byNarrowness"),
    outline: !isPlainSignature(signature, classOf) && context.helper("fullOutline"),
    named: parameters.some(isNamed) && context.helper("namedPlace"),
    clause: hasClauses && shortcut !== "coercion" && context.helper("failedClause"),
  });
  if (shortcut === "coercion") {
    return context.callHelper("variantWithCoercion", record, ...ownConversions(variant, context));
  }
  return shortcut === "next" ? context.callHelper("variantWithNext", record) : record;
}

/** The same, to be wrapped in its traits. */
export function recordWithTraits(variant: LoweredVariant, context: Context): t.Expression {
  const traits = arrow([], array(variant.signature.traits));
  const inner = variant.shortcut ? [innerFunction(variant, context)] : [];
  return context.callHelper("variantWithTraits", recordOf(variant, context), traits, ...inner);
}

/** The last arguments of the helpers that define a multi. */
export function definition(
  records: t.Expression[],
  { rule }: LoweredVariant,
  context: Context,
): t.Expression[] {
  if (!context.project.info) return [array(records), constant(rule), constant(false)];
  return [array(records), ...(rule === "nearest" ? [] : [constant(rule)])];
}
