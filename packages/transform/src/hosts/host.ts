/** What the adapters share. */
import { isCompileError, isTypeScriptFile, mayLackImport, type Settings } from "@funq/parser";
import remapping from "@jridgewell/remapping";
import { mayHaveWork } from "../pipeline/has-work.ts";
import { runPipeline, type Job, type Output, type SourceMap } from "../pipeline/pipeline.ts";
import { formatError } from "../support/errors.ts";

export interface HostOptions extends Settings {
  /** Also removes TypeScript's types, for a build in which nothing else does. */
  stripTypes?: boolean;
}

/**
 * Compiles a file that a host has met, or gives null if it is none of funq's business. Such a file
 * may be in a syntax that only the host can read, so its errors are left to the host.
 */
export function compileForHost(job: Job): (Output & { map: SourceMap }) | null {
  const mustParse = mayHaveWork(job) || (job.stripTypes && isTypeScriptFile(job.filename));
  if (!mustParse && !mayLackImport(job.source)) return null;
  try {
    const { map, ...output } = runPipeline(job);
    return map && { ...output, map };
  } catch (error) {
    if (!mustParse && isCompileError(error) && error.code === "syntax_invalid") return null;
    throw error;
  }
}

/** No host knows `.fts`, so it gets JavaScript. */
export function isFts(filename: string): boolean {
  return filename.endsWith(".fts");
}

/** Leads `map` on through the map of an earlier step, if there is one. */
export function chainMaps(map: SourceMap, earlier: string | object | null | undefined): SourceMap {
  if (!earlier) return map;
  return { ...remapping([map, earlier] as never, () => null) } as SourceMap;
}

export function withInlineMap(code: string, map: SourceMap): string {
  const data = Buffer.from(JSON.stringify(map)).toString("base64");
  return `${code}\n//# sourceMappingURL=data:application/json;charset=utf-8;base64,${data}\n`;
}

/** webpack prints the message alone, and a stack unless it is told not to. */
export function forWebpack(error: Error & { code: string }, label?: string): Error {
  const shown = new Error(formatError(error, label));
  return Object.assign(shown, { code: error.code, stack: "", hideStack: true });
}
