/** `funq/eslint`: a parser, and a flat config that gives it every source file. */
import type { ParserOptions } from "@babel/parser";
import type { Linter } from "eslint";
import type { FunqFile } from "../../ast.ts";
import { isCompileError } from "../../errors/compile-error.ts";
import { syntaxFor } from "../../parse-file.ts";
import { descendants, nodesIn } from "../common/nodes.ts";
import { isTypeScriptFile } from "../../parse-file.ts";
import { readForTool } from "../common/read.ts";
import { linkAnnotations } from "./annotations.ts";
import { addExpansions } from "./expansions.ts";
import { hostParser, servicesWithoutTypes, type Options, type Result } from "./host.ts";
import { keysOf, visitorKeys } from "./keys.ts";
import { analyseScopes } from "./scopes.ts";
import { toProgram } from "./tree.ts";
import { addUses, scopesAround } from "./uses.ts";
import { version } from "../../../package.json";

function hasGlobalReturn({ sourceType, ecmaFeatures }: Options): boolean {
  return sourceType === "commonjs" || (sourceType === "script" && !!ecmaFeatures?.globalReturn);
}

function sourceTypeOf({ sourceType = "module" }: Options): "module" | "script" {
  return sourceType === "module" ? "module" : "script";
}

function parserOptions(options: Options): ParserOptions {
  return {
    sourceType: sourceTypeOf(options),
    allowReturnOutsideFunction: hasGlobalReturn(options),
    plugins: ["estree", ...syntaxFor(options.filePath)],
    ranges: true,
    tokens: true,
  };
}

function analyse(file: FunqFile, source: string, options: Options): Result {
  const ast = toProgram(file, source);
  const nodes = descendants(ast, keysOf);
  const scopeManager = analyseScopes(nodes, {
    sourceType: sourceTypeOf(options),
    globalReturn: hasGlobalReturn(options),
    impliedStrict: options.ecmaFeatures?.impliedStrict,
    jsxPragma: options.jsxPragma,
    jsxFragmentName: options.jsxFragmentName,
    lib: options.lib,
  });
  linkAnnotations(nodes, scopeManager);
  const around = scopesAround(ast, scopeManager);
  addUses(around, scopeManager, file.funq?.imports ?? []);
  addExpansions(around, nodesIn(ast.tokens), scopeManager);
  return { ast, scopeManager, visitorKeys, services: servicesWithoutTypes() };
}

/** ESLint shows the message at `lineNumber` and `column`, which counts from 1. */
function forEslint(error: unknown): unknown {
  if (!isCompileError(error) || error.frame !== undefined) return error;
  const { reason, code, loc } = error;
  const fields = { code, lineNumber: loc.line, column: loc.column + 1 };
  return Object.assign(new SyntaxError(reason), fields);
}

function parseForESLint(source: string, options: Options = {}): Result {
  const host = hostParser(options, isTypeScriptFile(options.filePath));
  try {
    const hostParse = host && ((): Result => host(source, options));
    const reading = readForTool(source, options.filePath, parserOptions(options), hostParse);
    return reading.file ? analyse(reading.file, source, options) : reading.host;
  } catch (error) {
    throw forEslint(error);
  }
}

export const parser = { meta: { name: "funq/eslint", version }, parseForESLint } as Linter.Parser;

export const configs: { recommended: Linter.Config } = {
  recommended: {
    name: "funq/recommended",
    files: ["**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,fts}"],
    languageOptions: { parser },
  },
};

export default { parser, configs };
