/** `funq/prettier`: stands in for Prettier's parsers, and hands them each file with no keyword. */
import type { ParserOptions } from "@babel/parser";
import type { Parser, Plugin } from "prettier";
import { isCompileError } from "../../errors/compile-error.ts";
import { syntaxFor } from "../../parse-file.ts";
import type { Node } from "../common/nodes.ts";
import { isTypeScriptFile } from "../../parse-file.ts";
import { readForTool } from "../common/read.ts";
import { builtinParser, type Options } from "./builtin.ts";
import { printer } from "./printer.ts";
import { rememberFile, treeOfRange } from "./range.ts";
import { tidy } from "./tidy.ts";

const AST_FORMAT = "funq-estree";

/** Code from standard input has no extension to tell whether it holds JSX. */
function nameForSyntax(source: string, { filepath = "" }: Options, isTypeScript: boolean): string {
  if (!isTypeScript) return ".js";
  if (isTypeScriptFile(filepath)) return filepath;
  return /<\/[\w.:-]*>|\/>/.test(source) ? ".tsx" : ".ts";
}

function parserOptions(name: string): ParserOptions {
  return {
    sourceType: "unambiguous",
    plugins: syntaxFor(name),
    allowAwaitOutsideFunction: true,
    allowNewTargetOutsideFunction: true,
    allowReturnOutsideFunction: true,
    allowSuperOutsideMethod: true,
    createParenthesizedExpressions: true,
  };
}

/** Prettier draws the code frame from `loc.start`, whose columns count from 1. */
function forPrettier(error: unknown): unknown {
  if (!isCompileError(error) || error.frame !== undefined) return error;
  const start = { line: error.loc.line, column: error.loc.column + 1 };
  const message = `${error.reason} (${start.line}:${start.column})`;
  return Object.assign(new SyntaxError(message), { code: error.code, loc: { start } });
}

function extend(builtin: Parser<Node>, isTypeScript: boolean): Parser<Node> {
  function parseWhole(source: string, options: Options): Node | Promise<Node> {
    const reading = readForTool(
      source,
      options.filepath,
      parserOptions(nameForSyntax(source, options, isTypeScript)),
      () => builtin.parse(source, options),
    );
    if (!reading.file) return reading.host;
    const tree = tidy(reading.file, source, options.parser !== "typescript");
    rememberFile(options, source, tree);
    return tree;
  }

  return {
    ...builtin,
    astFormat: AST_FORMAT,
    parse(source, options) {
      try {
        return treeOfRange(source, options) ?? parseWhole(source, options);
      } catch (error) {
        throw forPrettier(error);
      }
    },
  };
}

// Prettier calls a function in a parser's place when it first needs that parser.
export const parsers = {
  babel: () => extend(builtinParser("babel", "babel"), false),
  "babel-ts": () => extend(builtinParser("babel", "babel-ts"), true),
  typescript: () => extend(builtinParser("typescript", "typescript"), true),
} as unknown as NonNullable<Plugin["parsers"]>;

export const printers: NonNullable<Plugin["printers"]> = { [AST_FORMAT]: printer };

export const languages: NonNullable<Plugin["languages"]> = [
  { name: "TypeScript with funq", parsers: ["typescript"], extensions: [".fts"] },
];

const plugin: Plugin = { languages, parsers, printers };
export default plugin;
