import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { join } from "node:path";
import { app, expectAppRuns } from "../../../test/hosts/support.js";
import { funq } from "../../../test/support/command.js";
import { cli, makeProject, node, writeFiles } from "../../../test/support/project.js";

const words = (text) => `import { qw } from "funq";\nexport default qw[${text}];`;
const build = (dir, ...args) =>
  funq(["build", ...(args.length ? args : ["src", "-o", "out"])], dir);
const read = (dir, name) => readFileSync(join(dir, name), "utf8");
const list = (dir, name) => readdirSync(join(dir, name), { recursive: true }).sort();

test("builds the program, with maps that lead to its sources", () => {
  const dir = makeProject(app);
  expect(node([cli, "build", "src", "-o", "out"], dir)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Built 3 files to out in \d+ ms\.\n$/),
    stderr: "",
  });
  expectAppRuns(["out/main.js"], dir);
  expect(JSON.parse(read(dir, "out/shapes.js.map")).sources).toEqual(["../src/shapes.ts"]);
});

test("names each output by its kind, renames imports, and copies the rest", async () => {
  const dir = makeProject({
    "src/main.js":
      'import a from "./a.mts"; console.log(a, (await import("./deep/b.cts")).default);',
    "src/a.mts": "export default 1 as number;",
    "src/deep/b.cts": 'import data = require("./data.json"); export = data.b;',
    "src/deep/data.json": '{ "b": 2 }',
    "src/plain.js": "let  untouched",
    "src/view.tsx": "export const view = <p>{1 as number}</p>;",
    "src/types.d.ts": "declare const a: 1;",
    "src/.env": "",
    "src/node_modules/x.js": "",
  });
  expect((await build(dir)).status).toBe(0);
  expect(list(dir, "out").filter((name) => !name.endsWith(".map"))).toEqual([
    ...["a.mjs", "deep", "deep/b.cjs", "deep/data.json"],
    ...["main.js", "plain.js", "types.d.ts", "view.jsx"],
  ]);
  expect(node(["out/main.js"], dir).stdout).toBe("1 2\n");
  expect(read(dir, "out/plain.js")).toBe("let  untouched");
  expect(read(dir, "out/view.jsx")).toContain("<p>{1}</p>");
});

test("reports every bad file, and leaves the earlier output as it was", async () => {
  const dir = makeProject({ "src/a.js": words("old"), "src/b.js": words("old") });
  await build(dir);
  const before = list(dir, "out").map((name) => [name, read(dir, "out/" + name)]);
  writeFiles(dir, {
    "src/a.js": words("new"),
    "src/b.js": 'import "funq";\nfun f(x: ) {}',
    "src/c.js": "fun g() {}",
    "src/d.js": Buffer.from("'é'", "latin1"),
  });
  const { status, stderr } = await build(dir);
  expect(status).toBe(1);
  expect(stderr.match(/^error \[\w+\]: \S+/gm)).toEqual([
    "error [syntax_invalid]: src/b.js:",
    "error [keyword_not_imported]: src/c.js:",
    "error [source_encoding]: src/d.js:",
  ]);
  expect(stderr).toContain("The build failed with 3 errors, and wrote nothing.");
  expect(list(dir, "out").map((name) => [name, read(dir, "out/" + name)])).toEqual(before);
});

test("replaces a changed output in one step, and does not touch the others", async () => {
  const dir = makeProject({ "src/a.js": words("old"), "src/b.js": words("same") });
  const inodes = () => ["out/a.js", "out/b.js"].map((name) => statSync(join(dir, name)).ino);
  await build(dir);
  const [a, b] = inodes();
  writeFiles(dir, { "src/a.js": words("new") });
  await build(dir);
  expect(inodes()[0]).not.toBe(a);
  expect(inodes()[1]).toBe(b);
  expect(list(dir, "out")).toEqual(["a.js", "a.js.map", "b.js", "b.js.map"]);
});

test("an output that cannot be written stops the build before any is replaced", async () => {
  const dir = makeProject({
    "src/a.js": words("new"),
    "src/z/b.js": "",
    "out/a.js": "old",
    "out/z": "",
  });
  const { status, stderr } = await build(dir);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error: E[A-Z]+: .*out\/z.*\n$/);
  expect(list(dir, "out")).toEqual(["a.js", "z"]);
  expect(read(dir, "out/a.js")).toBe("old");
});

