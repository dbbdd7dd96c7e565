// A folder with the frameworks, and with funq installed from its tarball, for projects to lie in.
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  copyFileSync,
  cpSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { blocksOf } from "../docs/pages.js";
import { succeed } from "../hosts/support.js";
import { makeProject, root } from "../support/project.js";

const ENVIRONMENT = { NODE_ENV: undefined, NEXT_TELEMETRY_DISABLED: "1", npm_config_yes: "false" };

/** Turbopack follows no link out of the workspace, so the files are shared or copied. */
function mirror(from, to) {
  mkdirSync(to);
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [from, to].map((folder) => join(folder, entry.name));
    if (entry.isDirectory()) mirror(source, target);
    else if (entry.isSymbolicLink()) symlinkSync(readlinkSync(source), target);
    else {
      try {
        linkSync(source, target);
      } catch {
        copyFileSync(source, target);
      }
    }
  }
}

export const shell = (line, dir) => succeed("sh", ["-c", line], dir, ENVIRONMENT);

/** The manual's line that starts so, without its comment. */
export function documentedLine(start) {
  const lines = blocksOf("docs/hosts.md")
    .filter(({ language }) => language === "sh")
    .flatMap(({ text }) => text.split("\n"));
  return lines.find((line) => line.startsWith(start)).replace(/ +#.*/, "");
}

/** Gives the folder for the projects. */
export function makeWorkspace() {
  // Turbopack takes the folder of the lock file for the root.
  const dir = makeProject({ "package-lock.json": "{}", "apps/package.json": "{}" });
  rmSync(join(dir, "node_modules"), { recursive: true });
  mirror(join(root, "test/frameworks/tools/node_modules"), join(dir, "node_modules"));
  succeed("npm", ["pack", "--ignore-scripts", "--pack-destination", dir], root);
  const install = documentedLine("npm install /path/to/").replace("/path/to", "..");
  shell(`${install} --no-package-lock --no-audit --no-fund --prefer-offline`, join(dir, "apps"));
  return join(dir, "apps");
}

/** A fixture's `start` is the project before funq, and its `program` is what a user writes afterwards. */
export function copyFixture(name, part, dir) {
  cpSync(join(__dirname, "fixtures", name, part), dir, { recursive: true });
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Runs `steps` beside a server that listens on `$PORT`, and stops it. */
export async function withServer(line, dir, steps) {
  const port = await freePort();
  const env = { ...process.env, ...ENVIRONMENT, JEST_WORKER_ID: undefined, PORT: port };
  // In a group of its own, so that what npm starts ends with it.
  const server = spawn("sh", ["-c", line], { cwd: dir, env, detached: true });
  const closed = once(server, "close");
  let output = "";
  for (const stream of [server.stdout, server.stderr])
    stream.on("data", (data) => (output += data));
  const origin = `http://127.0.0.1:${port}`;
  try {
    const giveUp = Date.now() + 120_000;
    while (!(await fetch(origin).catch(() => false))) {
      if (server.exitCode !== null || Date.now() > giveUp) throw new Error(`${line}: ${output}`);
      await pause(100);
    }
    return await steps(origin);
  } finally {
    if (server.exitCode === null) process.kill(-server.pid, "SIGKILL");
    await closed;
  }
}
