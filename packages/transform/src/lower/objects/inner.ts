/** `inner()` calls the augment of the next class down towards the receiver's. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { compileError } from "@funq/parser";
import { isConstructor } from "../../resolve/signature.ts";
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
  const found = findMethod(path, context, ({ keyword }) =>
    /method$|^override|^augment/.test(keyword),
  );
  if (!found) return;
  if (found.inSignature) throw compileError("redispatch_in_signature", node, "inner");
  const { method } = found;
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
