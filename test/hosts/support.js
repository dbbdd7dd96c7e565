// One program that uses every keyword, and what it takes to put it through a host.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { spawnSync } from "node:child_process";
import { makeProject, root } from "../support/project.js";

const tools = join(__dirname, "tools/node_modules");

function readFolder(name) {
  const folder = join(__dirname, "fixtures", name);
  const files = readdirSync(folder, { recursive: true }).filter((file) => /\.\w+$/.test(file));
  return Object.fromEntries(files.map((file) => [file, readFileSync(join(folder, file), "utf8")]));
}

export const app = readFolder("app");

/** Tests of the program for jest and Vitest, and a file that they leave two lines of. */
export const specs = readFolder("specs");

export const APP_OUTPUT = `36 | by
roll | touch
it's $5 | "ada" | é | ü | true | HEY
<report> | page 1 | signed | page | tagged
before | save a! | after
argument_type
`;

export const nodes = {
  22: join(tools, ".node/22/bin/node"),
  24: join(tools, ".node/24/bin/node"),
};

/** The files that docs/hosts.md shows under a heading: the blocks that start with a file's name. */
export function documented(heading) {
  const page = readFileSync(join(root, "docs/hosts.md"), "utf8");
  const section = page.split(/^#+ /m).find((text) => text.startsWith(heading + "\n"));
  const blocks = [...section.matchAll(/^```\w+\n(\/\/ ([\w./-]+)\n[^]*?)^```/gm)];
  if (blocks.length === 0) throw new Error(`The docs show no file under "${heading}".`);
  return Object.fromEntries(blocks.map(([, text, name]) => [name, text]));
}

/**
 * A project with a copy of funq, since tools treat a linked package as the user's own code.
 * `quick` are packages of this checkout, and `heavy` those of tools/.
 */
export function hostProject(files, { quick = [], heavy = [] } = {}) {
  const dir = makeProject(files, quick);
  const funq = join(dir, "node_modules/funq");
  rmSync(funq);
  for (const part of ["package.json", "dist"]) {
    cpSync(join(root, part), join(funq, part), { recursive: true });
  }
  symlinkSync(join(root, "node_modules"), join(funq, "node_modules"), "junction");
  for (const name of heavy) {
    if (!existsSync(join(tools, name))) throw new Error(`No ${name}: run npm run test:hosts.`);
    mkdirSync(dirname(join(dir, "node_modules", name)), { recursive: true });
    symlinkSync(join(tools, name), join(dir, "node_modules", name), "junction");
  }
  return dir;
}

/** Runs a command that must succeed, outside of this jest's environment. */
export function succeed(command, args, cwd, env = {}) {
  const clean = { ...process.env, NODE_ENV: undefined, JEST_WORKER_ID: undefined, NO_COLOR: "1" };
  const result = spawnSync(command, args, { cwd, encoding: "utf8", env: { ...clean, ...env } });
  if (result.status !== 0) {
    throw new Error(`${args.join(" ")}: ${result.error ?? result.stdout + result.stderr}`);
  }
  return result;
}

/** Runs an ES module, given as text, in a project. */
export function script(text, cwd, binary = process.execPath) {
  return succeed(binary, ["--input-type=module", "--eval", text], cwd);
}

function placeOf(file, comment) {
  const line = app[`src/${file}`].split("\n").findIndex((text) => text.endsWith(comment)) + 1;
  return `${file}:${line}`;
}

/** The stacks that the program prints must lead to its own lines, with nothing above them. */
export function expectAppStacks(text) {
  const frames = (message, count) => {
    const stack = text.slice(text.indexOf(message));
    return [...stack.matchAll(/^\s+at .*?([\w.-]+:\d+):\d+\)?$/gm)]
      .slice(0, count)
      .map((m) => m[1]);
  };
  expect(frames("SignatureError: scale", 2)).toEqual([
    placeOf("shapes.ts", "the check that fails"),
    placeOf("main.js", "the bad call"),
  ]);
  expect(frames("Error: crashed", 1)).toEqual([placeOf("words.fts", "the throw")]);
}

/** Runs the program, built or through hooks. */
export function expectAppRuns(args, cwd, binary = process.execPath) {
  const flags = ["--enable-source-maps", "--disallow-code-generation-from-strings"];
  const { stdout, stderr } = succeed(binary, [...flags, ...args], cwd);
  expect(stdout).toBe(APP_OUTPUT);
  expectAppStacks(stderr);
}

/** A file with a mistake at 2:9, for how each host reports one. */
export const BAD_SOURCE = 'import { fun } from "funq";\nfun f(x: ) {}\n';

/** A report must show the code, the place and one frame, and nothing of the compiler. */
export function expectBadSourceReport(text, code = "syntax_invalid") {
  expect(text).toContain(code);
  expect(text).toMatch(/main\.js[^]*2:9|2:9[^]*main\.js/);
  expect(text.split("> 2 | fun f(x: ) {}")).toHaveLength(2);
  expect(text).not.toMatch(/at .*funq[\\/]dist/);
}

/**
 * A script that compiles src/ to out/ one file at a time, with `transform(source, filename)`, which
 * `prelude` defines. It names the imports as a bundler or a resolver would.
 */
export function fileByFile(prelude, type = "module") {
  return `${prelude}
    import * as fs from "node:fs";
    import * as path from "node:path";
    fs.mkdirSync("out");
    fs.writeFileSync("out/package.json", '{ "type": "${type}" }');
    for (const name of fs.readdirSync("src")) {
      const filename = path.resolve("src", name);
      const { code, map } = await transform(fs.readFileSync(filename, "utf8"), filename);
      const out = name.replace(/\\.\\w+$/, ".js");
      const renamed = code.replace(/(\\.\\/\\w+)\\.ts(["'])/g, "$1.js$2").replace(/(\\.\\/\\w+)\\.fts(["'])/g, "$1.js$2 ");
      fs.writeFileSync("out/" + out, renamed + "\\n//# sourceMappingURL=" + out + ".map");
      fs.writeFileSync("out/" + out + ".map", typeof map === "string" ? map : JSON.stringify(map));
    }`;
}

/** Checks what a test runner left after running `specs`, with its JSON report of coverage if `covered`. */
export function expectSpecsRan(dir, covered) {
  const read = (name) => JSON.parse(readFileSync(join(dir, name), "utf8"));
  expect(read("printed.json").log).toBe(APP_OUTPUT);
  if (!covered) return expectAppStacks(read("printed.json").error);

  const report = read("coverage/coverage-final.json");
  const linesOf = (map, counts, wanted) =>
    Object.keys(map)
      .filter((id) => wanted(counts[id]))
      .map((id) => (map[id].loc ?? map[id]).start.line)
      .sort((a, b) => a - b);
  const gaps = Object.values(report).map((file) => [
    basename(file.path),
    {
      statements: linesOf(file.statementMap, file.s, (count) => count === 0),
      functions: linesOf(file.fnMap, file.f, (count) => count === 0),
      branches: linesOf(file.branchMap, file.b, (counts) => counts.includes(0)),
    },
  ]);
  const none = { statements: [], functions: [], branches: [] };
  expect(Object.fromEntries(gaps)).toEqual({
    "main.js": none,
    "shapes.ts": none,
    "words.fts": none,
    "gaps.ts": { statements: [11, 23], functions: [22], branches: [10] },
  });
  const { statementMap, s } = report[join(dir, "src/gaps.ts")];
  const run = linesOf(statementMap, s, (count) => count > 0);
  expect(run).toEqual(expect.arrayContaining([10, 13, 17, 20, 27, 31]));
}
