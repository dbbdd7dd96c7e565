/** The step between parsing and printing, shared by the Babel plugin and `compile`. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { addFrame, isCompileError } from "@funq/parser";
import type { FunqFile } from "@funq/parser";
import { lower } from "../lower/index.ts";
import { analyzeFile, type Input } from "./analyze-file.ts";
import type { BabelTools } from "./babel-tools.ts";
import { loadsWithRequire, type ModuleFormat } from "./module-format.ts";

/** Ambient keywords are on in every file, and most files make no use of them. */
export function needsLowering({ funq }: FunqFile): boolean {
  return funq !== undefined && (funq.hasConstructs || !!funq.enforce || funq.imports.length > 0);
}

export function lowerFile(
  program: NodePath<t.Program>,
  { types, traverse }: Pick<BabelTools, "types" | "traverse">,
  input: Input,
  format?: ModuleFormat,
): void {
  const facts = (program.parent as FunqFile).funq;
  if (!facts) return;
  const { source, filename } = input;
  const analysis = analyzeFile(program.parent as FunqFile, input);
  const commonjs = format !== "module" && loadsWithRequire(program, filename);
  lower(program, {
    types,
    visitors: traverse.visitors,
    analysis,
    facts,
    source,
    filename,
    commonjs,
  });
  // A tree that is transformed again must not be lowered again.
  delete (program.parent as FunqFile).funq;
}

/** Runs `action`, and completes a compile error with its file and code frame. */
export function framed<T>(source: string, filename: string | undefined, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!isCompileError(error)) throw error;
    // The message is final: @babel/core would add the file and a frame to it once more.
    const { message } = addFrame(error, source, filename);
    throw Object.defineProperty(error, "message", { get: () => message, set: () => undefined });
  }
}
