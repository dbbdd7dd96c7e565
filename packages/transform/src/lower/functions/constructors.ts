/** In a derived class's constructor, `this` exists only once `super()` has returned. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { isConstructor } from "../../analyze/types/heads.ts";
import type { Context } from "../context.ts";
import {
  assign,
  declare,
  id,
  member,
  replace,
  sequence,
  statement,
  thisExpression,
} from "../nodes.ts";

export function isDerivedConstructor(path: NodePath): boolean {
  return isConstructor(path.node) && !!(path.parentPath?.parent as t.Class).superClass;
}

export function storeProperty(name: string): t.Expression {
  return assign(member(thisExpression(), name), id(name));
}

function superCalls(node: t.Node, context: Context): t.CallExpression[] {
  const calls = new Set<t.CallExpression>();
  const isSuperCall = (each: t.Node): each is t.CallExpression =>
    each.type === "CallExpression" && each.callee.type === "Super";
  const inner = new Set<t.Node>();
  context.types.traverseFast(node, (each) => {
    if (isConstructor(each)) context.types.traverseFast(each, (part) => void inner.add(part));
    else if (isSuperCall(each) && !inner.has(each)) calls.add(each);
  });
  return [...calls];
}

/** Binds the invocant, if named, and stores the parameter properties. Gives any declaration that must come first. */
export function afterSuper(
  body: t.BlockStatement,
  invocant: string | undefined,
  properties: string[],
  context: Context,
): t.Statement[] {
  if (!invocant && properties.length === 0) return [];
  const calls = superCalls(body, context);
  const index = body.body.findIndex(
    (each) => each.type === "ExpressionStatement" && each.expression === calls[0],
  );
  if (calls.length === 1 && index >= 0) {
    const self = invocant ? [declare("const", id(invocant), thisExpression())] : [];
    body.body.splice(index + 1, 0, ...self, ...properties.map(storeProperty).map(statement));
    return [];
  }
  for (const each of calls) {
    const value = invocant ? assign(id(invocant), thisExpression()) : thisExpression();
    replace(each, (old) => sequence([old, ...properties.map(storeProperty), value]));
  }
  return invocant ? [declare("let", id(invocant))] : [];
}
