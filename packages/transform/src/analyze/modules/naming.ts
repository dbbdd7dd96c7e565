/** What a function or a class is called, by JavaScript and in messages. */
import type * as t from "@babel/types";
import { isFunqFunction } from "@funq/parser";
import { keyOf } from "../../support/literals.ts";
import { textIn, type Path } from "./paths.ts";

/** The node that gives an anonymous function or class its name, past any type assertions. */
export function namerOf({ node, parent }: Path): Path | undefined {
  if (!parent) return undefined;
  const { type } = parent.node;
  if (/^TS\w+(Expression|Assertion)$|^ParenthesizedExpression$/.test(type)) return namerOf(parent);
  const isValue = ["init", "right", "value", "declaration"].some(
    (key) => Reflect.get(parent.node, key) === node,
  );
  return isValue && /^(VariableDeclarator|Assignment|ExportDefault)|Property$/.test(type)
    ? parent
    : undefined;
}

/** The name that JavaScript infers for an anonymous function or class, if the text tells it. */
export function inferredName(path: Path): string | undefined {
  const node = namerOf(path)?.node;
  if (!node) return undefined;
  if (node.type === "ExportDefaultDeclaration") return "default";
  if (node.type === "AssignmentExpression" && !/^(|&&|\|\||\?\?)=$/.test(node.operator))
    return undefined;
  if ("key" in node) return keyOf(node);
  const target = "left" in node ? node.left : "id" in node ? node.id : undefined;
  return target?.type === "Identifier" ? target.name : undefined;
}

/** Empty for an anonymous one. A modifier has the names of all the methods that it wraps. */
export function nameOf(path: Path): string {
  const { node } = path;
  const head = isFunqFunction(node) ? node.funq : undefined;
  if (!("key" in node))
    return (head?.variantName ?? (node as t.Class).id)?.name ?? inferredName(path) ?? "";
  const keys = [node, ...(head?.moreKeys ?? [])];
  return keys.map((each) => keyOf(each) ?? `[${textIn(path, each.key)}]`).join(", ");
}

/** The name of the class or role that a member is in. */
export function ownerOf(path: Path): string | undefined {
  // An arrow in a field stands in for a method.
  const { parent } = (path.node.type === "ArrowFunctionExpression" && namerOf(path)) || path;
  return (parent?.node.type === "ClassBody" && nameOf(parent.parent as Path)) || undefined;
}
