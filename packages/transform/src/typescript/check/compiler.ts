/** What `funq check` needs of TypeScript, whose versions 6 and 7 have no API in common. */
import { createRequire } from "node:module";
import { isAbsolute, join, resolve } from "node:path";
import { userError } from "../../support/errors.ts";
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

export type Options = Record<string, unknown>;

export interface Configuration {
  options: Options;
  fileNames: readonly string[];
  references?: readonly unknown[] | undefined;
  errors: Finding[];
}

export interface Program {
  findings(stage: "syntax" | "setup" | "types" | "declarations"): Finding[];
  /** The text of a source file's declarations, and what stood in their way. */
  declarationsOf(file: string): { text: string | undefined; findings: Finding[] };
}

export interface Compiler {
  /** Whether a file's declarations are written from its symbols, and not from its syntax. */
  declaresBySymbol(file: string): boolean;
  parseCommandLine(args: string[]): Configuration;
  parseConfigFile(path: string): Configuration;

  createProgram(configuration: Configuration): Program;
  /** `sourceOf` gives the text that a finding's positions refer to. */
  format(findings: Finding[], sourceOf: (file: string) => string, pretty: boolean): string;
  close(): void;
}

/** `name` is a package, or the path of one. */
export async function loadCompiler(
  name: string,
  neededBy: string,
  folder: string,
): Promise<(disk: Disk) => Compiler> {
  const specifier = name.startsWith(".") ? resolve(name) : name;
  const { version } = loadPeer<{ version: string }>(
    isAbsolute(specifier) ? join(specifier, "package.json") : specifier,
    neededBy,
    folder,
  );
  if (parseInt(version) < 7) {
    const { classicCompiler } = await import("./classic.ts");
    return (disk) => classicCompiler(loadPeer(specifier, neededBy, folder), disk);
  }
  if (version.startsWith("7.0.")) {
    throw userError(
      "typescript_unsupported",
      `${neededBy} cannot drive TypeScript ${version}, which has no API. Install 7.1 or later, or 6.`,
    );
  }
  const { nativeCompiler } = await import("./native.ts");
  // From inside the package, its own name leads to it whatever it was installed as.
  const load = createRequire(packageFile(specifier, folder));
  return (disk) => nativeCompiler(load("typescript/sync"), load("typescript/fs"), disk);
}

function packageFile(specifier: string, folder: string): string {
  const manifest = `${specifier}/package.json`;
  try {
    return createRequire(join(folder, "package.json")).resolve(manifest);
  } catch {
    return createRequire(import.meta.url).resolve(manifest);
  }
}
