/** What `funq check` needs of TypeScript, whose versions 6 and 7 have no API in common. */
import { createRequire } from "node:module";
import { isAbsolute, join, resolve } from "node:path";
import { loadPeer } from "../../support/peers.ts";
import type { Disk } from "./disk.ts";

export interface Finding {
  /** Undefined for one that is about the whole project. */
  file: string | undefined;
  start: number;
  end: number;
  code: number;
  /** As TypeScript numbers them: 0 is a warning and 1 an error. */
  category: number;
  message: string;
  related: Finding[];
}

/** A finding that is about no file. */
export function projectError(code: number, message: string): Finding {
  return { file: undefined, start: 0, end: 0, code, category: 1, message, related: [] };
}

export const isError = ({ category }: Finding): boolean => category === 1;

export type Options = Record<string, unknown>;

export interface CommandLine {
  options: Options;
  fileNames: string[];
  errors: Finding[];
}

export interface Configuration {
  /** The tsconfig. Undefined for files that are checked with none. */
  path: string | undefined;
  options: Options;
  /** As they are on disk, `.fts` files and components included. */
  fileNames: string[];
  /** The tsconfig of each project that this one references. */
  references: string[];
}

export type Stage = "config" | "syntax" | "setup" | "types" | "declarations";

export interface Program {
  findings(stage: Stage): Finding[];
  /** The text of a source file's declarations, and what stood in their way. */
  declarationsOf(file: string): { text: string | undefined; findings: Finding[] };
}

export interface Compiler {
  /** Whether it is TypeScript 7, which words some of its output differently. */
  isNative: boolean;
  /** Whether a file's declarations are written from its symbols, and not from its syntax. */
  declaresBySymbol(file: string): boolean;
  parseCommandLine(args: string[]): CommandLine;
  parseConfigFile(path: string): Configuration;

  /**
   * An import from a referenced project leads to its source, built or not. Each program takes the
   * place of the one before.
   */
  createProgram(configuration: Configuration, overrides: Options): Program;
  /** `sourceOf` gives the text that a finding's positions refer to. */
  format(findings: Finding[], sourceOf: (file: string) => string, pretty: boolean): string;
  close(): void;
}

export type CompilerFactory = (disk: Disk) => Compiler;

/** `name` is a package, or the path of one. */
export async function loadCompiler(
  name: string,
  neededBy: string,
  folder: string,
): Promise<CompilerFactory> {
  const specifier = name.startsWith(".") ? resolve(name) : name;
  const { version } = loadPeer<{ version: string }>(
    isAbsolute(specifier) ? join(specifier, "package.json") : specifier,
    neededBy,
    folder,
  );
  if (parseInt(version) < 7) {
    const { classicCompilers } = await import("./classic.ts");
    return classicCompilers(loadPeer(specifier, neededBy, folder));
  }
  const { nativeCompiler } = await import("./native.ts");
  const { nativeApi } = await import("./native-api.ts");
  const api = nativeApi(packageFile(specifier, folder), version, neededBy);
  return (disk) => nativeCompiler(api, disk);
}

function packageFile(specifier: string, folder: string): string {
  const manifest = `${specifier}/package.json`;
  try {
    return createRequire(join(folder, "package.json")).resolve(manifest);
  } catch {
    return createRequire(import.meta.url).resolve(manifest);
  }
}
