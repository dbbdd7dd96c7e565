/** Analyzes a file for a build. */
import type * as t from "@babel/types";
import { addFrame, type FunqFile, type Project } from "@funq/parser";
import { analyze, type Analysis } from "../analyze/index.ts";
import { Modules } from "../analyze/modules/files.ts";
import { Linker } from "../analyze/modules/linker.ts";
import { rootPath, type Path } from "../analyze/modules/paths.ts";
import { typeOnlyExports } from "../analyze/modules/type-exports.ts";
import { formatError } from "../support/errors.ts";
import type { CompileError } from "./compile.ts";
import { sharedHost } from "./shared-host.ts";

export interface Input {
  source: string;
  filename: string | undefined;
  project: Project;
  onWarning?: (warning: CompileError) => void;
  /** For a program that is being run, whose standard error is its own: only a setting asks for a warning. */
  isQuiet?: boolean;
  /** Is told of the other files that have a say in the outcome, even if that is an error. */
  onDependencies?: (dependencies: Dependencies) => void;
}

export interface Dependencies extends Pick<Modules, "dependencies" | "missing"> {
  /** If ambient declarations were looked for, the files that were searched, with or without luck. */
  searched?: string[];
}

function rootOf(ast: FunqFile, { filename, source }: Input): Path<t.Program> {
  const { typescript = true, enforce, hasConstructs } = ast.funq ?? {};
  return rootPath(ast.program, {
    filename,
    source,
    typescript,
    isPlain: enforce && !hasConstructs,
  });
}

function printWarning(warning: CompileError): void {
  console.warn(formatError(warning, "warning"));
}

/** Throws the first error. */
export function analyzeFile(ast: FunqFile, input: Input): Analysis {
  const { source, filename, project, onWarning = printWarning } = input;
  const [comments, enforce] = [ast.comments ?? [], ast.funq?.enforce];
  const [analysis, searched] = sharedHost.ambientFiles.during(() =>
    analyze(rootOf(ast, input), {
      project,
      host: sharedHost,
      comments,
      enforce,
      isQuiet: input.isQuiet,
    }),
  );
  const { dependencies, missing } = analysis.resolver.linker.modules;
  input.onDependencies?.({ dependencies, missing, searched });
  for (const { severity, error } of analysis.diagnostics) {
    if (severity === "error") throw error;
    onWarning(addFrame(error, source, filename));
  }
  return analysis;
}

/** Node would look for a value under each such name, and find none. */
export function dropTypeExports(ast: FunqFile, input: Input): void {
  const modules = new Modules(sharedHost, rootOf(ast, input), { ...input.project, types: "local" });
  const types = typeOnlyExports(new Linker(modules));
  input.onDependencies?.(modules);
  for (const node of types.size > 0 ? ast.program.body : []) {
    if (node.type !== "ExportNamedDeclaration" || !node.specifiers.some((each) => types.has(each)))
      continue;
    node.specifiers = node.specifiers.filter((each) => !types.has(each));
    if (node.specifiers.length === 0) node.source = null;
  }
}
