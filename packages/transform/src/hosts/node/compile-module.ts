import { readFileSync } from "node:fs";
import { dirname, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { resolveProject } from "@funq/parser";
import { isDependency, isSourceFile } from "../../extensions.ts";
import type { ModuleFormat } from "../../module-format.ts";
import { runPipeline } from "../../pipeline.ts";
import { decodeSource, isUtf16 } from "../../read-source.ts";
import { compileForHost, withInlineMap } from "../host.ts";

// A linked copy of funq is not under node_modules, and loads parts of itself while it compiles.
const OWN_FOLDER = dirname(fileURLToPath(import.meta.url)) + sep;

/** The text that Node should run, or null if Node can load the file as it is. */
export function compileModule(filename: string): { source: string; format: ModuleFormat } | null {
  if (!isSourceFile(filename) || isDependency(filename) || filename.startsWith(OWN_FOLDER)) {
    return null;
  }
  const bytes = readFileSync(filename);
  const source = decodeSource(bytes, filename);
  const job = { source, filename, project: resolveProject(filename), stripTypes: true };
  const output = isUtf16(bytes) ? runPipeline(job) : compileForHost(job);
  if (!output) return null;
  const { code, map, format } = output;
  const sources = [pathToFileURL(filename).href];
  return { source: map ? withInlineMap(code, { ...map, sources }) : code, format };
}
