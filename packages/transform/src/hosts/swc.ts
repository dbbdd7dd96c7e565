/** `funq/swc`: @swc/core's `transform` and `transformSync`, with funq lowered first. */
import type * as Swc from "@swc/core";
import { lowerForSwc, loadSwc } from "./swc-input.ts";

export async function transform(
  source: string | Swc.Program,
  options?: Swc.Options,
): Promise<Swc.Output> {
  return loadSwc("funq/swc").transform(...lowerForSwc(source, options));
}

export function transformSync(source: string | Swc.Program, options?: Swc.Options): Swc.Output {
  return loadSwc("funq/swc").transformSync(...lowerForSwc(source, options));
}
