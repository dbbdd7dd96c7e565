/** TypeScript 5 and 6, which run in this process. */
import type TS from "typescript";
import { isDeclarationFile } from "../../support/extensions.ts";
import type { Compiler, CompilerFactory, Finding } from "./compiler.ts";
import { checkerNames, FOREIGN_EXTENSIONS, type Disk } from "./disk.ts";

type Parses = Map<string, TS.SourceFile>;

/** The compilers share their parses of declaration files, which are most of what a check reads. */
export function classicCompilers(ts: typeof TS): CompilerFactory {
  const parses: Parses = new Map();
  return (disk) => classicCompiler(ts, disk, parses);
}

function systemOver(system: TS.System, disk: Disk): TS.System {
  return {
    ...system,
    fileExists: (path) => disk.invents(path) || system.fileExists(path),
    readFile: (path) => disk.readFile(path) ?? system.readFile(path),
    directoryExists(path) {
      disk.inputs?.notePath(path);
      return system.directoryExists(path);
    },
    readDirectory(...query) {
      disk.inputs?.note(JSON.stringify(query), () => system.readDirectory(...query).join());
      return system.readDirectory(...query);
    },
  };
}

function withSharedParses(host: TS.CompilerHost, parses: Parses): TS.CompilerHost["getSourceFile"] {
  const parse = host.getSourceFile;
  return (name, settings, ...rest) => {
    if (!isDeclarationFile(name)) return parse(name, settings, ...rest);
    const { languageVersion, impliedNodeFormat } = settings as TS.CreateSourceFileOptions;
    const key = [name, languageVersion, impliedNodeFormat].join();
    const known = parses.get(key);
    if (known && known.text === host.readFile(name)) return known;
    const file = parse(name, settings, ...rest);
    if (file) parses.set(key, file);
    return file;
  };
}

function classicCompiler(ts: typeof TS, disk: Disk, parses: Parses): Compiler {
  const system = systemOver(ts.sys, disk);
  const configs = new Map<string | undefined, TS.ParsedCommandLine>();

  const toFinding = (diagnostic: TS.DiagnosticRelatedInformation | TS.Diagnostic): Finding => ({
    file: diagnostic.file?.fileName,
    start: diagnostic.start ?? 0,
    end: (diagnostic.start ?? 0) + (diagnostic.length ?? 0),
    code: diagnostic.code,
    category: diagnostic.category,
    message: ts.flattenDiagnosticMessageText(diagnostic.messageText, system.newLine),
    related: ((diagnostic as TS.Diagnostic).relatedInformation ?? []).map(toFinding),
  });

  function readConfig(path: string): TS.ParsedCommandLine {
    const errors: TS.Diagnostic[] = [];
    const host: TS.ParseConfigFileHost = {
      ...system,
      onUnRecoverableConfigFileDiagnostic: (diagnostic) => errors.push(diagnostic),
    };
    const extensions = FOREIGN_EXTENSIONS.map((extension) => ({
      extension,
      isMixedContent: false,
      scriptKind: ts.ScriptKind.Deferred,
    }));
    return (
      ts.getParsedCommandLineOfConfigFile(path, {}, host, undefined, undefined, extensions) ?? {
        options: {},
        fileNames: [],
        errors,
      }
    );
  }

  function referencedConfig(path: string): TS.ParsedCommandLine | undefined {
    const parsed = configs.get(path) ?? (system.fileExists(path) ? readConfig(path) : undefined);
    return parsed && { ...parsed, fileNames: checkerNames(parsed.fileNames) };
  }

  return {
    isNative: false,

    declaresBySymbol: (file) => /\.[cm]?jsx?$/.test(file),

    parseCommandLine(args) {
      const { options, fileNames, errors } = ts.parseCommandLine(args);
      return { options, fileNames, errors: errors.map(toFinding) };
    },

    parseConfigFile(path) {
      const parsed = readConfig(path);
      configs.set(path, parsed);
      const references = parsed.projectReferences?.map(ts.resolveProjectReferencePath) ?? [];
      return { path, options: parsed.options, fileNames: parsed.fileNames, references };
    },

    createProgram({ path, fileNames }, overrides) {
      const parsed = configs.get(path);
      // The options hold the tsconfig's text, for the places of errors, in a hidden property.
      const options: TS.CompilerOptions = Object.assign(
        Object.create(Object.prototype, Object.getOwnPropertyDescriptors(parsed?.options ?? {})),
        overrides,
      );
      const host = Object.assign(ts.createCompilerHost(options), {
        fileExists: system.fileExists,
        readFile: system.readFile,
        directoryExists: system.directoryExists,
        getParsedCommandLine: referencedConfig,
        useSourceOfProjectReferenceRedirect: () => true,
        jsDocParsingMode: ts.JSDocParsingMode?.ParseForTypeErrors,
      });
      host.getSourceFile = withSharedParses(host, parses);
      const program = ts.createProgram({
        rootNames: checkerNames(fileNames),
        projectReferences: parsed?.projectReferences,
        options,
        host,
      });
      const stages = {
        config: () => (parsed ? ts.getConfigFileParsingDiagnostics(parsed) : []),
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
