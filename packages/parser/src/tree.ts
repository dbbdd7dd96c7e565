/** Walks any tree of nodes: Babel's, funq's own, and ESTree's. */
import type * as t from "@babel/types";

export function isNode<Node = t.Node>(value: unknown): value is Node {
  return typeof (value as Partial<t.Node> | null | undefined)?.type === "string";
}

const NO_CHILDREN = new Set([
  "loc",
  "extra",
  "leadingComments",
  "innerComments",
  "trailingComments",
]);

/** The nodes directly inside one, in the order of its fields, without the fields that it `skips`. */
export function childrenOf(node: object, skips?: (key: string) => boolean): t.Node[] {
  const children: t.Node[] = [];
  for (const key in node) {
    const value = (node as Record<string, unknown>)[key];
    if (typeof value !== "object" || !value || NO_CHILDREN.has(key) || skips?.(key)) continue;
    if (isNode(value)) children.push(value);
    else if (Array.isArray(value)) {
      for (const each of value as unknown[]) {
        if (isNode(each)) children.push(each);
        // The `moreKeys` of a modifier are plain objects around nodes.
        else if (typeof each === "object" && each) children.push(...childrenOf(each, skips));
      }
    }
  }
  return children;
}
