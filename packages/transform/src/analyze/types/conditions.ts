/** How each `where` clause is read: by its truth, or as something to match the value against. */
import type * as t from "@babel/types";
import { isQuote } from "@funq/parser";
import type { Path } from "../modules/paths.ts";
import { declaredBy, isVariable } from "../modules/scopes.ts";
import { headOf, invocantNameOf } from "./heads.ts";

/** Past parentheses, and what only speaks to TypeScript. */
export function bareExpression(node: t.Expression): t.Expression {
  return /^(Parenthesized|TS(As|Satisfies|NonNull|Instantiation))Expression$|^TSTypeAssertion$/.test(
    node.type,
  )
    ? bareExpression((node as t.ParenthesizedExpression).expression)
    : node;
}

/** The first word of a plain or dotted name. */
function rootOf(written: t.Expression): string | undefined {
  const node = bareExpression(written);
  if (node.type === "Identifier") return node.name;
  const isMember = node.type === "MemberExpression" || node.type === "OptionalMemberExpression";
  return isMember && !node.computed ? rootOf(node.object as t.Expression) : undefined;
}

/** Whether a name is a parameter of `owner`, its `it`, or a receiver. */
function isSubject(name: string, owner: Path): boolean {
  for (let scope: Path | undefined = owner; scope; scope = scope.parent) {
    const declared = declaredBy(scope).get(name)?.find(isVariable);
    // A function expression also declares its own name.
    if (declared) return scope === owner && (declared !== owner || !headOf(owner.node));
    const head = headOf(scope.node);
    if (head && invocantNameOf(head) === name) return true;
  }
  return name === "arguments";
}

/** `owner` is the function, the role or the subset's definition. */
export function isMatchedByValue(clause: t.Expression, owner: Path): boolean {
  const node = bareExpression(clause);
  if (isQuote(node)) return node.funq.builtin === "qr" || node.funq.builtin === "qw";
  if (/^(RegExpLiteral|(Array|Function|ArrowFunction)Expression)$/.test(node.type)) return true;
  const root = rootOf(node);
  return root !== undefined && !isSubject(root, owner);
}
