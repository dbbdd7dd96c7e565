/** Whether a file is an ES module or CommonJS. */
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";

export type ModuleFormat = "module" | "commonjs";

export function formatByExtension(filename: string): ModuleFormat | undefined {
  if (/\.m[jt]s$/.test(filename)) return "module";
  return /\.c[jt]s$/.test(filename) ? "commonjs" : undefined;
}

/** The `type` of the nearest package.json. */
export function formatByPackage(filename: string): ModuleFormat | undefined {
  const folder = dirname(resolve(filename));
  const manifest = join(folder, "package.json");
  if (!existsSync(manifest))
    return folder === dirname(folder) ? undefined : formatByPackage(folder);
  try {
    const { type } = JSON.parse(readFileSync(manifest, "utf8").trimStart()) as { type?: unknown };
    return type === "module" || type === "commonjs" ? type : undefined;
  } catch {
    // Whatever runs the file will say what is wrong with its package.json.
    return undefined;
  }
}

const LOADERS = ["require", "module", "exports"];
export const COMMONJS_GLOBALS = [...LOADERS, "__dirname", "__filename"];

function hasModuleSyntax({ node }: NodePath<t.Program>): boolean {
  return node.body.some(({ type }) => /^(Import|Export)/.test(type));
}

function usesCommonJs(program: NodePath<t.Program>, globals: string[]): boolean {
  return globals.some((name) => program.scope.hasGlobal(name)) && !hasModuleSyntax(program);
}

/** Babel takes every file for a module unless told otherwise, so the file's own habits count too. */
export function isScriptUnderBabel(program: NodePath<t.Program>, filename = ""): boolean {
  return filename.endsWith(".cjs") || usesCommonJs(program, COMMONJS_GLOBALS);
}

/** Not the same as running as CommonJS: a .cts file with `import` gets its helpers by `import` too. */
export function loadsWithRequire(program: NodePath<t.Program>, filename = ""): boolean {
  const named = formatByExtension(filename);
  if (named === "module" || hasModuleSyntax(program)) return false;
  return (
    named === "commonjs" || program.node.sourceType === "script" || usesCommonJs(program, LOADERS)
  );
}

/** The format by a file's name and text. `defaultFormat` is for one where they do not tell. */
export function formatOf(
  program: NodePath<t.Program>,
  filename = "",
  defaultFormat?: ModuleFormat,
): ModuleFormat {
  const named = formatByExtension(filename);
  if (named) return named;
  if (program.node.body.some(isCommonJsTypeScript)) return "commonjs";
  if (program.node.sourceType === "module") return "module";
  if (usesCommonJs(program, COMMONJS_GLOBALS)) return "commonjs";
  return defaultFormat ?? formatByPackage(filename || "input.js") ?? "commonjs";
}

/** `export = x` and `import x = require("x")`. */
export function isCommonJsTypeScript(node: t.Statement): boolean {
  return (
    node.type === "TSExportAssignment" ||
    (node.type === "TSImportEqualsDeclaration" &&
      node.importKind !== "type" &&
      node.moduleReference.type === "TSExternalModuleReference")
  );
}
