/** `orig` in an `around` is the wrapped method, called on the same receiver. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { isFunqFunction } from "@funq/parser";
import type { Context } from "../context.ts";
import { at, call, member, thisExpression } from "../nodes.ts";
import type { FunctionPath } from "../signature.ts";
import { findMethod, methodAt } from "./method.ts";

export function noteOrig(path: NodePath<t.Identifier>, context: Context): void {
  if (!(path as NodePath).isReferencedIdentifier() || path.scope.getBinding("orig")) return;
  findMethod(path, context, ({ keyword }) => keyword === "around")?.origs.push(path);
}

export function lowerOrig(path: NodePath<t.ObjectMethod>, context: Context): void {
  const { node } = path;
  if (!isFunqFunction(node) || node.funq.keyword !== "around") return;
  const method = methodAt(path as NodePath as FunctionPath, context);
  const isDirectCall = (use: NodePath): boolean =>
    use.key === "callee" &&
    use.parent.type === "CallExpression" &&
    use.find((each) => each.isFunction() || each.isClass()) === path;

  // Called once and at once, the wrapped method still finds the place that `next` handed over.
  const isPrompt =
    !node.async &&
    !node.generator &&
    method.origs.length === 1 &&
    method.origs.every(
      (use) => isDirectCall(use) && use.find((each) => each.isLoop() || each === path) === path,
    );
  const given = (): t.Identifier => context.names.local("orig");
  const held = (): t.Identifier =>
    method.local("heldOrig", () =>
      context.callHelper("holdPlace", thisExpression(), method.key(), given()),
    );

  for (const use of method.origs) {
    const { parent } = use;
    if (isDirectCall(use) && parent.type === "CallExpression") {
      parent.callee = at(use.node, member(isPrompt ? given() : held(), "call"));
      parent.arguments.unshift(thisExpression());
    } else {
      use.node.name = method.local("boundOrig", () =>
        call(member(held(), "bind"), thisExpression()),
      ).name;
      if (parent.type === "ObjectProperty") parent.shorthand = false;
    }
  }
}
