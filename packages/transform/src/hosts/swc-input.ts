import type * as Swc from "@swc/core";
import { currentProject } from "../pipeline/current-project.ts";
import { loadPeer } from "../support/peers.ts";
import type { Job } from "../pipeline/pipeline.ts";
import { chainMaps, compileForHost, isFts } from "./host.ts";

export function loadSwc(neededBy: string, folder?: string): typeof Swc {
  return loadPeer("@swc/core", neededBy, folder);
}

/** With no file name, the parser's options say what the text is. */
function impliedName(parser: Swc.ParserConfig | undefined): string {
  if (parser?.syntax !== "typescript") return "input.js";
  return parser.tsx ? "input.tsx" : "input.ts";
}

/** Turns the arguments of SWC's `transform` into ones that hold no funq. */
export function lowerForSwc(
  source: string | Swc.Program,
  given: Swc.Options = {},
  finish?: Job["finish"],
): [string | Swc.Program, Swc.Options] {
  if (typeof source !== "string") return [source, given];
  const filename = given.filename || impliedName(given.jsc?.parser);
  const options: Swc.Options = isFts(filename)
    ? { ...given, jsc: { ...given.jsc, parser: { ...given.jsc?.parser, syntax: "typescript" } } }
    : given;
  const project = currentProject(filename);
  const earlier = typeof options.inputSourceMap === "string" ? options.inputSourceMap : null;
  const inputSourceMap = !earlier && options.inputSourceMap !== false;
  const output = compileForHost({ source, filename, project, finish, inputSourceMap });
  if (!output) return [source, options];
  const named = (path: string): string => (path === filename && options.sourceFileName) || path;
  const map = { ...output.map, sources: output.map.sources.map(named) };
  // SWC ignores a map that is not a string.
  return [output.code, { ...options, inputSourceMap: JSON.stringify(chainMaps(map, earlier)) }];
}
