import { dirname, join, resolve } from "node:path";
import { foldersUp, statsOf } from "../support/folders.ts";
import { readText } from "../support/read-source.ts";

const EXTENDS = /"extends"\s*:\s*(\[[^\]]*|"[^"]*")/;
const REFERENCE = /"path"\s*:\s*"([^"]*)"/g;

export function nearestTsconfig(filename: string): string | undefined {
  return foldersUp(dirname(resolve(filename)))
    .map((folder) => join(folder, "tsconfig.json"))
    .find(statsOf);
}

/**
 * Each tsconfig, and those that it extends by a relative path, whether they exist or not. They are
 * read from the text, since one that is broken has to be watched most of all.
 */
export function withBases(tsconfigs: string[]): string[] {
  const all = new Set(tsconfigs.map((path) => resolve(path)));
  for (const path of all) {
    const listed = EXTENDS.exec(readText(path) ?? "")?.[1] ?? "";
    for (const [, name] of listed.matchAll(/"(\.[^"]*?)(?:\.json)?"/g)) {
      all.add(resolve(dirname(path), `${name}.json`));
    }
  }
  return [...all];
}

/** Those that could have a say in a file: the nearest, the ones that it references, and their bases. */
export function tsconfigsAround(filename: string): string[] {
  const nearest = nearestTsconfig(filename);
  const all = new Set(nearest ? [nearest] : []);
  for (const path of all) {
    for (const [, name = ""] of (readText(path) ?? "").matchAll(REFERENCE)) {
      all.add(resolve(dirname(path), name, name.endsWith(".json") ? "" : "tsconfig.json"));
    }
  }
  return withBases([...all]);
}

/** A cheap test on the texts: false only if no tsconfig around a file has `paths` or `baseUrl`. */
export function mayHaveAliases(filename: string): boolean {
  return tsconfigsAround(filename).some((path) => {
    const text = readText(path) ?? "";
    const extendsPackage = /(^|[[,])\s*"[^.]/.test(EXTENDS.exec(text)?.[1] ?? "");
    return extendsPackage || /"(paths|baseUrl)"/.test(text);
  });
}
