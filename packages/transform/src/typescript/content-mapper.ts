/** The process that TypeScript 7 starts to read `.fts` files. It speaks JSON-RPC on stdin and stdout. */
import { createHash } from "node:crypto";
import { isCompileError, resolveProject } from "@funq/parser";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { mappedOutput } from "./editor/mapped-output.ts";
import { createWorkspace, type Workspace } from "./view/workspace.ts";

interface OpenProject {
  configFileName: string;
  projectHandle: string;
}

interface Transform {
  fileName: string;
  content: string;
  projectHandle: string;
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

const projects = new Map<string, Workspace>();
const connection = createMessageConnection(process.stdin, process.stdout);

connection.onRequest("initialize", () => ({
  positionEncoding: "utf-16",
  diagnosticSource: "funq",
}));

connection.onRequest("openProject", ({ configFileName, projectHandle }: OpenProject) => {
  projects.set(projectHandle, createWorkspace());
  return settingsOf(configFileName);
});

connection.onRequest("closeProject", ({ projectHandle }: { projectHandle: string }) => {
  projects.delete(projectHandle);
  return null;
});

connection.onRequest("transform", ({ fileName, content, projectHandle }: Transform) =>
  mappedOutput(content, projects.get(projectHandle)?.viewOf(fileName, content)),
);

connection.listen();
