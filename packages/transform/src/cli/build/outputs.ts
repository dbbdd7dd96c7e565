/** What a build writes for one file. */
import { readFileSync, statSync } from "node:fs";
import { basename, dirname, relative, sep } from "node:path";
import { resolveProject } from "@funq/parser";
import { compiledName, isSourceFile } from "../../support/extensions.ts";
import { runPipeline } from "../../pipeline/pipeline.ts";
import type { WatchList } from "../../pipeline/watch-list.ts";
import { readSource } from "../../support/read-source.ts";
import { outputPath, shown, type Folders } from "./plan.ts";
import { renameImports } from "./specifiers.ts";

export interface OutputFile {
  /** The file that it was made from. */
  origin: string;
  path: string;
  content: string | Buffer;
  mode?: number;
}

const NAMES_TYPESCRIPT = /\.([cmf]?ts|tsx)["']/;

export function outputsOf(file: string, folders: Folders, watched: WatchList): OutputFile[] {
  const path = outputPath(file, folders);
  // A script stays executable, and an output stays writable.
  const mode = statSync(file).mode | 0o200;
  if (!isSourceFile(file)) return [{ origin: file, path, content: readFileSync(file), mode }];

  const source = readSource(file, shown(file));
  const project = resolveProject(file);
  watched.addProject(project);
  const { code, map } = runPipeline({
    source,
    filename: shown(file),
    project,
    stripTypes: true,
    alwaysPrint: NAMES_TYPESCRIPT.test(source),
    finish: (program) => renameImports(program, file, folders.sourceDir),
    onDependencies: (found) => watched.add(found),
  });
  if (!map) return [{ origin: file, path, content: code, mode }];

  const name = basename(path);
  const sources = [relative(dirname(path), file).replaceAll(sep, "/")];
  return [
    { origin: file, path: `${path}.map`, content: JSON.stringify({ ...map, file: name, sources }) },
    {
      origin: file,
      path,
      content: `${code}\n//# sourceMappingURL=${encodeURIComponent(name)}.map\n`,
      mode,
    },
  ];
}

/** `a.mts` gives `a.d.mts`. */
function declarationName(path: string): string {
  return compiledName(path).replace(/\.([cm]?)jsx?$/, ".d.$1ts");
}

/** A file that has declarations of its own beside it keeps them. */
export async function declarationsOf(
  files: string[],
  folders: Folders,
): Promise<{ outputs: OutputFile[]; errors: string }> {
  const { declarations } = await import("../../typescript/declarations.ts");
  const present = new Set(files);
  const wanted = files.filter((file) => isSourceFile(file) && !present.has(declarationName(file)));
  const made = await declarations(wanted, folders.sourceDir);
  const outputs = [...made.outputs].map(([origin, content]) => {
    return { origin, path: declarationName(outputPath(origin, folders)), content };
  });
  return { outputs, errors: made.errors };
}
