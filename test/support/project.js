// Makes projects on disk, with this checkout installed as `funq`, and runs Node in them.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export const root = join(__dirname, "../..");
export const cli = join(root, "dist/cli.js");

const made = [];
afterAll(() => made.forEach((dir) => rmSync(dir, { recursive: true, force: true })));

export function writeFiles(dir, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), content);
  }
}

/** A temporary folder with `files`, `funq`, and the named `packages` of this checkout. */
export function makeProject(files, packages = []) {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), "funq-")));
  made.push(dir);
  writeFiles(dir, { "package.json": '{ "type": "module" }', ...files });
  for (const name of ["funq", ...packages]) {
    const link = join(dir, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(name === "funq" ? root : join(root, "node_modules", name), link, "junction");
  }
  return dir;
}

/** Gives `{ status, stdout, stderr }`. */
export function node(args, cwd = root, options = {}) {
  return spawnSync(process.execPath, args, { cwd, encoding: "utf8", ...options });
}
