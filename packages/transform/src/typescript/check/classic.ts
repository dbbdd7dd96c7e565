/** TypeScript 5 and 6, which run in this process. */
import type TS from "typescript";
import type { Compiler, Configuration, Finding } from "./compiler.ts";
import type { Disk } from "./disk.ts";

export function classicCompiler(ts: typeof TS, disk: Disk): Compiler {
  const system: TS.System = {
    ...ts.sys,
    fileExists: (path) => ts.sys.fileExists(path) || disk.invents(path),
    readFile: (path) => disk.readFile(path) ?? ts.sys.readFile(path),
  };

  const toFinding = (diagnostic: TS.DiagnosticRelatedInformation | TS.Diagnostic): Finding => ({
    file: diagnostic.file?.fileName,
    start: diagnostic.start ?? 0,
    end: (diagnostic.start ?? 0) + (diagnostic.length ?? 0),
    code: diagnostic.code,
    category: diagnostic.category,
    message: ts.flattenDiagnosticMessageText(diagnostic.messageText, system.newLine),
    related: ((diagnostic as TS.Diagnostic).relatedInformation ?? []).map(toFinding),
  });

  const toConfiguration = (parsed: TS.ParsedCommandLine): Configuration => ({
    options: parsed.options,
    fileNames: parsed.fileNames,
    references: parsed.projectReferences,
    errors: ts.getConfigFileParsingDiagnostics(parsed).map(toFinding),
  });

  return {
    declaresBySymbol: (file) => /\.[cm]?jsx?$/.test(file),

    parseCommandLine: (args) => toConfiguration(ts.parseCommandLine(args)),

    parseConfigFile(path) {
      const fatal: Finding[] = [];
      const host: TS.ParseConfigFileHost = {
        ...ts.sys,
        onUnRecoverableConfigFileDiagnostic: (diagnostic) => fatal.push(toFinding(diagnostic)),
      };
      const custom = {
        extension: ".fts",
        isMixedContent: false,
        scriptKind: ts.ScriptKind.Deferred,
      };
      const parsed = ts.getParsedCommandLineOfConfigFile(
        path,
        undefined,
        host,
        undefined,
        undefined,
        [custom],
      );
      return parsed ? toConfiguration(parsed) : { options: {}, fileNames: [], errors: fatal };
    },

    createProgram(configuration) {
      const options = configuration.options as TS.CompilerOptions;
      const host = Object.assign(ts.createCompilerHost(options), {
        fileExists: system.fileExists,
        readFile: system.readFile,
        jsDocParsingMode: ts.JSDocParsingMode?.ParseForTypeErrors,
      });
      const program = ts.createProgram({
        rootNames: configuration.fileNames,
        projectReferences: configuration.references as TS.ProjectReference[] | undefined,
        options,
        host,
      });
      const stages = {
        syntax: () => program.getSyntacticDiagnostics(),
        setup: () => [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()],
        types: () => program.getSemanticDiagnostics(),
        declarations: () => program.getDeclarationDiagnostics(),
      };
      return {
        findings: (stage) => stages[stage]().map(toFinding),
        declarationsOf(file) {
          let text: string | undefined;
          const source = program.getSourceFile(file);
          const result =
            source && program.emit(source, (_, output) => (text = output), undefined, true);
          return { text, findings: result?.diagnostics.map(toFinding) ?? [] };
        },
      };
    },

    format(findings, sourceOf, pretty) {
      const files = new Map<string, TS.SourceFile>();
      const fileOf = (name: string): TS.SourceFile | undefined => {
        if (!files.has(name)) {
          files.set(name, ts.createSourceFile(name, sourceOf(name), ts.ScriptTarget.Latest));
        }
        return files.get(name);
      };
      const toDiagnostic = ({
        file,
        start,
        end,
        message,
        related,
        ...rest
      }: Finding): TS.Diagnostic => ({
        ...rest,
        file: file === undefined ? undefined : fileOf(file),
        start,
        length: end - start,
        messageText: message,
        relatedInformation: related.length > 0 ? related.map(toDiagnostic) : undefined,
      });
      const host: TS.FormatDiagnosticsHost = {
        getCanonicalFileName: (name) => name,
        getCurrentDirectory: system.getCurrentDirectory,
        getNewLine: () => system.newLine,
      };
      return findings
        .map((finding) =>
          pretty
            ? ts.formatDiagnosticsWithColorAndContext([toDiagnostic(finding)], host) +
              system.newLine
            : ts.formatDiagnostic(toDiagnostic(finding), host),
        )
        .join("");
    },

    close() {},
  };
}
