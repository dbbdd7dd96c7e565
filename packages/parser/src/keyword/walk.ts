/** A walk over any tree of nodes, funq's own and ESTree's among them. */

import { isNode as isAnyNode } from "../tree.ts";

export interface AnyNode {
  type: string;
  [field: string]: unknown;
}

const NOT_CHILDREN = /^(loc|range|extra|parts|\w+Comments)$/;

export const isNode = isAnyNode<AnyNode>;

/** Puts in each child's place what `replace` gives for it. Only a list takes a list. */
export function replaceChildren(
  parent: object,
  replace: (child: AnyNode, inList: boolean) => AnyNode | AnyNode[],
): void {
  const fields = parent as Record<string, unknown>;
  const visit = (value: unknown, inList: boolean): unknown => {
    if (isNode(value)) return replace(value, inList);
    if (Array.isArray(value)) return value.flatMap((each) => visit(each, true));
    // The `moreKeys` of a modifier are plain objects around nodes.
    if (inList && typeof value === "object" && value !== null) replaceChildren(value, replace);
    return value;
  };
  for (const [key, value] of Object.entries(fields)) {
    if (typeof value === "object" && !NOT_CHILDREN.test(key)) fields[key] = visit(value, false);
  }
}

/** A deep copy, in which a node that the original holds twice is again one node. */
export function copyOf(node: AnyNode, copies = new Map<AnyNode, AnyNode>()): AnyNode {
  let copy = copies.get(node);
  if (!copy) {
    copies.set(node, (copy = { ...node }));
    replaceChildren(copy, (child) => copyOf(child, copies));
  }
  return copy;
}

export function isStatement({ type }: AnyNode): boolean {
  return /Statement$|(?<!Parameter)Declaration$|^TSDeclareFunction$/.test(type);
}

export function isMember({ type }: AnyNode): boolean {
  return /^Class\w*(Method|Property)$|Definition$|^StaticBlock$/.test(type);
}
