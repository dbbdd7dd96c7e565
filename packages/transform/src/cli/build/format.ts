/** The format of an output, which is the one that Node will take it for. */
import { join, relative } from "node:path";
import { isBuiltin } from "node:module";
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { compileError, isTypeScriptFile, type CompileError } from "@funq/parser";
import { formatByTsconfig } from "../../pipeline/emit/options.ts";
import { needsImport, type ImportTargets } from "../../pipeline/import-targets.ts";
import { isRelative } from "../../support/extensions.ts";
import {
  formatByExtension,
  formatByPackage,
  type ModuleFormat,
} from "../../pipeline/module-format.ts";
import { needForCommonJs, needForModule, type Need } from "../../pipeline/node-format.ts";
import { staticImports } from "../../pipeline/specifiers.ts";
import { foldersUp, statsOf } from "../../support/folders.ts";
import type { Build } from "./outputs.ts";
import type { Folders } from "./plan.ts";

/** The `type` that applies where a source is written. A package.json among the sources goes along. */
export function outputType(file: string, { sourceDir, outDir }: Folders): ModuleFormat | undefined {
  const isCopied = foldersUp(file)
    .filter((folder) => !relative(sourceDir, folder).startsWith(".."))
    .some((folder) => statsOf(join(folder, "package.json")));
  return formatByPackage(isCopied ? file : join(outDir, relative(sourceDir, file)));
}

/** The format that the project asks for, where the output's package does not. */
export function sourceType(file: string, build: Build): ModuleFormat | undefined {
  const type = formatByPackage(file) ?? formatByTsconfig(file);
  // Node goes by each output's text then, and a mix of formats would change what a default import is.
  return type === "commonjs" && build.hasModule() ? undefined : type;
}

export function wrongFormat(type: ModuleFormat, { node, what }: Need, file: string): CompileError {
  const extension = (type === "module" ? ".c" : ".m") + (isTypeScriptFile(file) ? "ts" : "js");
  return compileError("output_format", node, type, what, extension);
}

/** Refuses a text that cannot work in the format that `type` names. */
export function checkFormat(program: NodePath<t.Program>, file: string, type: ModuleFormat): void {
  const need = type === "module" ? needForCommonJs(program) : needForModule(program.node);
  if (need && !formatByExtension(file)) throw wrongFormat(type, need, file);
}

/** For a file that becomes CommonJS: a package may have nothing to offer `require`. */
export function checkRequires(program: t.Program, file: string, targets: ImportTargets): void {
  for (const node of staticImports(program)) {
    const { value } = node;
    if (needsImport(value)) throw wrongFormat("commonjs", { node, what: "an import by URL" }, file);
    if (isRelative(value) || isBuiltin(value) || targets.find(value, file, "require")) continue;
    if (!targets.find(value, file, "import")) continue;
    const what = `${JSON.stringify(value)}, which is only an ES module,`;
    throw wrongFormat("commonjs", { node, what }, file);
  }
}
