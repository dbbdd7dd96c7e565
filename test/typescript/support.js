import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { funq } from "../support/command.js";
import { makeProject, root } from "../support/project.js";

const VERSIONS = {
  5: "node_modules/typescript-5",
  6: "node_modules/typescript",
  "7.0": "test/hosts/tools/node_modules/typescript-7.0",
  7: "node_modules/typescript-7",
};

export const packageOf = (version) => join(root, VERSIONS[version]);

export const lines = (...each) => `${each.join("\n")}\n`;

export const outcome = ({ status, stdout, stderr }) => ({
  status,
  stdout: stdout.trimEnd(),
  stderr,
});

/** `a.ts(1,2) TS2322` for each error. */
export const places = ({ stdout }) =>
  [...stdout.matchAll(/^(\S+): error (TS\d+)/gm)].map(([, place, code]) => `${place} ${code}`);

export const STRICT = {
  strict: true,
  target: "es2022",
  lib: ["es2022"],
  module: "nodenext",
  types: [],
  skipLibCheck: true,
};

export const tsconfig = (options = {}, rest = {}) =>
  JSON.stringify({ compilerOptions: { ...STRICT, ...options }, ...rest });

export function check(dir, version, ...args) {
  return funq(["check", "--typescript", packageOf(version), ...args], dir);
}

/** A copy of a folder of fixtures as a project, and the text of each of its files. */
export function fixtureProject(name, packages) {
  const from = join(__dirname, "fixtures", name);
  const dir = makeProject({}, packages);
  cpSync(from, dir, { recursive: true });
  const read = (file) => [file, readFileSync(join(from, file), "utf8")];
  return { dir, files: Object.fromEntries(readdirSync(from).map(read)) };
}

/** The line and column, both from 1, of an index in a text. */
export function positionOf(text, index) {
  const lines = text.slice(0, index).split("\n");
  return { line: lines.length, column: lines.at(-1).length + 1 };
}
