/**
 * A constructor's variants must stand inside it, for `super()` and `new.target`. So they are arrow
 * functions, which the constructor hands to its stub in the place of `this`.
 */
import type * as t from "@babel/types";
import {
  array,
  arrow,
  call,
  functionDeclaration,
  id,
  member,
  returns,
  spread,
  thisExpression,
  type Params,
} from "../nodes.ts";
import type { LoweredVariant } from "./variant.ts";

function asArrow({ signature }: LoweredVariant): t.Expression {
  const { params, body, loc, leadingComments } = signature.path.node as t.ClassMethod;
  return { ...arrow(params as Params, body), loc, leadingComments };
}

export function constructorVariants(variants: LoweredVariant[]): {
  bodies: t.Expression;
  functions: t.Statement[];
} {
  return {
    bodies: array(variants.map(asArrow)),
    functions: variants.map(({ run }, index) =>
      functionDeclaration(
        run,
        [],
        [returns(call(member(thisExpression(), index), spread(id("arguments"))))],
      ),
    ),
  };
}
