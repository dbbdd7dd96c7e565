/** Objects of many shapes make each read of their `kind` slow, so a stub reads it just once. */
import type * as t from "@babel/types";
import { dispatchType, parameterFor, tagsOf } from "../../analyze/dispatch/parameters.ts";
import type { Context } from "../context.ts";
import { and, binary, constant, declare, id, member, not } from "../nodes.ts";
import { isUndefined } from "../types/containers.ts";
import { constantNode } from "../v2/type-value.ts";
import { optionalMember } from "./guard.ts";
import type { LoweredVariant } from "./variant.ts";

/** A tag is shared if at least this many variants have it. */
const FEWEST_SHARERS = 3;

export interface SharedTags {
  declarations: t.Statement[];
  /** Puts the variant's tags before its test, and takes out of that what they have shown. */
  refine(variant: LoweredVariant, test: t.Expression): t.Expression;
}

function conjuncts(test: t.Expression): t.Expression[] {
  const isAnd = test.type === "LogicalExpression" && test.operator === "&&";
  return isAnd ? [...conjuncts(test.left), ...conjuncts(test.right)] : [test];
}

export function sharedTags(
  variants: LoweredVariant[],
  args: t.Identifier[],
  context: Context,
): SharedTags {
  const declarations: t.Statement[] = [];
  const facts = new Map<LoweredVariant, { test: t.Expression; shows: t.Expression[] }[]>();
  for (const [position, { name }] of args.entries()) {
    const tagged = variants.flatMap((variant) => {
      const parameter = parameterFor(variant.signature, position);
      const isPlain = parameter && !parameter.optional && parameter.node.traits.length === 0;
      const type = isPlain && dispatchType(parameter);
      return (type ? tagsOf(type) : []).map((tag) => ({ ...tag, variant }));
    });
    const uses = new Map<string, number>();
    for (const { key } of tagged) uses.set(key, (uses.get(key) ?? 0) + 1);
    const [key, most] = [...uses].sort((a, b) => b[1] - a[1])[0] ?? ["", 0];
    if (most < FEWEST_SHARERS) continue;

    const tag = (): t.Identifier => context.names.local(`tag${position + 1}`);
    declarations.push(declare("const", tag(), optionalMember(id(name), key)));
    for (const { variant, value } of tagged.filter((each) => each.key === key)) {
      const shows = [
        not(isUndefined(id(name), context)),
        binary(id(name), "!==", constant(null)),
        binary(member(id(name), key), "===", constantNode(value, context)),
      ];
      const test = binary(tag(), "===", constantNode(value, context));
      facts.set(variant, [...(facts.get(variant) ?? []), { test, shows }]);
    }
  }
  return {
    declarations,
    refine(variant, test) {
      const known = facts.get(variant) ?? [];
      const isShown = (part: t.Expression): boolean =>
        known.some(({ shows }) =>
          shows.some((each) => context.types.isNodesEquivalent(each, part)),
        );
      return and(
        ...known.map((each) => each.test),
        ...conjuncts(test).filter((part) => !isShown(part)),
      );
    },
  };
}
