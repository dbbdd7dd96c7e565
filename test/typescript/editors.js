// Clients of the real servers, behind one interface. A place is given as text in the open file, in
// which `|` marks the position: at("area(|2)").
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader } from "vscode-jsonrpc/node";
import { packageOf, positionOf } from "./support.js";

function createDocuments(dir) {
  const texts = new Map();
  const textOf = (name) => texts.get(name) ?? readFileSync(join(dir, name), "utf8");
  return {
    texts,
    find(name, marked) {
      const index = textOf(name).indexOf(marked.replace("|", ""));
      if (index < 0) throw new Error(`${name} has no ${marked}`);
      return positionOf(textOf(name), index + marked.indexOf("|"));
    },
    /** `main.ts:3:port`, from positions that count from 1. */
    describe(path, start, end) {
      const name = relative(dir, path);
      const line = textOf(name).split("\n")[start.line - 1];
      const to = end.line === start.line ? end.column - 1 : undefined;
      return `${name}:${start.line}:${line.slice(start.column - 1, to)}`;
    },
  };
}

async function stop(server) {
  server.stdin.end();
  if (server.exitCode === null) await once(server, "exit");
}

export function startTsserver(dir, version) {
  const flags = ["--disableAutomaticTypingAcquisition", "--pluginProbeLocations", dir];
  const server = spawn(process.execPath, [join(packageOf(version), "lib/tsserver.js"), ...flags]);
  const documents = createDocuments(dir);
  const waiting = new Map();
  // A message's length counts the line break after it, which is valid JSON all the same.
  new StreamMessageReader(server.stdout).listen((message) =>
    waiting.get(message.request_seq)?.(message),
  );
  async function request(command, args) {
    const seq = waiting.size + 1;
    const answer = new Promise((resolve) => waiting.set(seq, resolve));
    server.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`);
    const { success, message, body } = await answer;
    if (!success) throw new Error(`${command}: ${message}`);
    return body;
  }
  function ask(command, name, marked) {
    const { line, column } = documents.find(name, marked);
    return request(command, { file: join(dir, name), line, offset: column });
  }
  const position = ({ line, offset }) => ({ line, column: offset });
  const describe = (file, { start, end }) =>
    documents.describe(file, position(start), position(end));

  return {
    request,
    async open(name, text) {
      documents.texts.set(name, text);
      await request("updateOpen", { openFiles: [{ file: join(dir, name), fileContent: text }] });
    },
    async diagnostics(name) {
      const file = join(dir, name);
      const all = [
        ...(await request("syntacticDiagnosticsSync", { file })),
        ...(await request("semanticDiagnosticsSync", { file })),
      ];
      return all.map((each) => `${describe(file, each)} ${each.code}`).sort();
    },
    async hover(name, marked) {
      const { displayString, documentation } = await ask("quickinfo", name, marked);
      return `${displayString}\n${documentation}`;
    },
    completions: async (name, marked) =>
      (await ask("completionInfo", name, marked)).entries.map((each) => each.name),
    definitions: async (name, marked) =>
      (await ask("definition", name, marked)).map((each) => describe(each.file, each)),
    renames: async (name, marked) =>
      (await ask("rename", name, marked)).locs
        .flatMap(({ file, locs }) =>
          locs.map((each) => describe(file, each) + (each.prefixText ?? "")),
        )
        .sort(),
    close: () => stop(server),
  };
}

export async function startLanguageServer(dir) {
  const server = spawn(process.execPath, [join(packageOf(7), "bin/tsc"), "--lsp", "--stdio"], {
    cwd: dir,
  });
  const documents = createDocuments(dir);
  const connection = createMessageConnection(server.stdout, server.stdin);
  connection.onRequest((method, { items } = {}) => items?.map(() => ({})) ?? null);
  connection.listen();
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: pathToFileURL(dir).href,
    initializationOptions: { runExternalCode: true },
    capabilities: {},
  });
  await connection.sendNotification("initialized", {});

  const uriOf = (name) => pathToFileURL(join(dir, name)).href;
  function ask(method, name, marked, more) {
    const { line, column } = documents.find(name, marked);
    return connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: uriOf(name) },
      position: { line: line - 1, character: column - 1 },
      ...more,
    });
  }
  const position = ({ line, character }) => ({ line: line + 1, column: character + 1 });
  const describe = (uri, { start, end }) =>
    documents.describe(fileURLToPath(uri), position(start), position(end));
  let version = 0;

  return {
    async open(name, text) {
      const textDocument = { uri: uriOf(name), version: ++version };
      const isOpen = documents.texts.has(name);
      documents.texts.set(name, text);
      await (isOpen
        ? connection.sendNotification("textDocument/didChange", {
            textDocument,
            contentChanges: [{ text }],
          })
        : connection.sendNotification("textDocument/didOpen", {
            textDocument: { ...textDocument, languageId: "typescript", text },
          }));
    },
    async diagnostics(name) {
      const textDocument = { uri: uriOf(name) };
      const { items } = await connection.sendRequest("textDocument/diagnostic", { textDocument });
      return items
        .filter(({ severity }) => severity === 1)
        .map(({ range, code }) => `${describe(uriOf(name), range)} ${code}`)
        .sort();
    },
    hover: async (name, marked) => (await ask("hover", name, marked)).contents.value,
    completions: async (name, marked) =>
      (await ask("completion", name, marked)).items.map(({ label }) => label.replace(/\?$/, "")),
    definitions: async (name, marked) =>
      (await ask("definition", name, marked)).map(({ uri, range }) => describe(uri, range)),
    renames: async (name, marked) =>
      Object.entries((await ask("rename", name, marked, { newName: "renamed" })).changes)
        .flatMap(([uri, edits]) => edits.map(({ range }) => describe(uri, range)))
        .sort(),
    async close() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      connection.dispose();
      await stop(server);
    },
  };
}
