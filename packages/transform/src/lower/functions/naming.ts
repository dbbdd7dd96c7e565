import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { inferredName, namerOf } from "../../analyze/modules/naming.ts";
import { Context } from "../context.ts";
import { constant, id, member, property, pure } from "../nodes.ts";

/** A function or class inside a call gets no name from its place, so it is given the one that it would have had. */
export function keepName(
  value: t.FunctionExpression | t.ArrowFunctionExpression | t.ClassExpression,
  path: NodePath,
  context: Context,
): t.Expression {
  const own = "id" in value && value.id ? undefined : context.analyzed(path.node);
  const namer = own && namerOf(own);
  if (!own || !namer) return value;
  const name = inferredName(own);
  const { node, parent } = namer;
  const isConstant =
    node.type === "VariableDeclarator" && (parent?.node as t.VariableDeclaration).kind === "const";
  if (isConstant && name && value.type !== "ArrowFunctionExpression")
    return { ...value, id: id(name) };
  // Fast refresh wraps a function that calls hooks, which would then get no name from a key. It
  // knows a component by its capital letter.
  if (name && /^[A-Z]/.test(name) && value.type !== "ClassExpression")
    return pure(context.callHelper("withName", value, constant(name)));
  if (name === undefined && !("key" in node)) return value;
  const key = (): t.Expression | string =>
    name ?? context.members.keyOf(path.find((each) => each.node === node) as NodePath);
  return member({ type: "ObjectExpression", properties: [property(key(), value)] }, key());
}
