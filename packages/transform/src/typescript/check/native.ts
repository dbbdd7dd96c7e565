/** TypeScript 7, which runs in a process of its own and asks this one for files. */
import type { Program as NativeProgram } from "typescript-7/sync";
import { isSourceFile } from "../../support/extensions.ts";
import { readText } from "../../support/read-source.ts";
import type { Compiler, Configuration, Finding, Options, Program } from "./compiler.ts";
import { absolute, checkerNames, type Disk } from "./disk.ts";
import { ftsImportFinder } from "./imports.ts";
import { toFinding, type NativeApi, type Server } from "./native-api.ts";
import { amendConfig, fromListedName, isForeign, listedEntries } from "./native-config.ts";
import { referencesIn, withListedNames, type AmendedConfig } from "./native-config.ts";
import { formatFinding } from "./native-format.ts";

/** The tsconfig that is made up for files that have none. */
const UNCONFIGURED = "tsconfig.funq-check.json";

/** A content mapper is for the editor. Here it would claim the `.fts` files, and not be run. */
const NO_MAPPERS = { contentMappers: [] };

const fileList = (fileNames: string[]): Options => ({
  files: checkerNames(fileNames),
  include: [],
});

function noteListing({ inputs }: Disk, folder: string): void {
  inputs?.note(`entries of ${folder}`, () => {
    const { files, directories } = listedEntries(folder);
    const counts = (name: string): boolean => isSourceFile(name) || /\.([cm]?ts|json)$/.test(name);
    return [...files.filter(counts), ...directories].filter((name) => name[0] !== ".").join();
  });
}

export function nativeCompiler(startServer: NativeApi, disk: Disk): Compiler {
  const configurations = new Map<string, Configuration>();
  const notePath = disk.inputs && ((path: string) => void disk.inputs?.notePath(path));
  const configReader = startServer({
    directoryExists: notePath,
    fileExists: notePath,
    readFile(path) {
      disk.inputs?.notePath(path);
      const text = readText(path);
      return text && withListedNames(text);
    },
    getAccessibleEntries(folder) {
      noteListing(disk, folder);
      const entries = listedEntries(folder);
      return entries.files.some((name) => name !== fromListedName(name)) ? entries : undefined;
    },
  });
  // A server remembers each tsconfig, whose text here depends on which project is being checked.
  let checker: Server | undefined;

  /**
   * Most of a server's calls ask whether a file exists, and are a third of a check's time. So unless
   * it `invents` files it is not told of any, and is started again if it meets an import of one.
   */
  function open(
    path: string,
    configs: Map<string, AmendedConfig>,
    invents: boolean,
  ): [Server, NativeProgram] {
    const importsFts = ftsImportFinder();
    let isMisled = false;
    checker?.close();
    checker = startServer({
      directoryExists: notePath,
      readFile(file) {
        const text = disk.readFile(file);
        if (!invents && text) isMisled ||= importsFts(file, text);
        return configs.get(file)?.text ?? text;
      },
      fileExists: invents
        ? (file) => configs.has(file) || disk.invents(file) || undefined
        : undefined,
    });
    const program = checker.openProject(path);
    if (!program) throw new Error(`TypeScript did not open ${path}.`);
    return isMisled ? open(path, configs, true) : [checker, program];
  }

  function createProgram({ fileNames, ...own }: Configuration, overrides: Options): Program {
    const path = own.path ?? absolute(UNCONFIGURED);
    const amended = new Map<string, AmendedConfig>();
    const amend = (file: string, members: Options): unknown =>
      amended.set(file, amendConfig(readText(file) ?? "", { ...members, ...NO_MAPPERS }));
    for (const [file, other] of configurations) {
      if (other.fileNames.some(isForeign)) amend(file, fileList(other.fileNames));
    }
    const listsItself = !amended.has(path) && fileNames === configurations.get(path)?.fileNames;
    amend(path, { compilerOptions: overrides, ...(listsItself ? {} : fileList(fileNames)) });

    const all = [...configurations.values()].flatMap((each) => each.fileNames).concat(fileNames);
    const invents = !own.path || !!disk.inputs || all.some((name) => name.endsWith(".fts"));
    const [server, program] = open(path, amended, invents);

    function inRealText(finding: Finding): Finding {
      const config = amended.get(finding.file ?? "");
      const related = finding.related.map(inRealText);
      if (!config) return { ...finding, related };
      const [start, end] = [finding.start, finding.end].map(config.realIndex);
      return start === undefined || finding.file === absolute(UNCONFIGURED)
        ? { ...finding, related, file: undefined }
        : { ...finding, related, start, end: end ?? start };
    }

    const stages = {
      config: () => program.getConfigFileParsingDiagnostics(),
      syntax: () => program.getSyntacticDiagnostics(),
      setup: () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
      types: () => [...program.getBindDiagnostics(), ...program.getSemanticDiagnostics()],
      declarations: () => program.getDeclarationDiagnostics(),
    };
    return {
      findings: (stage) => stages[stage]().map((diagnostic) => inRealText(toFinding(diagnostic))),
      declarationsOf(file) {
        const { outputFiles, diagnostics } = server.declarationEmit(program, file);
        return { text: [...outputFiles.values()][0]?.text, findings: diagnostics.map(toFinding) };
      },
    };
  }

  return {
    isNative: true,

    declaresBySymbol: () => false,

    parseCommandLine: (args) => configReader.parseCommandLine(args),

    parseConfigFile(file) {
      const path = absolute(file);
      const { options, fileNames } = configReader.parseConfigFile(path);
      const references = referencesIn(readText(path) ?? "", path);
      const found = { path, options, references, fileNames: (fileNames ?? []).map(fromListedName) };
      configurations.set(path, found);
      return found;
    },

    createProgram,

    format: (findings, sourceOf, pretty) =>
      findings.map((finding) => formatFinding(finding, sourceOf, pretty)).join(""),

    close() {
      configReader.close();
      checker?.close();
    },
  };
}
