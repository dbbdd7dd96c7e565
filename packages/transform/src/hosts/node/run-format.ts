/** The format that a file runs in. In a CommonJS package that also depends on what it imports. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { isTypeScriptFile } from "@funq/parser";
import { formatByPackage, formatOf, type ModuleFormat } from "../../pipeline/module-format.ts";
import { formatByTsconfig } from "../../pipeline/emit/options.ts";
import { needForCommonJs, nodeFormat } from "../../pipeline/node-format.ts";

export interface RunFormat {
  format: ModuleFormat;
  /** Whether the project, and not the file, made CommonJS of `import` and `export`. */
  isConverted: boolean;
  /** If it had a say, the answer of `reachesModule`. */
  reachesModule?: boolean;
}

/** `require` cannot load every ES module: not one that awaits, nor on Node 20 one that needs hooks. */
export function runFormat(
  program: NodePath<t.Program>,
  filename: string,
  reachesModule: () => boolean,
): RunFormat {
  const type = formatByPackage(filename) ?? formatByTsconfig(filename);
  const format = nodeFormat(program, filename, type);
  if (format === "module" || formatOf(program, filename) === format) {
    return { format, isConverted: false };
  }
  if (needForCommonJs(program)) return { format, isConverted: true };
  if (!isTypeScriptFile(filename)) return { format: "module", isConverted: false };
  const reaches = reachesModule();
  return { format: reaches ? "module" : format, isConverted: !reaches, reachesModule: reaches };
}
