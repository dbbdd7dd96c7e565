/** The parser's entry: decides whose file it is, reads it, and explains a failure. */
import type { ParserOptions, ParserPlugin } from "@babel/parser";
import type * as t from "@babel/types";
import type { FunqFile } from "./ast.ts";
import { loadVendor, optionsFor, type BabelMajor } from "./babel/vendor.ts";
import type { Input } from "./create-parser.ts";
import { diagnose } from "./diagnose.ts";
import { markEnforced, mayBeEnforced } from "./enforce.ts";
import { addFrame, compileError, isCompileError } from "./errors/compile-error.ts";
import { isBabelError, isStackOverflow, toCompileError } from "./errors/from-babel.ts";
import { isTypeScriptFile, syntaxFor } from "./file-syntax.ts";
import { splice } from "./keyword/splice.ts";
import { LIMITS } from "./limits.ts";
import { read } from "./passes.ts";
import { SETTING_KEYS } from "./settings/check.ts";
import { mayUseFunq } from "./settings/modules.ts";
import { resolveProject } from "./settings/project.ts";
import type { Project, Settings } from "./settings/types.ts";
import { checkTreeDepth } from "./tree-depth.ts";
import { isOneOf } from "./vocabulary.ts";

export { isTypeScriptFile, syntaxFor } from "./file-syntax.ts";

const START = { line: 1, column: 0, index: 0 };

export interface ParseFileOptions {
  project: Project;
  filename?: string | undefined;
  babel?: BabelMajor;
  parserOptions?: ParserOptions;
  /** False leaves one `FunqExpansion` node for each use of a plugin's keyword, and adds nothing. */
  expand?: boolean;
  /** Reads a file that switches nothing on. Its errors pass through, unless funq knows their cause. */
  hostParse?: (source: string, options: ParserOptions) => t.File;
}

function inputOf(source: string, options: ParseFileOptions): Input {
  const { project, filename, babel = 7, parserOptions = {} } = options;
  return { source, filename, project, vendor: loadVendor(babel), options: parserOptions };
}

function parseOrdinary(source: string, options: ParseFileOptions): t.File {
  const { hostParse, babel = 7, parserOptions = {} } = options;
  try {
    if (hostParse) return hostParse(source, parserOptions);
    return loadVendor(babel).parse(source, optionsFor(babel, parserOptions));
  } catch (thrown) {
    if (!isBabelError(thrown) && (hostParse || !isStackOverflow(thrown))) throw thrown;
    const error = toCompileError(thrown, START);
    throw diagnose(inputOf(source, options), error) ?? (hostParse ? thrown : error);
  }
}

function parseFunq(source: string, options: ParseFileOptions): FunqFile {
  if (source.length > LIMITS.source) throw compileError("source_too_large", START, LIMITS.source);
  const input = inputOf(source, options);
  const { parser, file, error } = read(input);
  const { imports, runtime, hasConstructs, project, words } = parser.funq;
  const isOn = imports.size > 0 || project.ambient.size > 0;
  if (error) throw diagnose(input, error, words.root.names) ?? error;
  if (!isOn) return options.hostParse ? parseOrdinary(source, options) : file;
  if (hasConstructs || imports.size > 0)
    checkTreeDepth(file.program, !parser.funq.expanding.isUsed);
  const typescript = parser.hasPlugin("typescript");
  const spliced = splice(file, parser.funq.expanding, options.expand ?? true);
  file.funq = { imports: [...imports.values()], runtime, typescript, hasConstructs, ...spliced };
  return file;
}

function parseEither(source: string, options: ParseFileOptions): FunqFile {
  const { project } = options;
  if (!mayUseFunq(source, project)) return parseOrdinary(source, options);
  try {
    return parseFunq(source, options);
  } catch (error) {
    // The limits are not for a generated file that merely holds an ambient keyword's word.
    const isOverLimit = isCompileError(error) && /^(source|nesting|chain)_/.test(error.code);
    if (!isOverLimit || mayUseFunq(source, { ...project, ambient: new Map() })) throw error;
    try {
      return parseOrdinary(source, options);
    } catch {
      throw error;
    }
  }
}

/** For a build, which also checks the plain functions of a TypeScript file that is enforced. */
export function parseForBuild(source: string, options: ParseFileOptions): FunqFile {
  const { filename, project } = options;
  const file = parseFile(source, options);
  const isSource = isTypeScriptFile(filename) && !/\.d\.[cm]?ts$/.test(filename ?? "");
  if (isSource && mayBeEnforced(source, project)) markEnforced(file, project);
  return file;
}

export function parseFile(source: string, options: ParseFileOptions): FunqFile {
  try {
    return parseEither(source, options);
  } catch (error) {
    // TypeScript has two kinds of decorators, and only the older kind goes on parameters.
    const { hostParse, parserOptions } = options;
    const isOlder = isBabelError(error) && error.reasonCode === "UnsupportedParameterDecorator";
    if (!isOlder || hostParse || !parserOptions?.plugins?.includes("decorators")) throw error;
    const plugins = parserOptions.plugins.map((each) =>
      each === "decorators" ? "decorators-legacy" : each,
    );
    return parseEither(source, { ...options, parserOptions: { ...parserOptions, plugins } });
  }
}

export type ParseOptions = ParserOptions & Settings & { filename?: string; babel?: BabelMajor };

/** Reads a program into Babel's AST, in which each funq construct has a `funq` field. */
export function parse(source: string, options: ParseOptions = {}): FunqFile {
  const { filename, babel, ...given } = options;
  const pick = (isSetting: boolean): object =>
    Object.fromEntries(
      Object.entries(given).filter(([key]) => isOneOf(SETTING_KEYS, key) === isSetting),
    );
  const rest: ParserOptions = pick(false);
  const parserOptions: ParserOptions = {
    sourceType: "unambiguous",
    ...rest,
    plugins: withSyntax(rest.plugins ?? [], filename),
  };
  try {
    const project = resolveProject(filename, pick(true));
    return parseFile(source, { project, filename, babel, parserOptions });
  } catch (error) {
    throw isCompileError(error) ? addFrame(error, source, filename) : error;
  }
}

function withSyntax(plugins: ParserPlugin[], filename: string | undefined): ParserPlugin[] {
  const isLegacy = plugins.includes("decorators-legacy");
  // With no file to go by, `<T>x` in TypeScript is a cast.
  const implied = !filename && plugins.includes("typescript") ? ".ts" : filename;
  return [...plugins, ...syntaxFor(implied).filter((each) => !isLegacy || each !== "decorators")];
}
