import { readFileSync } from "node:fs";
import { dirname, extname, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Program } from "@babel/types";
import { compileError, resolveProject } from "@funq/parser";
import { babelTools } from "../../pipeline/babel-tools.ts";
import { isDependency, isSourceFile } from "../../support/extensions.ts";
import type { ModuleFormat } from "../../pipeline/module-format.ts";
import { runPipeline } from "../../pipeline/pipeline.ts";
import { decodeSource, isUtf16 } from "../../support/read-source.ts";
import { compileForHost, withInlineMap } from "../host.ts";

// A linked copy of funq is not under node_modules, and loads parts of itself while it compiles.
const OWN_FOLDER = dirname(fileURLToPath(import.meta.url)) + sep;

const FOREIGN_SYNTAX: Partial<Record<string, string>> = {
  Decorator: "decorators",
  JSXElement: "JSX",
  JSXFragment: "JSX",
};

/** Node's own error would point into compiled text, and name neither cause nor fix. */
function refuseForeignSyntax(program: Program): void {
  babelTools().types.traverseFast(program, (node) => {
    const syntax = FOREIGN_SYNTAX[node.type];
    if (!syntax) return;
    const reason = `Node cannot run ${syntax}. Build this file with Babel, SWC or a bundler.`;
    throw compileError("syntax_invalid", node, reason);
  });
}

/** The text that Node should run, or null if Node can load the file as it is. */
export function compileModule(filename: string): { source: string; format: ModuleFormat } | null {
  // An executable script has no extension.
  const isSource = isSourceFile(filename) || extname(filename) === "";
  if (!isSource || isDependency(filename) || filename.startsWith(OWN_FOLDER)) return null;
  const bytes = readFileSync(filename);
  const source = decodeSource(bytes, filename);
  const project = resolveProject(filename);
  const job = { source, filename, project, stripTypes: true, finish: refuseForeignSyntax };
  const output = isUtf16(bytes) ? runPipeline(job) : compileForHost(job);
  if (!output) return null;
  const { code, map, format } = output;
  const sources = [pathToFileURL(filename).href];
  return { source: map ? withInlineMap(code, { ...map, sources }) : code, format };
}
