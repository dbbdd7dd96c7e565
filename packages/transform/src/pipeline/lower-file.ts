/** The step between parsing and printing, shared by the Babel plugin and `compile`. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { addFrame, isCompileError } from "@funq/parser";
import type { CompileError, FunqFile, Project } from "@funq/parser";
import type { BabelTools } from "./babel-tools.ts";
import { formatError } from "../support/errors.ts";
import { lower } from "../lower/index.ts";

export interface Input {
  source: string;
  filename: string | undefined;
  project: Project;
  onWarning?: (warning: CompileError) => void;
}

const COMMONJS_GLOBALS = ["require", "module", "exports", "__dirname", "__filename"];

export function printWarning(warning: CompileError): void {
  console.warn(formatError(warning, "warning"));
}

/** Whether a program is written for CommonJS, whatever the host has parsed it as. */
export function usesCommonJs(program: NodePath<t.Program>): boolean {
  return (
    COMMONJS_GLOBALS.some((name) => program.scope.hasGlobal(name)) &&
    !program.node.body.some(({ type }) => /^(Import|Export)/.test(type))
  );
}

/** Ambient keywords are on in every file, and most files make no use of them. */
export function needsLowering({ funq }: FunqFile): boolean {
  return funq !== undefined && (funq.hasConstructs || funq.imports.length > 0);
}

export function lowerFile(
  program: NodePath<t.Program>,
  { types, traverse }: Pick<BabelTools, "types" | "traverse">,
  input: Input,
): void {
  const facts = (program.parent as FunqFile).funq;
  if (!facts) return;
  const { source, filename, project, onWarning = printWarning } = input;
  const warn = (warning: CompileError): void => onWarning(addFrame(warning, source, filename));
  const options = { types, visitors: traverse.visitors, project, facts, source, filename, warn };
  lower(program, options);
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
