import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { keyOf } from "../../support/literals.ts";

/** Whether an ancestor in this file declares `name` as abstract, of which the runtime sees nothing. */
export function inheritsAbstract(Class: NodePath, name: string | undefined): boolean {
  const classes = new Set([Class]);
  for (const { node, scope } of classes) {
    const { superClass, body } = node as t.Class;
    const isIt = (each: t.Node): boolean =>
      each.type === "TSDeclareMethod" && !!each.abstract && keyOf(each) === name;
    if (node !== Class.node && body.body.some(isIt)) return true;
    const parents = superClass?.type === "CallExpression" ? superClass.arguments : [superClass];
    for (const parent of parents) {
      const declared =
        parent?.type === "Identifier" ? scope.getBinding(parent.name)?.path : undefined;
      if (declared?.isClass()) classes.add(declared);
    }
  }
  return false;
}
