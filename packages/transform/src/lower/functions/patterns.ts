import type * as t from "@babel/types";
import { isLiteralPattern, isPlaceholder, type Target } from "@funq/parser";

export interface PatternParts {
  copy(node: t.Expression): t.Expression;
  /** A variable for a value that is read only to keep it out of a rest. */
  discard(): t.Identifier;
}

/** A target as JavaScript has it, with no literals and no `_`. Undefined if it binds nothing. */
export function bindingPattern(
  target: Target | null,
  parts: PatternParts,
): t.Identifier | t.ArrayPattern | t.ObjectPattern | undefined {
  return strip(target, parts) as t.Identifier | t.ArrayPattern | t.ObjectPattern | undefined;
}

function strip(node: t.Node | Target | null, parts: PatternParts): t.Node | undefined {
  if (!node || isLiteralPattern(node)) return undefined;
  switch (node.type) {
    case "Identifier":
      return isPlaceholder(node) ? undefined : parts.copy(node);
    case "AssignmentPattern": {
      const left = strip(node.left, parts) as t.Identifier | undefined;
      return left && { type: "AssignmentPattern", left, right: parts.copy(node.right) };
    }
    case "RestElement": {
      const argument = strip(node.argument, parts) as t.Identifier | undefined;
      return argument && { type: "RestElement", argument };
    }
    case "ArrayPattern": {
      const elements = node.elements.map(
        (each) => (strip(each, parts) as t.PatternLike | undefined) ?? null,
      );
      while (elements.at(-1) === null) elements.pop();
      return elements.length > 0 ? { type: "ArrayPattern", elements } : undefined;
    }
    case "ObjectPattern":
      return stripObject(node, parts);
    default:
      return undefined;
  }
}

function stripObject(node: t.ObjectPattern, parts: PatternParts): t.ObjectPattern | undefined {
  const last = node.properties.at(-1);
  const rest =
    last?.type === "RestElement" ? (strip(last, parts) as t.RestElement | undefined) : undefined;
  const properties = node.properties.flatMap((each): t.ObjectProperty[] => {
    if (each.type === "RestElement") return [];
    const kept = strip(each.value, parts) as t.ObjectProperty["value"] | undefined;
    const value = kept ?? (rest && parts.discard());
    return value
      ? [
          {
            ...each,
            key: parts.copy(each.key as t.Expression),
            value,
            shorthand: each.shorthand && !!kept,
          },
        ]
      : [];
  });
  return rest || properties.length > 0
    ? { type: "ObjectPattern", properties: rest ? [...properties, rest] : properties }
    : undefined;
}
