/** For a cache that asks for a file's key before it has the file compiled. */
import { isCompileError, isStackOverflow } from "@funq/parser";
import type { SourceFile } from "../analyze/modules/source-file.ts";
import { sha } from "../support/disk-cache.ts";
import { analyzeFile, type Input } from "./analyze-file.ts";
import { mayHaveWork } from "./has-work.ts";
import { needsLowering } from "./lower-file.ts";
import { parse } from "./pipeline.ts";
import { sharedHost } from "./shared-host.ts";

const hashes = new WeakMap<SourceFile, string>();

/** Of the text of a file. Empty if there is none. */
export function hashOf(path: string): string {
  const file = sharedHost.open(path);
  if (!file) return "";
  if (!hashes.has(file)) hashes.set(file, sha(file.source));
  return hashes.get(file) as string;
}

/** Changes with the text of the files that lend this one its types. It analyzes, and lowers nothing. */
export function dependencyKey(given: Input): string {
  const { source } = given;
  if (!mayHaveWork(given)) return "";
  const paths: string[] = [];
  const input: Input = {
    ...given,
    source: source.replace(/^\uFEFF/, ""),
    onWarning: () => undefined,
    onDependencies(found) {
      paths.push(...found.dependencies);
      given.onDependencies?.(found);
    },
  };
  try {
    const ast = parse(input);
    if (needsLowering(ast)) analyzeFile(ast, input);
  } catch (error) {
    // The compile that follows will report it.
    if (!isCompileError(error) && !isStackOverflow(error)) throw error;
  }
  return JSON.stringify(paths.sort().map((path) => [path, hashOf(path)]));
}
