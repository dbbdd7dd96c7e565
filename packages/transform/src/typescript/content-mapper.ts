/** The process that TypeScript 7 starts to read `.fts` files. It speaks JSON-RPC on stdin and stdout. */
import { createHash } from "node:crypto";
import { dirname } from "node:path";
import { isCompileError, resolveProject } from "@funq/parser";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { isReportable } from "../support/errors.ts";
import { loadPeer } from "../support/peers.ts";
import type { Options } from "./check/compiler.ts";
import { readText } from "./check/disk.ts";
import { nativeResolver } from "./check/native.ts";
import { mappedOutput } from "./editor/mapped-output.ts";
import { createWorkspace, type Workspace } from "./view/workspace.ts";

interface OpenProject {
  configFileName: string;
  projectHandle: string;
  compilerOptions: Options;
}

interface Transform {
  fileName: string;
  content: string;
  projectHandle: string;
}

/** The editor may run a TypeScript of its own. With none in the project, only relative imports are followed. */
function resolverFor(folder: string): ReturnType<typeof nativeResolver> | undefined {
  try {
    return nativeResolver(loadPeer("typescript/sync", "funq", folder));
  } catch (error) {
    if (isReportable(error)) return undefined;
    throw error;
  }
}

function settingsOf(configFileName: string): { configIdentity: string; watchedFiles: string[] } {
  try {
    const { cacheKey, dependencies } = resolveProject(configFileName || undefined);
    return {
      configIdentity: createHash("sha256").update(cacheKey).digest("hex"),
      watchedFiles: dependencies,
    };
  } catch (error) {
    // Each file shows the error, until the settings are mended.
    if (!isCompileError(error)) throw error;
    return { configIdentity: error.reason, watchedFiles: error.filename ? [error.filename] : [] };
  }
}

const projects = new Map<string, { workspace: Workspace; close(): void }>();
const connection = createMessageConnection(process.stdin, process.stdout);

connection.onRequest("initialize", () => ({
  positionEncoding: "utf-16",
  diagnosticSource: "funq",
}));

connection.onRequest(
  "openProject",
  ({ configFileName, projectHandle, compilerOptions }: OpenProject) => {
    let resolver: ReturnType<typeof resolverFor>;
    const workspace = createWorkspace({
      readFile: readText,
      resolveModule: (specifier, importer) =>
        (resolver ??= resolverFor(dirname(importer)))?.resolveModule(
          specifier,
          importer,
          compilerOptions,
        ),
    });
    projects.set(projectHandle, { workspace, close: () => resolver?.close() });
    return settingsOf(configFileName);
  },
);

connection.onRequest("closeProject", ({ projectHandle }: { projectHandle: string }) => {
  projects.get(projectHandle)?.close();
  projects.delete(projectHandle);
  return null;
});

connection.onRequest("transform", ({ fileName, content, projectHandle }: Transform) =>
  mappedOutput(content, projects.get(projectHandle)?.workspace.viewOf(fileName, content)),
);

connection.onClose(() => projects.forEach((project) => project.close()));
connection.listen();
