/** All of the compiler that Node's hooks need. It is an entry of its own, so that they can load it late. */
import { isCompileError, resolveProject, type FunqFile } from "@funq/parser";
import type { Input } from "../../pipeline/analyze-file.ts";
import { needsLowering } from "../../pipeline/lower-file.ts";
import { parse } from "../../pipeline/pipeline.ts";

export { observe } from "../../pipeline/cache/observe.ts";
export { outlineOf } from "../../pipeline/outline.ts";
export { compileAfresh } from "./compile-module.ts";

function parsed(input: Input): FunqFile | undefined {
  try {
    return parse(input);
  } catch (error) {
    if (isCompileError(error)) return undefined;
    throw error;
  }
}

/** A text that does not parse may well have. */
export function hasWork(input: Input): boolean {
  const ast = parsed(input);
  return !ast || needsLowering(ast);
}

/** Whether a text has neither types nor constructs. */
export function isPlainJavaScript(source: string, filename: string): boolean {
  const ast = parsed({ source, filename: `${filename}.js`, project: resolveProject(filename) });
  return !!ast && !ast.funq?.hasConstructs;
}
