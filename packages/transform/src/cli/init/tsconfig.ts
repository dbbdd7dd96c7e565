/** A project's tsconfig files, with what they extend. */
import { join, posix, relative } from "node:path";
import { parseTsconfig, type TsConfigJsonResolved } from "get-tsconfig";
import { parse } from "jsonc-parser";
import { forward } from "../../support/folders.ts";
import { UnsafeEdit } from "./edit/unsafe.ts";
import type { Project } from "./project.ts";

export interface Tsconfig {
  name: string;
  config: TsConfigJsonResolved;
  /** Why `config` lacks what the file extends, as it does before the dependencies are installed. */
  fault?: string;
}

export const TSCONFIG = "tsconfig.json";

/** `path` is a file or its folder, as for `tsc -p`. */
export function readTsconfig(project: Project, path: string): Tsconfig {
  const name = posix.join(path, path.endsWith(".json") ? "" : TSCONFIG);
  if (!project.has(name)) throw new UnsafeEdit(`There is no ${name}.`);
  try {
    return { name, config: parseTsconfig(join(project.root, name)) };
  } catch (error) {
    const config = (parse(project.read(name) ?? "") ?? {}) as TsConfigJsonResolved;
    return { name, config, fault: `${name} cannot be read: ${(error as Error).message}` };
  }
}

/** It only lists other projects. */
export function isSolution({ config: { files, include } }: Tsconfig): boolean {
  return (files ?? include) !== undefined && !files?.length && !include?.length;
}

/** Those that have files, among a tsconfig and all that it references. */
export function withReferences(project: Project, path: string): Tsconfig[] {
  const first = readTsconfig(project, path);
  const found = new Map([[first.name, first]]);
  for (const { name, config } of found.values()) {
    for (const reference of config.references ?? []) {
      const next = readTsconfig(project, posix.join(posix.dirname(name), reference.path));
      if (!found.has(next.name)) found.set(next.name, next);
    }
  }
  return [...found.values()].filter((each) => !isSolution(each));
}

/** A path that a tsconfig gives, from the project's folder. */
export function pathIn(project: Project, { name }: Tsconfig, path: string): string {
  return posix.isAbsolute(path)
    ? forward(relative(project.root, path))
    : posix.join(posix.dirname(name), path, ".").replace(/\/$/, "");
}
