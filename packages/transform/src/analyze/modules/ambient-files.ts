/** Finds the files that may declare something for all others. It parses none, so a warm start can ask. */
import { dirname, join, resolve } from "node:path";
import type { TsConfigResult } from "get-tsconfig";
import { isTypeScriptFile } from "@funq/parser";
import { filesBelow, foldersUp, forward, namesIn, statsOf } from "../../support/folders.ts";
import { tsconfigTools } from "./resolution.ts";
import type { SourceFile } from "./source-file.ts";

/** The disk, as the file `ownName` sees it. */
export interface Surroundings {
  readonly ownName: string | undefined;
  readonly project: { readonly root: string };
  readonly tsconfig: TsConfigResult | undefined;
  readonly host: { open(filename: string): SourceFile | undefined };
  resolve(specifier: string, importer: string): string | undefined;
}

const REFERENCE = /^\/\/\/\s*<reference\s+(path|types)\s*=\s*["']([^"']+)/gm;

/** The files that tsc would start from. With no tsconfig, those of the package. */
function projectFiles({ tsconfig, project }: Surroundings): [files: string[], seen: number] {
  if (!tsconfig) {
    const all = statsOf(join(project.root, "package.json")) ? filesBelow([project.root]) : [];
    return [all.filter(isTypeScriptFile), all.length];
  }
  const folder = dirname(tsconfig.path);
  const { files = [], include = tsconfig.config.files ? [] : ["."] } = tsconfig.config;
  const roots = include.map((pattern) => resolve(folder, pattern.replace(/[^/]*[*?].*/, "")));
  const all = [...new Set([...roots.map(forward), ...filesBelow(roots)])];
  const matches = tsconfigTools().createFilesMatcher(tsconfig);
  const included = all.filter(
    (each) => isTypeScriptFile(each) && matches(each.replace(/\.fts$/, ".ts")),
  );
  return [[...files.map((each) => forward(resolve(folder, each))), ...included], all.length];
}

/** The entries of the packages that `types` names, or else of all those in @types. */
function typePackages(around: Surroundings): string[] {
  const { tsconfig, ownName = "" } = around;
  const { types = ["*"], typeRoots } = tsconfig?.config.compilerOptions ?? {};
  const roots =
    typeRoots?.map((each) => resolve(dirname(tsconfig?.path ?? ""), each)) ??
    foldersUp(dirname(ownName)).map((each) => join(each, "node_modules/@types"));
  const names = new Set(types.flatMap((name) => (name === "*" ? roots.flatMap(namesIn) : name)));
  return [...names].flatMap((name) => {
    const entry = roots
      .map((root) => forward(join(root, name, "index.d.ts")))
      .find((each) => around.host.open(each));
    return entry ?? around.resolve(name, ownName) ?? [];
  });
}

/** With the files that their `/// <reference>` lines name. */
export function ambientAmong(filenames: string[], around: Surroundings): SourceFile[] {
  const all = new Set(filenames);
  const found: SourceFile[] = [];
  for (const filename of all) {
    const file = around.host.open(filename);
    if (!file?.mayBeAmbient) continue;
    found.push(file);
    for (const [, kind, name = ""] of file.source.includes("<reference")
      ? file.source.matchAll(REFERENCE)
      : []) {
      const target =
        kind === "path"
          ? forward(resolve(dirname(filename), name))
          : around.resolve(name, filename);
      if (target) all.add(target);
    }
  }
  return found;
}

export function ambientOfProject(around: Surroundings): [found: SourceFile[], seen: number] {
  const [filenames, seen] = projectFiles(around);
  return [ambientAmong(filenames, around), seen];
}

export function ambientOfPackages(around: Surroundings): [found: SourceFile[], seen: number] {
  const found = ambientAmong(typePackages(around), around);
  return [found, found.length];
}
