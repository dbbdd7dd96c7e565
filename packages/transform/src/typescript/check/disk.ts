/**
 * The files as the checker is to see them. A funq file is its view. TypeScript knows no `.fts`, so
 * `a.fts` appears as `a.ts`, and an import of "./a.fts" finds `a.d.fts.ts`, which leads there.
 */
import { existsSync } from "node:fs";
import { basename } from "node:path";
import { readText } from "../../support/read-source.ts";
import type { TypeView } from "../view/mapping.ts";
import type { Purpose } from "../view/rewriter.ts";
import { isOwnSource, type Workspace } from "../view/workspace.ts";

export interface Disk {
  /** Undefined where the real disk has the answer. */
  readFile(path: string): string | undefined;
  /** Whether the path is one that only this disk has. */
  invents(path: string): boolean;
  /** The views that were read, by the checker's name for the file. */
  readonly views: Map<string, TypeView>;
}

const GATEWAY = /\.d\.fts\.ts$/;

export const isGateway = (path: string): boolean => GATEWAY.test(path);

export const checkerName = (path: string): string => path.replace(/\.fts$/, ".ts");

export function realName(path: string): string {
  if (!path.endsWith(".ts") || !isOwnSource(path)) return path;
  const other = path.replace(/(\.d\.fts)?\.ts$/, ".fts");
  return existsSync(other) && !existsSync(path) ? other : path;
}

export function createDisk(workspace: Workspace, purposeOf: (path: string) => Purpose): Disk {
  const views = new Map<string, TypeView>();
  return {
    views,
    invents: (path) => realName(path) !== path,
    readFile(path) {
      if (!isOwnSource(path)) return undefined;
      const real = realName(path);
      const source = readText(real);
      if (source === undefined) return undefined;
      if (real !== path && isGateway(path)) {
        const from = JSON.stringify(`./${basename(real, ".fts")}.js`);
        const hasDefault = /\bexport\s+default\b|\bas\s+default\b/.test(source);
        return `export * from ${from};${hasDefault ? ` export { default } from ${from};` : ""}`;
      }
      const view = workspace.viewOf(real, source, purposeOf(path));
      if (view) views.set(path, view);
      return view?.text ?? source;
    },
  };
}
