// The cache of `funq run`, `funq/register` and `funq/bun` saves the compile, and never changes a result.
import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { writeFiles } from "../../support/project.js";
import { hostProject, nodes, succeed } from "../support.js";

const CACHE = "node_modules/.cache/funq";

const WATCHER = {
  "watcher.cjs": `process.on("exit", () => {
    if (Object.keys(require.cache).some((name) => /babel.(core|traverse)|babel-parser|node-compiler/.test(name))) console.log("compiled");
  });`,
};

const start = (dir, env) =>
  succeed(nodes[24], ["-r", "./watcher.cjs", "--import", "funq/register", "main.ts"], dir, env)
    .stdout;

/** A result is kept only once its files have been at rest for a moment. */
async function project(files) {
  const dir = hostProject({ ...WATCHER, ...files });
  await setTimeout(50);
  return dir;
}

const main = (imports) => ({
  "main.ts": `import { fun } from "funq"; ${imports}
    fun take(shape: Shape) {}
    try { take({ sides: 3 }); console.log("taken"); } catch (error) { console.log("refused"); }`,
});
const shape = (type) => `export interface Shape { sides: ${type} }`;
const settings = (funq) => ({ "package.json": JSON.stringify({ type: "module", funq }) });
const tsconfig = (compilerOptions) => JSON.stringify({ compilerOptions });
const FROM_SHAPE = main('import { Shape } from "./shape";');
const FIELDS = {
  "main.ts": 'class A { a?: 1 } console.log("a" in new A() ? "taken" : "refused");',
};

test.each([
  ["the file", { "main.ts": 'console.log("taken");' }, { "main.ts": 'console.log("refused");' }],
  ["a lender", { ...FROM_SHAPE, "shape.ts": shape("number") }, { "shape.ts": shape("string") }],
  ["a lender that was missing", FROM_SHAPE, { "shape.ts": shape("string") }],
  [
    "a file that hides a lender",
    { ...FROM_SHAPE, "shape/index.ts": shape("number") },
    { "shape.ts": shape("string") },
  ],
  [
    "a file that hides a lender behind an alias",
    {
      ...main('import { Shape } from "@/shape";'),
      "tsconfig.json": tsconfig({ paths: { "@/*": ["./first/*", "./second/*"] } }),
      "second/shape.ts": shape("number"),
    },
    { "first/shape.ts": shape("string") },
  ],
  [
    "a new ambient file",
    { ...main(""), ...settings({ types: "all" }) },
    { "types/shape.d.ts": "interface Shape { sides: string }" },
  ],
  [
    "the settings",
    { ...FROM_SHAPE, "shape.ts": shape("string"), ...settings({ checks: false }) },
    settings({}),
  ],
  ["a new tsconfig", FIELDS, { "tsconfig.json": tsconfig({ target: "es2020" }) }],
  [
    "the base of a tsconfig",
    { ...FIELDS, "tsconfig.json": '{ "extends": "./base" }', "base.json": "{}" },
    { "base.json": tsconfig({ target: "es2020" }) },
  ],
  [
    "the package's type",
    { "main.ts": 'console.log(typeof module === "object" ? "refused" : "taken");' },
    { "package.json": '{ "type": "commonjs" }' },
  ],
  [
    "the format of an import",
    {
      "package.json": '{ "type": "commonjs" }',
      "main.ts": 'import "./a"; console.log(typeof module === "object" ? "taken" : "refused");',
      "a.ts": "export {};",
    },
    { "a.ts": "export {}; await 1;" },
  ],
])("a second start compiles nothing, until a change to %s", async (_name, files, change) => {
  const dir = await project(files);
  expect([start(dir), start(dir)]).toEqual(["taken\ncompiled\n", "taken\n"]);
  writeFiles(dir, change);
  expect(start(dir)).toBe("refused\ncompiled\n");
});

const SIMPLE = { ...FROM_SHAPE, "shape.ts": shape("number") };

test("an edit to another file leaves the entry alone", async () => {
  const dir = await project({ ...SIMPLE, ...settings({ types: "all" }), "other.ts": "export {};" });
  start(dir);
  writeFiles(dir, { "other.ts": "export const a = 1;" });
  expect(start(dir)).toBe("taken\n");
});

test("a damaged cache, or one that cannot be written, only costs a compile", async () => {
  const dir = await project(SIMPLE);
  start(dir);
  for (const name of readdirSync(join(dir, CACHE))) writeFileSync(join(dir, CACHE, name), "0\n{");
  expect([start(dir), start(dir)]).toEqual(["taken\ncompiled\n", "taken\n"]);
  rmSync(join(dir, CACHE), { recursive: true });
  writeFiles(dir, { [CACHE]: "a file, where the folder would be" });
  expect(start(dir)).toBe("taken\ncompiled\n");
});

test("FUNQ_CACHE moves the cache, or switches it off", async () => {
  const dir = await project(SIMPLE);
  const moved = { FUNQ_CACHE: "elsewhere" };
  expect([start(dir, moved), start(dir, moved)]).toEqual(["taken\ncompiled\n", "taken\n"]);
  expect(start(dir, { FUNQ_CACHE: "off" })).toBe("taken\ncompiled\n");
  expect(readdirSync(join(dir, "node_modules"))).toEqual(["funq"]);
});

test("a project with a keyword plugin is compiled each time", async () => {
  const dir = await project({
    ...settings({ ambient: { stamp: { plugin: "./stamp.cjs" } } }),
    "stamp.cjs": `module.exports = require("funq/keyword").defineKeyword({
      place: "expression",
      followedBy: /\\)/,
      expand: (context) => context.source([JSON.stringify(process.env.STAMP)]),
    });`,
    "main.ts": "console.log(stamp);",
  });
  const printed = ["a", "b"].map((STAMP) => start(dir, { STAMP }).split("\n")[0]);
  expect(printed).toEqual(["a", "b"]);
});

test.each([
  ["Node 20", process.execPath, ["--import", "funq/register"]],
  ["Bun", join(__dirname, "../tools/node_modules/.bin/bun"), ["--preload", "funq/bun"]],
])("%s keeps its results too, and sees a change", async (_name, binary, flags) => {
  const dir = await project(SIMPLE);
  const run = () => succeed(binary, [...flags, "main.ts"], dir).stdout;
  expect([run(), run()]).toEqual(["taken\n", "taken\n"]);
  expect(readdirSync(join(dir, CACHE))).toHaveLength(1);
  writeFiles(dir, { "shape.ts": shape("string") });
  expect(run()).toBe("refused\n");
});
