/** Whether code uses the `this` or the `super` of the function that it stands in. */
import type * as t from "@babel/types";
import { childrenOf } from "@funq/parser";

export function hasOwnReceiver({ type }: t.Node): boolean {
  return /^Function|Method$|^Class\w*Property$|^StaticBlock$/.test(type);
}

// A member's computed key and decorators still belong to the code around it.
const isInside = (key: string): boolean => key !== "key" && key !== "decorators";

function contains(roots: t.Node[], wanted: t.Node["type"][]): boolean {
  const waiting = [...roots];
  for (let node; (node = waiting.pop());) {
    if (wanted.includes(node.type)) return true;
    for (const child of childrenOf(node, hasOwnReceiver(node) ? isInside : undefined))
      waiting.push(child);
  }
  return false;
}

export function partsOfFunction({ params, body }: t.Function): t.Node[] {
  return [...params, body];
}

export function usesSuper(nodes: t.Node[]): boolean {
  return contains(nodes, ["Super"]);
}

export function usesReceiver(nodes: t.Node[]): boolean {
  return contains(nodes, ["ThisExpression", "Super"]);
}
