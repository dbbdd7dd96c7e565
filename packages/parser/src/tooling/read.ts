/** Parses a file for a tool that does not run it, and so can overlook some faults. */
import type { ParserOptions } from "@babel/parser";
import type * as t from "@babel/types";
import type { FileFacts } from "../ast.ts";
import { toCompileError } from "../errors/from-babel.ts";
import { parseFile } from "../parse-file.ts";
import { resolveProject } from "../settings/project.ts";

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

export type Reading<Host> = { file: t.File; facts: FileFacts } | { file?: undefined; host: Host };

/** A file that switches nothing on is left to `hostParse`. */
export function readForTool<Host>(
  source: string,
  filename: string | undefined,
  options: ParserOptions,
  hostParse: () => Host,
): Reading<Host> {
  let host: Host | undefined;
  const file = parseFile(source, {
    project: resolveProject(filename),
    filename,
    babel: 8,
    parserOptions: {
      allowImportExportEverywhere: true,
      allowUndeclaredExports: true,
      attachComment: false,
      createImportExpressions: true,
      errorRecovery: true,
      ...options,
    },
    hostParse() {
      host = hostParse();
      return {} as t.File;
    },
  });
  if (!file.funq) return { host: host as Host };
  const { errors = [] } = file as { errors?: { reasonCode?: string }[] };
  const fault = errors.find(({ reasonCode = "" }) => !HARMLESS.has(reasonCode));
  if (fault) throw toCompileError(fault, { line: 1, column: 0, index: 0 });
  return { file, facts: file.funq };
}
