/** A `where` clause as an expression whose truth decides. */
import type * as t from "@babel/types";
import { bareExpression } from "../../analyze/types/conditions.ts";
import type { ResolvedParameter } from "../../analyze/types/signature.ts";
import type { Context } from "../context.ts";
import { at, constant, id } from "../nodes.ts";
import type { PlacedSignature } from "../signature.ts";

export interface Condition {
  /** A node of its own, which may be changed. */
  clause: t.Expression;
  isMatched: boolean;
  /** The variable that holds the value. */
  value: string;
  /** For the message: the function or the subset, and the clause as it is written. */
  callee: string;
  text: string;
}

const NEVER_A_PROMISE = /Literal$|^(Binary|Unary|Update|Array|Object|(Arrow)?Function)Expression$/;

/**
 * A promise is true whatever it holds. So `guard` goes around all that can be the clause's value, and
 * around each call whose truth is asked on the way, as in `!isBanned(user) && user.active`.
 */
function guarded(
  written: t.Expression,
  guard: (part: t.Expression) => t.Expression,
  isResult = true,
): t.Expression {
  const node = bareExpression(written);
  if (node.type === "LogicalExpression") {
    node.left = guarded(node.left, guard, isResult && node.operator !== "&&");
    node.right = guarded(node.right, guard, isResult);
  } else if (node.type === "ConditionalExpression") {
    node.test = guarded(node.test, guard, false);
    node.consequent = guarded(node.consequent, guard, isResult);
    node.alternate = guarded(node.alternate, guard, isResult);
  } else if (node.type === "UnaryExpression" && node.operator === "!") {
    node.argument = guarded(node.argument, guard, false);
  } else if (isResult ? !NEVER_A_PROMISE.test(node.type) : node.type.endsWith("CallExpression")) {
    return guard(written);
  }
  return written;
}

export function conditionTest(
  { clause, isMatched, value, callee, text }: Condition,
  context: Context,
): t.Expression {
  const guard = (part: t.Expression): t.Expression =>
    at(part, context.callHelper("refusePromise", part, constant(callee), constant(text)));
  if (!isMatched) return guarded(clause, guard);
  const node = bareExpression(clause);
  // `allowed.has` is called on `allowed`.
  const holder = "object" in node ? [context.types.cloneNode(node.object as t.Expression)] : [];
  const test = at(clause, context.callHelper("matchesClause", id(value), clause, ...holder));
  return /^(RegExpLiteral|ArrayExpression)$/.test(node.type) ? test : guard(test);
}

/** One clause of a parameter whose value is in the variable `value`. */
export function parameterCondition(
  { owner, name }: PlacedSignature,
  { node, matched }: ResolvedParameter,
  index: number,
  value: string,
  context: Context,
): t.Expression {
  const written = node.constraints[index] as t.Expression;
  const [clause, text] = [context.types.cloneNode(written), context.text(written)];
  const callee = (owner ? owner + "." : "") + (name || "anonymous");
  return conditionTest({ clause, isMatched: !!matched[index], value, callee, text }, context);
}
