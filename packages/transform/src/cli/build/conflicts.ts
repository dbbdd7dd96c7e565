/** The outputs that a build must not write. */
import { existsSync } from "node:fs";
import { mayUseFunq, parse, resolveProject } from "@funq/parser";
import { userError } from "../../support/errors.ts";
import { isSourceFile } from "../../support/extensions.ts";
import { readSource } from "../../support/read-source.ts";
import type { OutputFile } from "./outputs.ts";
import { realPath, shown } from "./plan.ts";

export function overwriteError(target: string): Error {
  return userError(
    "output_overwrites",
    `The build would overwrite the source "${shown(target)}". Give -o another folder.`,
  );
}

function clashError(first: OutputFile, second: OutputFile): Error {
  const [one, other, target] = [first.origin, second.origin, first.path].map(shown);
  return userError(
    "output_clash",
    `"${one}" and "${other}" would both be written to "${target}". Rename one.`,
  );
}

/** No output has a construct, so this is someone's source, as after `funq build dist -o src`. */
function holdsConstructs(filename: string): boolean {
  if (!isSourceFile(filename) || !existsSync(filename)) return false;
  try {
    const source = readSource(filename);
    // An earlier output may hold what has only since become an ambient keyword.
    const settings = { ambient: [] };
    if (!mayUseFunq(source, resolveProject(filename, settings))) return false;
    return parse(source, { filename, ...settings }).funq?.hasConstructs === true;
  } catch {
    return false;
  }
}

export function conflictsAmong(outputs: OutputFile[], files: string[]): Error[] {
  const sources = new Set(files.map(realPath));
  const claimed = new Map<string, OutputFile>();
  const errors = new Map<string, Error>();
  for (const output of outputs) {
    const { path, origin } = output;
    const earlier = claimed.get(path);
    claimed.set(path, output);
    // A file's code is its last output, and the one to name.
    if (earlier) errors.set(origin, clashError(earlier, output));
    else if (sources.has(realPath(path)) || holdsConstructs(path)) {
      errors.set(origin, overwriteError(path));
    }
  }
  return [...errors.values()];
}
