/**
 * tsdown has its declarations written from the files on the disk. TypeScript skips what it cannot parse
 * there, and the build goes on without those exports. So funq writes them, and tsdown bundles them.
 */
import { basename, dirname } from "node:path";
import { isCompileError, isTypeScriptFile, mayUseFunq, resolveProject } from "@funq/parser";
import type { Settings } from "@funq/parser";
import { parse } from "../pipeline/pipeline.ts";
import { userError } from "../support/errors.ts";
import { isDependency, isSourceFile } from "../support/extensions.ts";
import { filesBelow, forward, statsOf } from "../support/folders.ts";
import { readText } from "../support/read-source.ts";
import type { Declarations } from "../typescript/declarations.ts";

const NAME = "funq:declarations";
const DECLARATION_ID = /\.d\.([cm]?)ts$/;

interface InputOptions {
  cwd?: string;
  plugins?: unknown;
}

type Customize = (options: InputOptions, format: string, pass: { cjsDts: boolean }) => unknown;

/** The part of tsdown's resolved configuration that is used. */
interface TsdownConfig {
  dts: unknown;
  cwd: string;
  inputOptions?: InputOptions | Customize;
}

function hasKeywords(filename: string, settings: Settings): boolean {
  const source = readText(filename) ?? "";
  const project = resolveProject(filename, settings);
  try {
    return (
      mayUseFunq(source, project) && !!parse({ source, filename, project }).funq?.hasConstructs
    );
  } catch (error) {
    // If the bundle needs the file, compiling it will report that.
    if (isCompileError(error)) return false;
    throw error;
  }
}

function sourceOf(declarationId: string): string | undefined {
  return [".$1ts", ".$1tsx", ".$1js", ".$1jsx"]
    .map((extension) => declarationId.replace(DECLARATION_ID, extension))
    .find((path) => statsOf(path)?.isFile());
}

async function write(files: string[], folder: string): Promise<Declarations> {
  return (await import("../typescript/declarations.ts")).declarations(files, folder);
}

/** Those of one build. A plain file's types may be inferred from one with keywords, so all are funq's. */
class BuildDeclarations {
  readonly #folder: string;
  readonly #settings: Settings;
  readonly #isNeeded: boolean;
  readonly #sources: string[];
  #batch: Promise<Declarations> | undefined;

  constructor(folder: string, settings: Settings) {
    this.#folder = folder;
    this.#settings = settings;
    this.#sources = filesBelow([folder]).filter(isSourceFile);
    this.#isNeeded = this.#sources.some((each) => hasKeywords(each, settings));
  }

  async of(source: string): Promise<string | undefined> {
    if (!this.#isNeeded && !hasKeywords(source, this.#settings)) return undefined;
    // The first file is an entry, and a program for each file would be slow.
    const isNear = (path: string): boolean => path.startsWith(`${forward(dirname(source))}/`);
    this.#batch ??= write(this.#sources.filter(isNear).filter(isTypeScriptFile), this.#folder);
    const { outputs, errors } = await this.#batch;
    const text = errors.includes(basename(source)) ? undefined : outputs.get(forward(source));
    if (text !== undefined) return text;

    const alone = await write([source], this.#folder);
    if (!alone.errors) return alone.outputs.get(source);
    throw userError(
      "declarations_failed",
      `[declarations_failed]: The declarations of ${source} cannot be written, here or by \`funq build --declaration\`:\n${alone.errors}`,
    );
  }
}

function declarationsPlugin(folder: string, settings: Settings): object {
  let declarations: BuildDeclarations | undefined;
  async function handler(id: string): Promise<{ code: string } | undefined> {
    const source = isDependency(id) ? undefined : sourceOf(id);
    // A .d.ts beside a .js file is the user's own.
    if (!source || (statsOf(id) && !isTypeScriptFile(source))) return undefined;
    declarations ??= new BuildDeclarations(folder, settings);
    const code = await declarations.of(source);
    return code === undefined ? undefined : { code };
  }
  return {
    name: NAME,
    buildStart: () => void (declarations = undefined),
    load: { order: "pre", filter: { id: DECLARATION_ID }, handler },
  };
}

/** Adds through `inputOptions`, since the pass for CommonJS declarations runs none of the user's plugins. */
function extendTsdown(config: TsdownConfig, settings: Settings): void {
  if (!config.dts) return;
  const given = config.inputOptions;
  config.inputOptions = async (options, ...rest) => {
    options.plugins = [declarationsPlugin(config.cwd, settings), options.plugins];
    return typeof given === "function" ? given(options, ...rest) : given;
  };
}

/** For Rolldown with tsdown's rolldown-plugin-dts, and for a tsdown that has no hook for its config. */
function extendRolldown(options: InputOptions, settings: Settings): InputOptions | null {
  const plugins = [options.plugins].flat(Infinity) as ({ name?: string } | null | undefined)[];
  const has = (name: string): boolean => plugins.some((each) => each?.name === name);
  if (!has("rolldown-plugin-dts:generate") || has(NAME)) return null;
  const folder = options.cwd ?? process.cwd();
  return { ...options, plugins: [declarationsPlugin(folder, settings), ...plugins] };
}

export function declarationHooks(settings: Settings): object {
  return {
    tsdownConfigResolved: (config: TsdownConfig) => extendTsdown(config, settings),
    options: (options: InputOptions) => extendRolldown(options, settings),
  };
}
