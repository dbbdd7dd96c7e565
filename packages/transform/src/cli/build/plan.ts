/** Which files a build reads, and where each goes. */
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { emitOptionsOf, lowersJsx } from "../../pipeline/emit/options.ts";
import { compiledName } from "../../support/extensions.ts";

export interface Folders {
  sourceDir: string;
  outDir: string;
}

export interface Tree {
  files: string[];
  folders: string[];
}

/** Follows links as far as the path exists. */
export function realPath(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  return path === dirname(path) ? path : join(realPath(dirname(path)), basename(path));
}

export function shown(path: string): string {
  return relative(".", path) || ".";
}

/** Leaves out node_modules, names that start with a dot, and the output. */
export function listTree({ sourceDir, outDir }: Folders): Tree {
  const tree: Tree = { files: [], folders: [] };
  function visit(folder: string, above: string[]): void {
    const real = realPath(folder);
    if (above.includes(real)) return;
    tree.folders.push(folder);
    for (const name of readdirSync(folder).sort()) {
      if (name.startsWith(".") || name === "node_modules") continue;
      const path = join(folder, name);
      const stats = statSync(path, { throwIfNoEntry: false });
      if (stats?.isDirectory()) visit(path, [...above, real]);
      else if (stats?.isFile()) tree.files.push(path);
    }
  }
  visit(sourceDir, [outDir]);
  return tree;
}

export function outputPath(source: string, { sourceDir, outDir }: Folders): string {
  const path = join(outDir, compiledName(relative(sourceDir, source)));
  return path.endsWith(".jsx") && lowersJsx(emitOptionsOf(source)) ? path.slice(0, -1) : path;
}
