/** The format that a file runs in. In a CommonJS package that also depends on what it imports. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { isTypeScriptFile } from "@funq/parser";
import { formatByPackage, formatOf, type ModuleFormat } from "../../pipeline/module-format.ts";
import { formatByTsconfig, needForCommonJs, nodeFormat } from "../../pipeline/node-format.ts";
import { RequireGraph } from "../../pipeline/require-graph.ts";
import { targets } from "./resolve.ts";

const graph = new RequireGraph(targets);

/** `isConverted` tells that the project, and not the file, made CommonJS of `import` and `export`. */
export function runFormat(
  program: NodePath<t.Program>,
  filename: string,
  isForeign = false,
): { format: ModuleFormat; isConverted: boolean } {
  const type = formatByPackage(filename) ?? formatByTsconfig(filename);
  const format = nodeFormat(program, filename, type);
  if (format === "module" || formatOf(program, filename) === format) {
    return { format, isConverted: false };
  }
  // `require` cannot load every ES module: not one that awaits, nor on Node 20 one that needs hooks.
  const isConverted =
    !!needForCommonJs(program) ||
    (isTypeScriptFile(filename) && !isForeign && !graph.reachesModule([filename]));
  return { format: isConverted ? "commonjs" : "module", isConverted };
}
