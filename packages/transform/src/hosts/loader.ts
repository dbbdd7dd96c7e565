/** `funq/loader`: a loader for webpack, Rspack and Turbopack. */
import { resolveProject } from "@funq/parser";
import { isReportable } from "../support/errors.ts";
import { chainMaps, compileForHost, forWebpack, isFts, type HostOptions } from "./host.ts";

type InputMap = string | object | null | undefined;

/** The part of webpack's loader context that is used. */
interface LoaderContext {
  resourcePath: string;
  getOptions(): HostOptions;
  addDependency(path: string): void;
  emitWarning(warning: Error): void;
  callback(error: Error | null, code?: string, map?: InputMap): void;
}

export default function funqLoader(this: LoaderContext, source: string, inputMap?: InputMap): void {
  const filename = this.resourcePath;
  let output;
  try {
    const { stripTypes, ...settings } = this.getOptions();
    const project = resolveProject(filename, settings);
    for (const path of project.dependencies) this.addDependency(path);
    output = compileForHost({
      source,
      filename,
      project,
      stripTypes: stripTypes || isFts(filename),
      onWarning: (warning) => this.emitWarning(forWebpack(warning, "warning")),
    });
  } catch (error) {
    throw isReportable(error) ? forWebpack(error) : error;
  }
  if (output) this.callback(null, output.code, chainMaps(output.map, inputMap));
  else this.callback(null, source, inputMap);
}
