/** What a function is called, by JavaScript and in messages. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { keyOf } from "../../resolve/literals.ts";
import type { FunctionPath } from "../../resolve/signature.ts";
import type { Context } from "../context.ts";
import { id, member, property } from "../nodes.ts";

/** The node that gives an anonymous function or class its name, past any type assertions. */
function namerOf(path: NodePath): NodePath | undefined {
  const isWrapper = ({ type }: t.Node): boolean =>
    /^TS\w+(Expression|Assertion)$|^ParenthesizedExpression$/.test(type);
  const value = path.find((each) => !isWrapper(each.parent));
  const namer = value?.parentPath ?? undefined;
  const isValue = /^(init|right|value|declaration)$/.test(String(value?.key));
  return isValue &&
    namer &&
    /^(VariableDeclarator|Assignment|ExportDefault)|Property$/.test(namer.type)
    ? namer
    : undefined;
}

/** The name that JavaScript infers for an anonymous function or class, if the text tells it. */
export function inferredName(path: NodePath): string | undefined {
  const node = namerOf(path)?.node;
  if (!node) return undefined;
  if (node.type === "ExportDefaultDeclaration") return "default";
  if (node.type === "AssignmentExpression" && !/^(|&&|\|\||\?\?)=$/.test(node.operator))
    return undefined;
  if ("key" in node) return keyOf(node);
  const target = "left" in node ? node.left : "id" in node ? node.id : undefined;
  return target?.type === "Identifier" ? target.name : undefined;
}

export function nameOf(path: FunctionPath, context: Context): string {
  const { node } = path;
  const noted = context.notesOn(node).name;
  if (noted !== undefined) return noted;
  if ("key" in node) return keyOf(node) ?? `[${context.resolver.text(computedKey(node.key))}]`;
  return (
    (node.funq.variantName ?? (node as t.FunctionExpression).id)?.name ?? inferredName(path) ?? ""
  );
}

/** The user's expression, even once it is being kept in a variable. */
function computedKey(key: t.Node): t.Node {
  return key.type === "AssignmentExpression" && key.start == null ? key.right : key;
}

export function ownerOf(path: FunctionPath, context: Context): string | undefined {
  const holder = path.parentPath.parentPath;
  const noted = context.notesOn(path.node).owner;
  return noted ?? (holder?.isClass() ? (holder.node.id?.name ?? inferredName(holder)) : undefined);
}

/** A function or class inside a call gets no name from its place, so it is given the one that it would have had. */
export function keepName(
  value: t.FunctionExpression | t.ClassExpression,
  path: NodePath,
  context: Context,
): t.Expression {
  const namer = value.id ? undefined : namerOf(path);
  if (!namer) return value;
  const name = inferredName(path);
  const { node, parent } = namer;
  const isConstant =
    node.type === "VariableDeclarator" && (parent as t.VariableDeclaration).kind === "const";
  if (isConstant && name) return { ...value, id: id(name) };
  if (name === undefined && !("key" in node)) return value;
  const key = (): t.Expression | string => name ?? context.members.keyOf(namer);
  return member({ type: "ObjectExpression", properties: [property(key(), value)] }, key());
}
