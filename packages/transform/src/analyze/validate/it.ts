import type { Parameter } from "@funq/parser";
import { compileError } from "@funq/parser";
import { childPath, walk, type Path } from "../modules/paths.ts";
import { isReference, lookup } from "../modules/scopes.ts";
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
