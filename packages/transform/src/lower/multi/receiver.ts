/** Whether code uses the `this` or the `super` of the function that it stands in. */
import type * as t from "@babel/types";
import type { Context } from "../context.ts";

const HAS_OWN_RECEIVER = /^Function|Method$|^Class\w*Property$|^StaticBlock$/;

function contains(roots: t.Node[], wanted: t.Node["type"][], { types }: Context): boolean {
  const waiting = [...roots];
  for (let node; (node = waiting.pop());) {
    if (wanted.includes(node.type)) return true;
    // A member's computed key and decorators still belong to the code around it.
    const keys = HAS_OWN_RECEIVER.test(node.type)
      ? ["key", "decorators"]
      : types.VISITOR_KEYS[node.type];
    for (const child of keys?.flatMap((key) => Reflect.get(node, key) as t.Node | null) ?? []) {
      if (child) waiting.push(child);
    }
  }
  return false;
}

export function partsOfFunction({ params, body }: t.Function): t.Node[] {
  return [...params, body];
}

export function usesSuper(nodes: t.Node[], context: Context): boolean {
  return contains(nodes, ["Super"], context);
}

export function usesReceiver(nodes: t.Node[], context: Context): boolean {
  return contains(nodes, ["ThisExpression", "Super"], context);
}
