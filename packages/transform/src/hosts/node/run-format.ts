/** The format that a file runs in. In a CommonJS package that also depends on what it imports. */
import { isBuiltin } from "node:module";
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { isTypeScriptFile, resolveProject } from "@funq/parser";
import {
  formatByExtension,
  formatByPackage,
  formatOf,
  type ModuleFormat,
} from "../../pipeline/module-format.ts";
import { needForCommonJs, needForModule, nodeFormat } from "../../pipeline/node-format.ts";
import { sharedHost } from "../../pipeline/shared-host.ts";
import { staticImports } from "../../pipeline/specifiers.ts";
import { isSourceFile } from "../../support/extensions.ts";
import { isOwnSource } from "./own-source.ts";
import { targets } from "./resolve.ts";

/** The files that one would `require` as CommonJS, or "module" if it is or needs an ES module. */
type Requires = string[] | "module";

const known = new Map<string, Requires>();

function requiresIn(program: t.Program, filename: string): Requires {
  const files: string[] = [];
  for (const { value } of staticImports(program)) {
    if (isBuiltin(value)) continue;
    const isUrl = /^(file|data):|^\..*[?#%]/.test(value);
    const file = isUrl ? undefined : targets.find(value, filename, "require");
    if (file) files.push(file);
    else if (isUrl || targets.find(value, filename, "import")) return "module";
  }
  return files;
}

function readRequires(filename: string): Requires {
  if (!isSourceFile(filename)) return [];
  const named = formatByExtension(filename);
  const type = named ?? formatByPackage(filename);
  if (type === "module") return "module";
  const file = !named && isOwnSource(filename) ? sharedHost.open(filename) : undefined;
  const program = file && sharedHost.parse(file, resolveProject(filename))?.node;
  if (!program) return [];
  if (needForModule(program)) return "module";
  if (type && isTypeScriptFile(filename)) return requiresIn(program, filename);
  return program.body.some((node) => /^(Import|Export)/.test(node.type)) ? "module" : [];
}

/** `require` cannot load every ES module: not one that awaits, nor on Node 20 one that needs hooks. */
function reachesModule(program: t.Program, filename: string): boolean {
  const first = requiresIn(program, filename);
  if (first === "module") return true;
  const reached = new Set(first);
  for (const file of reached) {
    const requires = known.get(file) ?? readRequires(file);
    known.set(file, requires);
    if (requires === "module") return true;
    for (const each of requires) reached.add(each);
  }
  return false;
}

/** `isConverted` tells that only package.json's `type` made CommonJS of `import` and `export`. */
export function runFormat(
  program: NodePath<t.Program>,
  filename: string,
  isForeign = false,
): { format: ModuleFormat; isConverted: boolean } {
  const format = nodeFormat(program, filename, formatByPackage(filename));
  if (format === "module" || formatOf(program, filename) === format) {
    return { format, isConverted: false };
  }
  const isConverted =
    !!needForCommonJs(program) ||
    (isTypeScriptFile(filename) && !isForeign && !reachesModule(program.node, filename));
  return { format: isConverted ? "commonjs" : "module", isConverted };
}
