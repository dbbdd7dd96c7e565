/** What a function is called, by JavaScript and in messages. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { keyOf } from "../../resolve/literals.ts";
import type { FunctionPath } from "../../resolve/signature.ts";
import type { Context } from "../context.ts";

/** The node that gives an anonymous function or class its name, past any type assertions. */
export function namerOf(path: NodePath): NodePath | undefined {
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
