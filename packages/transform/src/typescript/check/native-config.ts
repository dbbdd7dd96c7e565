/** TypeScript 7 reads a project from a tsconfig only, so funq edits the text that it is given. */
import { readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { parse, parseTree, type ParseError } from "jsonc-parser";
import type { FileSystemEntries } from "typescript-7/fs";
import { statsOf } from "../../support/folders.ts";
import type { Options } from "./compiler.ts";
import { absolute, FOREIGN_EXTENSIONS } from "./disk.ts";

/** While a project's files are listed, a foreign one has this after its name, in the tsconfig too. */
const LISTED = ".funq-listed.ts";

export const isForeign = (name: string): boolean =>
  FOREIGN_EXTENSIONS.some((extension) => name.endsWith(extension));

export function withListedNames(config: string): string {
  return config.replace(/"([^"\n]+)"/g, (whole, name: string) =>
    isForeign(name) ? `"${name}${LISTED}"` : whole,
  );
}

export const fromListedName = (path: string): string => path.replace(LISTED, "");

export function listedEntries(folder: string): FileSystemEntries {
  const names = statsOf(folder)?.isDirectory() ? readdirSync(folder) : [];
  const isFolder = (name: string): boolean => !!statsOf(join(folder, name))?.isDirectory();
  return {
    files: names
      .filter((name) => !isFolder(name))
      .map((name) => (isForeign(name) ? name + LISTED : name)),
    directories: names.filter(isFolder),
    symlinks: undefined,
  };
}

/** They are not inherited through `extends`, so the file's own text has them all. */
export function referencesIn(config: string, path: string): string[] {
  const references: unknown = parse(config)?.references;
  return (Array.isArray(references) ? references : [])
    .map((reference): unknown => reference?.path)
    .filter((target) => typeof target === "string")
    .map((target) => resolve(dirname(path), target))
    .map((target) => absolute(target.endsWith(".json") ? target : join(target, "tsconfig.json")));
}

export interface AmendedConfig {
  text: string;
  /** A position in the real file. Undefined for one in what was added. */
  realIndex(index: number): number | undefined;
}

/** Of two members with one name the later counts, so these go last. */
export function amendConfig(config: string, members: Options): AmendedConfig {
  const added = JSON.stringify(members, (_, value: unknown) => value ?? null);
  const errors: ParseError[] = [];
  const root = parseTree(config, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const last = root?.children?.at(-1);
  const at = last ? last.offset + last.length : (root?.offset ?? config.length - 1) + 1;
  let insertion = root ? (last ? "," : "") + added.slice(1, -1) : `\n${added}`;
  // A text that is no object is left for TypeScript to report.
  if (root ? root.type !== "object" : errors.length > 0) insertion = "";
  return {
    text: config.slice(0, at) + insertion + config.slice(at),
    realIndex(index) {
      if (index <= at) return index;
      return index < at + insertion.length ? undefined : index - insertion.length;
    },
  };
}
