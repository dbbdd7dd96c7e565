/** The .d.ts files of `funq build --declaration`. */
import { join, parse } from "node:path";
import { loadCompiler, type Finding } from "./check/compiler.ts";
import { absolute, gatewayOptions } from "./check/disk.ts";
import { findConfig, withSession } from "./check/session.ts";
import { ERROR_CODE } from "./view/mapping.ts";
import { withoutCopyMarks } from "./view/multis.ts";
import { JSDOC_MARK } from "./view/signatures.ts";

/** For a folder with no tsconfig. */
const DEFAULTS = "--strict --target esnext --module preserve --jsx preserve".split(" ");

export interface Declarations {
  /** For each source file, the text of its declarations. */
  outputs: Map<string, string>;
  /** What stood in the way, as tsc would print it. Type errors do not. */
  errors: string;
}

export async function declarations(
  files: string[],
  folder: string,
  typescript = "typescript",
): Promise<Declarations> {
  const createCompiler = await loadCompiler(typescript, "funq build --declaration", folder);
  return withSession(createCompiler, { forDeclarations: true }, (session) => {
    const { compiler } = session;
    const path = findConfig(folder);
    const base = path
      ? compiler.parseConfigFile(path)
      : { path, options: {}, fileNames: [], references: [] };
    const fileNames = [...files, ...base.fileNames];
    const overrides = {
      ...(path ? {} : compiler.parseCommandLine(DEFAULTS).options),
      ...gatewayOptions(fileNames),
      allowJs: true,
      declaration: true,
      emitDeclarationOnly: true,
      declarationMap: false,
      noEmit: false,
      noEmitOnError: false,
      composite: false,
      incremental: false,
      tsBuildInfoFile: undefined,
      outFile: undefined,
      declarationDir: undefined,
      // Nothing is written, but TypeScript refuses an output whose path is that of an input.
      rootDir: absolute(parse(folder).root),
      outDir: absolute(join(folder, "node_modules", ".declarations")),
    };
    const program = session.createProgram({ ...base, fileNames }, overrides);
    const own = new Set(files.map(absolute));
    // A tsconfig that happens to list no file is as good for its options as any.
    const NO_INPUTS = 18003;
    const findings: Finding[] = [
      ...program.findings("config").filter(({ code }) => code !== NO_INPUTS),
      ...program.findings("syntax").filter(({ file }) => own.has(file ?? "")),
    ];
    const outputs = new Map<string, string>();
    for (const file of findings.length > 0 ? [] : files) {
      const result = program.declarationsOf(file);
      findings.push(...result.findings);
      const { text } = result;
      if (text !== undefined)
        outputs.set(file, forConsumers(compiler.declaresBySymbol(file) ? mended(text) : text));
      else if (result.findings.length === 0) findings.push(notWritten(file));
    }
    return { outputs, errors: session.format(findings, false) };
  });
}

/** What writes the declarations of a .js file expects no `type` and no `abstract` in it. */
function mended(text: string): string {
  const isExported = (name: string): boolean =>
    [`export const ${name}:`, `export function ${name}(`].some((each) => text.includes(each));
  return text
    .replace(/^type ([\w$]+) =/gm, (line, name: string) =>
      isExported(name) ? `export ${line}` : line,
    )
    .replace(/^( +)abstract (?!new\b)/gm, "$1");
}

function forConsumers(text: string): string {
  return withoutCopyMarks(text)
    .replaceAll(JSDOC_MARK, "")
    .replace(/((?:from |import ?\(?)["']\.[^"'\n]*)\.fts(?=["'])/g, "$1.js");
}

function notWritten(file: string): Finding {
  const message =
    "TypeScript cannot write this file's declarations. Annotate the results of what it exports.";
  return { file, start: 0, end: 0, code: ERROR_CODE, category: 1, message, related: [] };
}
