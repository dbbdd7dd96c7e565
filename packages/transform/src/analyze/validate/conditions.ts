import type * as t from "@babel/types";
import { compileError, isSubset, type Parameter } from "@funq/parser";
import { clip } from "../../../../runtime/src/internal.ts";
import { dottedName } from "../../support/babel-versions.ts";
import { meaningOf } from "../modules/meaning.ts";
import { childPath, textIn, walk, type Path } from "../modules/paths.ts";
import { isReference, lookup } from "../modules/scopes.ts";
import { bareExpression, isMatchedByValue } from "../types/conditions.ts";
import type { Context } from "./context.ts";

/** Refuses `x where it > 0`, which under a test runner would quietly read its global `it`. */
export function checkIt({ constraints }: Parameter, owner: Path, { report }: Context): void {
  for (const condition of constraints) {
    walk(childPath(owner, condition), (path) => {
      const { node } = path;
      const isIt = node.type === "Identifier" && node.name === "it" && isReference(path);
      if (isIt && lookup(path, "it").length === 0)
        report(compileError("parameter_condition_it", node));
    });
  }
}

/** An object that is not matched by its value counts by its truth, which is never what was meant. */
export function warnOfConstantConditions(
  clauses: t.Expression[],
  owner: Path,
  { resolver, warn }: Context,
): void {
  for (const clause of clauses) {
    const node = bareExpression(clause);
    const names = isMatchedByValue(clause, owner) ? dottedName(node) : undefined;
    const { declaration } = names ? meaningOf(resolver.linker, names, owner) : {};
    const namesSubset = isSubset(declaration?.parent?.node ?? {});
    if (namesSubset || node.type === "NewExpression" || node.type === "ObjectExpression")
      warn(
        compileError("condition_always_true", clause, clip(textIn(owner, clause), 80), namesSubset),
        [owner],
      );
  }
}
