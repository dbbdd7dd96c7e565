import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { compileError } from "@funq/parser";
import type { FunctionPath } from "../../resolve/signature.ts";
import type { Context } from "../context.ts";
import { allParameters, namesIn } from "./clauses.ts";

/** Refuses `x where it > 0`, which under a test runner would quietly read its global `it`. */
export function checkIt(path: FunctionPath, context: Context): void {
  const conditions: t.Node[] = allParameters(path.node.funq).flatMap((each) => each.constraints);
  if (!namesIn(conditions, context).has("it")) return;
  const holder = (path.get("params") as NodePath[]).at(-1);
  holder?.traverse({
    ReferencedIdentifier(use) {
      const isFree = use.node.name === "it" && !use.scope.hasBinding("it");
      if (isFree && use.find((each) => conditions.includes(each.node))) {
        throw compileError("parameter_condition_it", use.node);
      }
    },
  });
}
