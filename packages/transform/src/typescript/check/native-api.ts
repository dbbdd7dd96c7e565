/** The API of TypeScript 7, with what differs between 7.0 and later versions evened out. */
import type { ChildProcess } from "node:child_process";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type * as Files from "typescript-7/fs";
import type * as Native from "typescript-7/sync";
import { userError } from "../../support/errors.ts";
import type { CommandLine, Finding, Options } from "./compiler.ts";
import { askCommandLine, asWritten } from "./native-command-line.ts";

/** Each gives undefined to leave the answer to the real disk, as does one that is left out. */
export interface FileCallbacks {
  readFile(path: string): string | undefined;
  fileExists?: (path: string) => true | undefined;
  directoryExists?: (path: string) => undefined;
  getAccessibleEntries?: (folder: string) => Files.FileSystemEntries | undefined;
}

/** One process of the compiler. */
export interface Server {
  parseCommandLine(args: string[]): CommandLine;
  parseConfigFile(path: string): { options: Options; fileNames: readonly string[] };
  openProject(path: string): Native.Program | undefined;
  declarationEmit: (program: Native.Program, file: string) => Emitted;
  close(): void;
}

type Emitted = ReturnType<Native.Program["getDeclarationEmit"]>;

export type NativeApi = (files: FileCallbacks) => Server;

function messageOf({ text, messageChain = [] }: Native.Diagnostic, depth = 1): string {
  const causes = messageChain.map((each) => `\n${"  ".repeat(depth)}${messageOf(each, depth + 1)}`);
  return text + causes.join("");
}

export function toFinding(diagnostic: Native.Diagnostic): Finding {
  return {
    file: diagnostic.fileName || undefined,
    start: diagnostic.pos,
    end: diagnostic.end,
    code: diagnostic.code,
    category: diagnostic.category,
    message: messageOf(diagnostic),
    related: diagnostic.relatedInformation?.map(toFinding) ?? [],
  };
}

function stableServer(load: NodeJS.Require, files: FileCallbacks): Server {
  const { API }: typeof Native = load("typescript/sync");
  const { serverFS }: typeof Files = load("typescript/fs");
  const useOS: typeof serverFS.useOS = serverFS.useOS;
  const { fileExists, directoryExists, getAccessibleEntries: entriesOf } = files;
  const api = new API({
    cwd: process.cwd(),
    fs: {
      readFile: (path) => files.readFile(path) ?? useOS,
      fileExists: fileExists ? (path) => fileExists(path) ?? useOS : useOS,
      directoryExists: directoryExists ? (path) => directoryExists(path) ?? useOS : useOS,
      getAccessibleEntries: entriesOf ? (folder) => entriesOf(folder) ?? useOS : useOS,
      realpath: useOS,
      stat: useOS,
      writeFile: serverFS.error,
      removeFile: serverFS.error,
    },
  });
  return {
    parseCommandLine(args) {
      const { options, fileNames, errors } = api.parseCommandLine(args);
      return {
        options: asWritten({ ...options }, args),
        fileNames: [...fileNames],
        errors: errors.map(toFinding),
      };
    },
    parseConfigFile(path) {
      const { options, fileNames } = api.parseConfigFile(path);
      return { options: { ...options }, fileNames };
    },
    openProject: (path) =>
      api.createSnapshot({ openProjects: [path] }).getConfiguredProject(path)?.program,
    declarationEmit: (program, file) => program.getDeclarationEmit([file]),
    close: () => api.close(),
  };
}

/** What is used of 7.0's `typescript/unstable/sync`. */
interface UnstableApi extends Pick<Server, "parseConfigFile"> {
  client: { channel: { child: ChildProcess }; close(): void };
  updateSnapshot(changes: { openProjects: string[] }): {
    getProject(path: string): { program: Native.Program } | undefined;
  };
}

/** `manifest` is the path of TypeScript's package.json. */
export function nativeApi(manifest: string, version: string, neededBy: string): NativeApi {
  // From inside the package, its own name leads to it whatever it was installed as.
  const load = createRequire(manifest);
  if (!version.startsWith("7.0.")) return (files) => stableServer(load, files);
  return (files) => {
    const { API } = load("typescript/unstable/sync");
    const api: UnstableApi = new API({ cwd: process.cwd(), fs: files });
    return {
      parseCommandLine: (args) => askCommandLine(join(dirname(manifest), "bin/tsc"), args),
      parseConfigFile: (path) => api.parseConfigFile(path),
      openProject: (path) => api.updateSnapshot({ openProjects: [path] }).getProject(path)?.program,
      declarationEmit() {
        throw userError(
          "typescript_unsupported",
          `${neededBy} cannot get declarations from TypeScript ${version}, whose API does not write them. Install 7.1 or later, or 6.`,
        );
      },
      close() {
        // Given the chance, the process now and then prints "context canceled" as it ends.
        api.client.channel.child.kill("SIGKILL");
        api.client.close();
      },
    };
  };
}
