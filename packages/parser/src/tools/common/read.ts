/** Parses a file for a tool that does not run it, and so can overlook some faults. */
import type { ParserOptions } from "@babel/parser";
import type * as t from "@babel/types";
import type { FunqFile } from "../../ast.ts";
import { mayLackImport } from "../../diagnose.ts";
import { isCompileError } from "../../errors/compile-error.ts";
import { toCompileError } from "../../errors/from-babel.ts";
import { parseFile, type ParseFileOptions } from "../../parse-file.ts";
import { resolveProject } from "../../settings/project.ts";

const LENIENT: ParserOptions = {
  allowImportExportEverywhere: true,
  allowUndeclaredExports: true,
  attachComment: false,
  createImportExpressions: true,
  errorRecovery: true,
};

/** Faults that leave the tree's shape beyond doubt. The tools' own parsers pass them too. */
const HARMLESS = new Set([
  "DeclarationMissingInitializer",
  "DuplicateExport",
  "InvalidPrivateFieldResolution",
  "NonAbstractClassHasAbstractMethod",
  "ParamDupe",
  "UnsupportedParameterDecorator",
  "VarRedeclaration",
]);

export type Reading<Host> = { file: FunqFile } | { file?: undefined; host: Host };

/** Only a strict reading finds out that `fun f() {}` merely lacks its import. */
function explain(fault: unknown, source: string, options: ParseFileOptions): unknown {
  try {
    const parserOptions = { ...options.parserOptions, errorRecovery: false };
    if (mayLackImport(source)) parseFile(source, { ...options, parserOptions });
  } catch (error) {
    if (isCompileError(error) && error.code !== "syntax_invalid") return error;
  }
  return fault;
}

/** A file that switches nothing on is left to `parseAsHost`, if there is one. */
export function readForTool<Host>(
  source: string,
  filename: string | undefined,
  parserOptions: ParserOptions,
  parseAsHost: (() => Host) | undefined,
): Reading<Host> {
  const options: ParseFileOptions = {
    project: resolveProject(filename),
    filename,
    babel: 8,
    expand: false,
    parserOptions: { ...LENIENT, ...parserOptions },
  };
  let host: Host | undefined;
  const hostParse = (): t.File => {
    try {
      return (host = parseAsHost?.()) as t.File;
    } catch (error) {
      throw explain(error, source, options);
    }
  };
  const file = parseFile(source, parseAsHost ? { ...options, hostParse } : options);
  if (host) return { host };
  const { errors = [] } = file as { errors?: { reasonCode?: string }[] };
  const fault = errors.find(({ reasonCode = "" }) => !HARMLESS.has(reasonCode));
  if (fault) throw explain(toCompileError(fault, { line: 1, column: 0 }), source, options);
  return { file };
}
