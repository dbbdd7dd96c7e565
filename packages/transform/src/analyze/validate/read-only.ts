import type * as t from "@babel/types";
import { boundBy, compileError, namesBoundBy } from "@funq/parser";
import type { Path } from "../modules/paths.ts";
import { declaredBy, isVariable } from "../modules/scopes.ts";
import { hasTrait, headOf, invocantNameOf } from "../types/heads.ts";
import type { Context } from "./context.ts";

export function assignedNames(target: t.Node): t.Identifier[] {
  const isWrapped = "expression" in target && typeof target.expression === "object";
  return isWrapped ? assignedNames(target.expression as t.Node) : boundBy(target);
}

/** Refuses an assignment to the invocant, or to a parameter that `is ro`. */
export function checkAssignment(identifier: t.Identifier, path: Path, { report }: Context): void {
  const { name } = identifier;
  for (let scope: Path | undefined = path; scope; scope = scope.parent) {
    const isDeclared = declaredBy(scope).get(name)?.some(isVariable);
    // A `var` in a function's body may be one of its parameters.
    const isBody =
      isDeclared &&
      scope.node.type === "BlockStatement" &&
      scope.parent &&
      "params" in scope.parent.node;
    const head = headOf((isBody ? (scope.parent as Path) : scope).node);
    if (isDeclared) {
      const readOnly = head?.signature?.parameters.filter((each) => hasTrait(each, "ro")) ?? [];

      if (readOnly.flatMap(namesBoundBy).some((each) => each.name === name))
        report(compileError("parameter_read_only", identifier, name));
      return;
    }
    if (head && invocantNameOf(head) === name)
      return report(compileError("invocant_read_only", identifier, name));
  }
}
