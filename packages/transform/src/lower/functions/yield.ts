import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { isFunqFunction, type FunqFunction, type Parameter } from "@funq/parser";
import type { Context } from "../context.ts";
import { at, id } from "../nodes.ts";

function blockOf(node: t.Node): Parameter | undefined {
  return isFunqFunction(node)
    ? node.funq.signature?.parameters.find((each) => each.kind === "block")
    : undefined;
}

/** `yield(a, b)` calls the block parameter, which the parser has made sure of. */
export function lowerYield(path: NodePath<t.CallExpression>, context: Context): void {
  const owner = path.findParent((each) => !!blockOf(each.node))?.node as FunqFunction;
  const { target } = blockOf(owner) as Parameter;
  const own =
    target?.type === "Identifier" && path.scope.getBinding(target.name)?.scope.block === owner
      ? target.name
      : undefined;
  const name = own ?? (context.notesOn(owner).blockAlias ??= context.names.unique("block"));
  path.node.callee = at(path.node.callee, id(name));
  Reflect.deleteProperty(path.node, "funq");
}
