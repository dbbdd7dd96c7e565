import type { NodePath, Scope } from "@babel/traverse";
import type * as t from "@babel/types";
import { compileError, isFunqFunction } from "@funq/parser";
import { hasTrait, invocantNameOf } from "../../resolve/signature.ts";
import type { Context } from "../context.ts";
import { bindingPattern } from "./patterns.ts";

function assignedNames(target: t.Node, context: Context): t.Identifier[] {
  if (target.type === "Identifier") return [target];
  if ("expression" in target && typeof target.expression === "object")
    return assignedNames(target.expression as t.Node, context);
  return /Pattern$/.test(target.type)
    ? Object.values(context.types.getBindingIdentifiers(target))
    : [];
}

/** Refuses an assignment to the invocant, or to a parameter that `is ro`. */
export function checkAssignment(path: NodePath, target: t.Node, context: Context): void {
  for (const identifier of assignedNames(target, context)) {
    const { name } = identifier;
    let scope: Scope | undefined = path.scope;
    for (; scope && !scope.hasOwnBinding(name); scope = scope.parent) {
      if (isFunqFunction(scope.block) && invocantNameOf(scope.block.funq) === name) {
        throw compileError("invocant_read_only", identifier, name);
      }
    }
    const parameters =
      scope && isFunqFunction(scope.block) ? (scope.block.funq.signature?.parameters ?? []) : [];
    for (const parameter of parameters.filter((each) => hasTrait(each, "ro"))) {
      const pattern = bindingPattern(parameter.target, {
        copy: (node) => node,
        discard: () => context.names.local("unused"),
      });
      if (pattern && Object.hasOwn(context.types.getBindingIdentifiers(pattern), name)) {
        throw compileError("parameter_read_only", identifier, name);
      }
    }
  }
}
