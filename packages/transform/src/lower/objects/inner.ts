/** `inner()` calls the augment of the next class down towards the receiver's. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { isConstructor, takesInner } from "../../analyze/types/heads.ts";
import type { Context } from "../context.ts";
import {
  array,
  arrow,
  at,
  block,
  conditional,
  constant,
  member,
  thisExpression,
} from "../nodes.ts";
import { findMethod, passingOn } from "./method.ts";

export function lowerInner(path: NodePath<t.CallExpression>, context: Context): void {
  const { node, scope } = path;
  if (scope.getBinding("inner")) return;
  const method = findMethod(path, context, takesInner);
  if (!method) return;
  const isInClass = method.path.node.type === "ClassMethod" && !isConstructor(method.path.node);

  const inner = method.local("inner", () => {
    if (!isInClass && !method.modifier) return arrow([], block([]));
    if (isInClass) {
      const opening = array([array([constant("inner"), array([method.key()])])]);
      context.members.withHome(method.path, (home) => context.callHelper("modify", home, opening));
    }
    return passingOn(context, (args) =>
      context.callHelper(
        "callInner",
        thisExpression(),
        method.home(),
        method.key(),
        conditional(member(args(), "length"), args(), method.received()),
      ),
    );
  });
  node.callee = at(node.callee, inner);
}
