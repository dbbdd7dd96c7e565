/** The step between parsing and printing, shared by the Babel plugin and `compile`. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { addFrame, isCompileError } from "@funq/parser";
import type { CompileError, FunqFile, Project } from "@funq/parser";
import { analyze } from "../analyze/index.ts";
import { rootPath } from "../analyze/modules/paths.ts";
import { lower } from "../lower/index.ts";
import { formatError } from "../support/errors.ts";
import type { BabelTools } from "./babel-tools.ts";
import { loadsWithRequire } from "./module-format.ts";

export interface Input {
  source: string;
  filename: string | undefined;
  project: Project;
  onWarning?: (warning: CompileError) => void;
}

function printWarning(warning: CompileError): void {
  console.warn(formatError(warning, "warning"));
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
  const root = rootPath(program.node, { filename, source, typescript: facts.typescript });
  const analysis = analyze(root, { project });
  for (const { severity, error } of analysis.diagnostics) {
    if (severity === "error") throw error;
    onWarning(addFrame(error, source, filename));
  }
  const commonjs = loadsWithRequire(program, filename);
  lower(program, {
    types,
    visitors: traverse.visitors,
    analysis,
    project,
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
