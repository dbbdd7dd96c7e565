/** What a build writes for one file. */
import { readFileSync, statSync } from "node:fs";
import { basename, dirname, relative, sep } from "node:path";
import { resolveProject } from "@funq/parser";
import { isSourceFile } from "../../extensions.ts";
import { runPipeline } from "../../pipeline.ts";
import { readSource } from "../../read-source.ts";
import { outputPath, shown, type Folders } from "./plan.ts";
import { renameImports } from "./specifiers.ts";

export interface OutputFile {
  path: string;
  content: string | Buffer;
  mode?: number;
}

const NAMES_TYPESCRIPT = /\.([cmf]?ts|tsx)["']/;

export function outputsOf(file: string, folders: Folders): OutputFile[] {
  const path = outputPath(file, folders);
  // A script stays executable, and an output stays writable.
  const mode = statSync(file).mode | 0o200;
  if (!isSourceFile(file)) return [{ path, content: readFileSync(file), mode }];

  const source = readSource(file, shown(file));
  const { code, map } = runPipeline({
    source,
    filename: shown(file),
    project: resolveProject(file),
    stripTypes: true,
    alwaysPrint: NAMES_TYPESCRIPT.test(source),
    finish: (program) => renameImports(program, file, folders.sourceDir),
  });
  if (!map) return [{ path, content: code, mode }];

  const name = basename(path);
  const sources = [relative(dirname(path), file).replaceAll(sep, "/")];
  return [
    { path: `${path}.map`, content: JSON.stringify({ ...map, file: name, sources }) },
    { path, content: `${code}\n//# sourceMappingURL=${encodeURIComponent(name)}.map\n`, mode },
  ];
}
