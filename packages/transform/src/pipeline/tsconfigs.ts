import { dirname, join, resolve } from "node:path";
import { foldersUp, statsOf } from "../support/folders.ts";
import { sharedHost } from "./shared-host.ts";

const EXTENDS = /"extends"\s*:\s*(\[[^\]]*|"[^"]*")/;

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
    const listed = EXTENDS.exec(sharedHost.open(path)?.source ?? "")?.[1] ?? "";
    for (const [, name] of listed.matchAll(/"(\.[^"]*?)(?:\.json)?"/g)) {
      all.add(resolve(dirname(path), `${name}.json`));
    }
  }
  return [...all];
}
