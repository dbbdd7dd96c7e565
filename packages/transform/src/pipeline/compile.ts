/** `funq/compiler`. */
import { resolveProject } from "@funq/parser";
import type { CompileError, Settings } from "@funq/parser";
import { runPipeline, type Job, type SourceMap } from "./pipeline.ts";

export type { CompileError, Settings, SourceMap };

export interface CompileOptions extends Settings {
  /** Decides the syntax (by its extension) and the project's settings, and is named in errors. */
  filename?: string;
  /** Also removes TypeScript's types. JSX is always kept. */
  stripTypes?: boolean;
  /** Leads the map on through the one that the source's own `sourceMappingURL` comment names. */
  inputSourceMap?: boolean;
  /** Takes each warning. By default they go to `console.warn`. */
  onWarning?: (warning: CompileError) => void;
}

export interface CompileResult {
  code: string;
  /** Null if the source needed no change, and `code` is the source. */
  map: SourceMap | null;
  /** The other files that had a say: those of the settings, and those that lend types. Absolute paths. */
  dependencies: string[];
}

/** Lowers funq's constructs to standard JavaScript or TypeScript. Throws a `CompileError`. */
export function compile(source: string, options: CompileOptions = {}): CompileResult {
  if (typeof source !== "string") {
    throw new TypeError(`compile() takes the source as a string, but got ${typeof source}.`);
  }
  const { filename, stripTypes, inputSourceMap, onWarning, ...settings } = options;
  const project = resolveProject(filename, settings);
  const dependencies = new Set(project.dependencies);
  const onDependencies: Job["onDependencies"] = (found) =>
    found.dependencies.forEach((each) => dependencies.add(each));
  const { code, map } = runPipeline({
    source,
    filename,
    project,
    stripTypes,
    inputSourceMap,
    onWarning,
    onDependencies,
  });
  return { code, map, dependencies: [...dependencies] };
}
