/**
 * The files as the checker is to see them. A funq file is its view. TypeScript knows no `.fts`, so
 * `a.fts` appears as `a.ts`, and an import of "./a.fts" finds `a.d.fts.ts`, which leads there.
 */
import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { forward } from "../../support/folders.ts";
import { readText } from "../../support/read-source.ts";
import type { TypeView } from "../view/mapping.ts";
import type { Purpose } from "../view/rewriter.ts";
import { isOwnSource, type Workspace } from "../view/workspace.ts";
import type { Inputs } from "./inputs.ts";

export interface Disk {
  /** Undefined where the real disk has the answer. */
  readFile(path: string): string | undefined;
  /** Whether the path is one that only this disk has. */
  invents(path: string): boolean;
  /** The views that were read, by the checker's name for the file. */
  readonly views: Map<string, TypeView>;
  /** Where to note what is read, if changes are being watched for. */
  readonly inputs: Inputs | undefined;
}

/** Files with scripts in them, which only their framework's own checker reads. */
const COMPONENT_EXTENSIONS = [".vue", ".svelte"];

/** What a tsconfig may include, though TypeScript does not know it. */
export const FOREIGN_EXTENSIONS = [".fts", ...COMPONENT_EXTENSIONS];

export const isComponent = (path: string): boolean =>
  COMPONENT_EXTENSIONS.some((extension) => path.endsWith(extension));

export const absolute = (path: string): string => forward(resolve(path));

const GATEWAY = /\.d\.fts\.ts$/;

export const isGateway = (path: string): boolean => GATEWAY.test(path);

export const checkerName = (path: string): string => path.replace(/\.fts$/, ".ts");

/** Of a project's files, those that the checker reads, by its names for them. */
export function checkerNames(paths: string[]): string[] {
  return paths.filter((path) => !isComponent(path)).map((path) => checkerName(absolute(path)));
}

const ftsName = (path: string): string => path.replace(/(\.d\.fts)?\.ts$/, ".fts");

/** What it takes to import any `.fts` among these: a gateway declares a file of another extension. */
export function gatewayOptions(paths: string[]): { allowArbitraryExtensions?: true } {
  return paths.some((path) => path.endsWith(".fts")) ? { allowArbitraryExtensions: true } : {};
}

export function realName(path: string): string {
  if (!path.endsWith(".ts") || !isOwnSource(path)) return path;
  const other = ftsName(path);
  return existsSync(other) && !existsSync(path) ? other : path;
}

export function createDisk(
  workspace: Workspace,
  purposeOf: (path: string) => Purpose,
  inputs: Inputs | undefined,
): Disk {
  const views = new Map<string, TypeView>();
  function note(path: string): void {
    inputs?.notePath(path);
    if (inputs && isOwnSource(path)) inputs.notePath(ftsName(path));
  }
  return {
    views,
    inputs,
    invents(path) {
      note(path);
      return realName(path) !== path;
    },
    readFile(path) {
      note(path);
      if (!isOwnSource(path)) return undefined;
      inputs?.noteSettings(path);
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
