/** ESLint and Prettier take trees that are neither Babel's nor funq's, so nodes are loose here. */
import { isNode as isAnyNode } from "../../tree.ts";

export interface Span {
  start: number;
  end: number;
}

export interface Node extends Span {
  type: string;
  [field: string]: unknown;
}

export type KeysOf = (node: Node) => readonly string[];

export const isNode = isAnyNode<Node>;

export function asNode(node: object): Node {
  return node as Node;
}

/** The nodes in a field, which may hold one, a list or nothing. */
export function nodesIn(field: unknown): Node[] {
  return (Array.isArray(field) ? field : [field]).filter(isNode);
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** Puts what `replace` gives in the place of each child. */
export function mapChildren(node: Node, keysOf: KeysOf, replace: (child: Node) => Node): Node {
  const visit = (value: unknown): unknown => (isNode(value) ? replace(value) : value);
  for (const key of keysOf(node)) {
    const field = node[key];
    if (field) node[key] = Array.isArray(field) ? field.map(visit) : visit(field);
  }
  return node;
}

export function descendants(node: Node, keysOf: KeysOf, found: Node[] = []): Node[] {
  found.push(node);
  for (const key of keysOf(node)) {
    for (const child of nodesIn(node[key])) descendants(child, keysOf, found);
  }
  return found;
}