test.each([
  ["the same folder", "src"],
  ["a link to it", "link"],
  ["a folder above, through which an output lands on a source", "."],
])("refuses to overwrite its sources: %s", async (_name, out) => {
  const files = { "src/a.js": words("outer"), "src/src/a.js": words("inner") };
  const dir = makeProject(files);
  symlinkSync(join(dir, "src"), join(dir, "link"), "junction");
  const { status, stderr } = await build(dir, "src", "-o", out);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error \[output_overwrites\]: The build would overwrite the source "src/);
  for (const [name, text] of Object.entries(files)) expect(read(dir, name)).toBe(text);
});

test("refuses to overwrite any file that uses funq, as when the folders are swapped", async () => {
  const dir = makeProject({ "src/a.js": words("a") });
  await build(dir);
  const { status, stderr } = await build(dir, "out", "-o", "src");
  expect(status).toBe(1);
  expect(stderr).toContain('would overwrite the source "src/a.js". Give -o another folder.');
  expect(read(dir, "src/a.js")).toBe(words("a"));
});

test("--declaration names each file by its kind, and keeps one that was written by hand", async () => {
  const source = 'import "funq"; export fun f(n: number) { return n; }';
  const files = {
    "src/a.mts": source,
    "src/b.fts": source,
    "src/c.js": source,
    "src/c.d.ts": "// mine",
  };
  const dir = makeProject(files, ["typescript"]);
  expect((await build(dir, "src", "-o", "out", "-d")).status).toBe(0);
  expect(read(dir, "out/a.d.mts")).toContain("function f(n: number): number");
  expect(read(dir, "out/b.d.ts")).toContain("function f(n: number): number");
  expect(read(dir, "out/c.d.ts")).toBe("// mine");
});

test("an output folder among the sources is not built again", async () => {
  const dir = makeProject({ "src/a.js": words("a") });
  await build(dir, "src", "-o", "src/out");
  expect((await build(dir, "src", "-o", "src/out")).status).toBe(0);
  expect(list(dir, "src/out")).toEqual(["a.js", "a.js.map"]);
});

test("two sources with one output are refused", async () => {
  const { status, stderr } = await build(makeProject({ "src/a.js": "", "src/a.ts": "" }));
  expect(status).toBe(1);
  expect(stderr).toContain(
    'error [output_clash]: "src/a.js" and "src/a.ts" would both be written to "out/a.js". Rename one.',
  );
});

test("shows progress on a terminal, and clears it", () => {
  const dir = makeProject({
    "src/a.js": "",
    "src/b.js": "",
    "terminal.cjs": "process.stderr.isTTY = true;",
  });
  const { stderr } = node(["--require", "./terminal.cjs", cli, "build", "src", "-o", "out"], dir);
  expect(stderr.replaceAll("\r", "").split("\x1b[K")).toEqual([
    "",
    "[1/2] src/a.js",
    "[2/2] src/b.js",
    "",
  ]);
});

test("--watch follows edits, new folders, mistakes, removals and settings", async () => {
  const dir = makeProject({ "src/a.js": words("first"), "src/ambient.js": "qw[x]" });
  const child = spawn(process.execPath, [cli, "build", "src", "-o", "out", "--watch"], {
    cwd: dir,
  });
  let errors = "";
  child.stderr.on("data", (text) => (errors += text));
  const has = (name, text) => existsSync(join(dir, name)) && read(dir, name).includes(text);
  async function until(condition) {
    for (let tries = 0; !condition() && tries < 1200; tries++) {
      await new Promise((resolve) => setTimeout(resolve, 25));
    }
    expect(condition()).toBe(true);
  }

  try {
    await until(() => has("out/a.js", "first"));
    for (const word of ["second", "third"]) {
      // As an editor saves.
      writeFiles(dir, { "src/.a.js.swap": words(word) });
      renameSync(join(dir, "src/.a.js.swap"), join(dir, "src/a.js"));
      await until(() => has("out/a.js", word));
    }
    writeFiles(dir, { "src/new/b.ts": words("new") });
    await until(() => has("out/new/b.js", "new"));
    writeFiles(dir, { "src/new/b.ts": "fun f() {}" });
    await until(() => errors.includes("keyword_not_imported"));
    expect(has("out/new/b.js", "new")).toBe(true);
    rmSync(join(dir, "src/new"), { recursive: true });
    await until(() => !existsSync(join(dir, "out/new/b.js")));
    writeFiles(dir, { "package.json": '{ "funq": { "ambient": ["qw"] } }' });
    await until(() => has("out/ambient.js", '["x"]'));
  } finally {
    child.kill();
    await once(child, "exit");
  }
});
