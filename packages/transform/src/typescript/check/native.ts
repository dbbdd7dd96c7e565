/** TypeScript 7, which runs in a process of its own and asks this one for files. */
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type * as Files from "typescript-7/fs";
import type * as Native from "typescript-7/sync";
import { readText } from "../../support/read-source.ts";
import type { Compiler, Configuration, Finding } from "./compiler.ts";
import type { Disk } from "./disk.ts";

type Diagnostic = Native.Diagnostic;

// While a tsconfig is read, `a.fts` passes for `a.fts.ts`, there and in the listings of folders.
const withListedNames = (config: string): string => config.replace(/(?<=[^"])\.fts"/g, '.fts.ts"');
const fromListedName = (path: string): string => path.replace(/(?<!\.d)\.fts\.ts$/, ".fts");

/** A folder's entries, if it has any `.fts` file. */
function renamedEntries(folder: string): Files.FileSystemEntries | undefined {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  if (!names.some((name) => name.endsWith(".fts"))) return undefined;
  const isFolder = (name: string): boolean =>
    !!statSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory();
  return {
    files: names.filter((name) => !isFolder(name)).map((name) => name.replace(/\.fts$/, ".fts.ts")),
    directories: names.filter(isFolder),
    symlinks: undefined,
  };
}

function withLines(finding: Finding, sourceOf: (file: string) => string): Diagnostic {
  const { file, start, end, message, related, code, category } = finding;
  const base = { pos: start, end, code, category, text: message };
  if (file === undefined) return base;
  const source = sourceOf(file);
  const split = (text: string): string[] => text.split(/\r\n|[\n\r\u2028\u2029]/);
  const [startPosition, endPosition] = [start, end].map((index) => {
    const lines = split(source.slice(0, index));
    return { line: lines.length - 1, character: lines.at(-1)?.length ?? 0 };
  });
  const [first = 0, last = 0] = [startPosition?.line, endPosition?.line];
  return {
    ...base,
    fileName: file as Native.RootedFilePath,
    startPosition,
    endPosition,
    // Of a long span, tsc shows two lines at each end.
    sourceLines: split(source)
      .map((text, line) => ({ line, text }))
      .slice(first, last + 1)
      .filter(({ line }) => last - first < 4 || line < first + 2 || line > last - 2),
    relatedInformation: related.map((each) => withLines(each, sourceOf)),
  };
}

export function nativeCompiler(
  ts: typeof Native,
  { serverFS }: typeof Files,
  disk: Disk,
): Compiler {
  const useOS: typeof serverFS.useOS = serverFS.useOS;
  let isReadingConfig = false;
  const api = new ts.API({
    cwd: process.cwd(),
    fs: {
      readFile(path) {
        const config = isReadingConfig ? readText(path) : undefined;
        return (config === undefined ? disk.readFile(path) : withListedNames(config)) ?? useOS;
      },
      fileExists: (path) => disk.invents(path) || useOS,
      getAccessibleEntries: (folder) => renamedEntries(folder) ?? useOS,
      directoryExists: useOS,
      realpath: useOS,
      stat: useOS,
      writeFile: serverFS.error,
      removeFile: serverFS.error,
    },
  });

  const toFinding = (diagnostic: Diagnostic): Finding => ({
    file: diagnostic.fileName,
    start: diagnostic.pos,
    end: diagnostic.end,
    code: diagnostic.code,
    category: diagnostic.category,
    message: ts.flattenDiagnosticMessage(diagnostic, api.getNewLine()),
    related: diagnostic.relatedInformation?.map(toFinding) ?? [],
  });

  const toConfiguration = (parsed: Native.ParsedCommandLine): Configuration => ({
    options: { ...parsed.options },
    fileNames: parsed.fileNames.map(fromListedName),
    references: parsed.projectReferences,
    // The editor's content mapper is not run here, so its set-up is of no concern.
    errors: parsed.errors.filter(({ text }) => !/content ?mapper/i.test(text)).map(toFinding),
  });

  return {
    declaresBySymbol: () => false,

    parseCommandLine: (args) => toConfiguration(api.parseCommandLine(args)),

    parseConfigFile(path) {
      isReadingConfig = true;
      const parsed = api.parseConfigFile(path);
      isReadingConfig = false;
      return toConfiguration(parsed);
    },

    createProgram({ fileNames, options, references }) {
      const projectReferences = references as Native.CreateProgramOptions["projectReferences"];
      const program = api.createProgram(fileNames, options, { projectReferences });
      const stages = {
        syntax: () => program.getSyntacticDiagnostics(),
        setup: () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
        types: () => [...program.getBindDiagnostics(), ...program.getSemanticDiagnostics()],
        declarations: () => program.getDeclarationDiagnostics(),
      };
      return {
        findings: (stage) => stages[stage]().map(toFinding),
        declarationsOf(file) {
          const { outputFiles, diagnostics } = program.getDeclarationEmit([file]);
          return { text: [...outputFiles.values()][0]?.text, findings: diagnostics.map(toFinding) };
        },
      };
    },

    format(findings, sourceOf, pretty) {
      const diagnostics = findings.map((finding) => withLines(finding, sourceOf));
      if (!pretty) return ts.formatDiagnostics(diagnostics, api);
      const text = ts.formatDiagnosticsWithColorAndContext(diagnostics, api);
      return text && text + api.getNewLine();
    },

    close: () => api.close(),
  };
}
