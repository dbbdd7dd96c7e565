/** A file's imports as far as its text shows them, for where a parse would cost too much. */
import { dirname } from "node:path";
import { isRuntime } from "../../analyze/modules/files.ts";
import { candidatesFor, Resolution } from "../../analyze/modules/resolution.ts";
import { isRelative } from "../../support/extensions.ts";
import { statsOf } from "../../support/folders.ts";

const SPECIFIER = /\b(?:from|import|require|types\s*=)\s*\(?\s*["']([^"'\n]+)["']/g;

/** It may give too many. */
export function specifiersIn(text: string): string[] {
  const all = new Set(Array.from(text.matchAll(SPECIFIER), ([, name = ""]) => name));
  return [...all].filter((name) => !isRuntime(name) && !name.startsWith("node:"));
}

const isFts = (path: string | undefined): boolean => !!path?.endsWith(".fts") && !!statsOf(path);

/** Gives a test of whether a file may import an `.fts` file. */
export function ftsImportFinder(): (path: string, text: string) => boolean {
  const resolution = new Resolution();
  const seen = new Set<string>();
  return (path, text) =>
    specifiersIn(text).some((name) => {
      const key = `${dirname(path)}\n${name}`;
      if (seen.has(key)) return false;
      seen.add(key);
      return isRelative(name)
        ? candidatesFor(name, path).some(isFts)
        : isFts(resolution.resolve(name, path).filename);
    });
}
