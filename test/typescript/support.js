import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { funq } from "../support/command.js";
import { makeProject, root } from "../support/project.js";

const VERSIONS = { 5: "typescript-5", 6: "typescript", 7: "typescript-7" };

export const packageOf = (version) => join(root, "node_modules", VERSIONS[version]);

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
