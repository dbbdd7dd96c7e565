/** Literals and unpacking in a signature: what they bind, and the type that they stand for. */
import type * as t from "@babel/types";
import { isLiteralPattern, isPlaceholder, type Target } from "@funq/parser";
import { walk, type Path } from "../../analyze/modules/paths.ts";
import { typeOfDefault } from "./annotations.ts";
import { joined, startOf, type Code } from "./code.ts";
import type { Rewriter } from "./rewriter.ts";

/** Gives a name to each place in a pattern that binds nothing, since TypeScript needs one there. */
export function viewPattern(view: Rewriter, pattern: Path): void {
  walk(pattern, ({ node, parent }) => {
    const holder = parent?.node;
    const isPlace =
      holder?.type === "ArrayPattern" ||
      holder?.type === "RestElement" ||
      (holder?.type === "AssignmentPattern" && holder.left === node) ||
      (holder?.type === "ObjectProperty" &&
        holder.value === node &&
        !holder.shorthand &&
        parent?.parent?.node.type === "ObjectPattern");
    if (isPlace && (isLiteralPattern(node) || isPlaceholder(node))) {
      view.replace(node, () => `_${startOf(node)}`);
    }
  });
}

/** `{ kind: "circle", r }` is `{ kind: "circle"; r: any }`, and other keys may be there too. */
export function typeOfPattern(
  view: Rewriter,
  pattern: Target | t.Node | null,
  anyLength = false,
): Code {
  if (pattern && isLiteralPattern(pattern)) {
    const { type } = pattern.value;
    const text = view.written(pattern.value);
    if (type === "MemberExpression") return ["typeof ", view.verbatim(pattern.value)];
    return type === "RegExpLiteral"
      ? "string"
      : /^(NaN|(-\s*)?Infinity)$/.test(text)
        ? "number"
        : text;
  }
  switch (pattern?.type) {
    case "AssignmentPattern":
      return pattern.left.type === "Identifier"
        ? typeOfDefault(view, pattern.right)
        : typeOfPattern(view, pattern.left, anyLength);
    case "ArrayPattern": {
      if (anyLength) return "readonly any[]";
      const required = pattern.elements.findLastIndex((each) => !isOmissible(each));
      const elements = pattern.elements.map((each, index) => {
        if (each?.type === "RestElement") return "...any[]";
        return index > required
          ? ["(", typeOfPattern(view, each), ")?"]
          : typeOfPattern(view, each);
      });
      return ["readonly [", joined(elements, ", "), "]"];
    }
    case "ObjectPattern": {
      const members = knownProperties(pattern).map(({ key, value }) => [
        view.written(key),
        isOmissible(value) ? "?: " : ": ",
        typeOfPattern(view, value, anyLength),
        "; ",
      ]);
      return ["{ ", members, "[key: string]: any }"];
    }
    default:
      return "any";
  }
}

/** What the literals in `{ kind: "circle", r }: Shape` add to the annotation. */
export function discriminantsOf(view: Rewriter, pattern: Target | null): Code {
  if (pattern?.type !== "ObjectPattern") return undefined;
  const members = knownProperties(pattern)
    .filter(({ value }) => isLiteralPattern(value))
    .map(({ key, value }) => [view.written(key), ": ", typeOfPattern(view, value)]);
  return members.length > 0 ? ["{ ", joined(members, "; "), " }"] : undefined;
}

function knownProperties(pattern: t.ObjectPattern): t.ObjectProperty[] {
  return pattern.properties.filter(
    (each): each is t.ObjectProperty => each.type === "ObjectProperty" && !each.computed,
  );
}

function isOmissible(node: t.Node | null): boolean {
  return node?.type === "AssignmentPattern" || node?.type === "RestElement";
}

export function hasArrayPattern(pattern: Target | t.Node | null): boolean {
  if (pattern?.type === "AssignmentPattern") return hasArrayPattern(pattern.left);
  if (pattern?.type !== "ObjectPattern") return pattern?.type === "ArrayPattern";
  return knownProperties(pattern).some(({ value }) => hasArrayPattern(value));
}
