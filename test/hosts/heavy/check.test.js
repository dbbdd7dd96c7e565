// `funq check` over several projects, beside the real `tsc -b` of each version of TypeScript.
import { readdirSync, renameSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { cli, makeProject, node } from "../../support/project.js";
import { checkSuite } from "../../typescript/check-suite.js";
import { declarationsSuite } from "../../typescript/declarations-suite.js";
import { typesSuite } from "../../typescript/suites.js";
import { check, lines, outcome, packageOf, places, tsconfig } from "../../typescript/support.js";

const references = (...paths) => ({ references: paths.map((path) => ({ path })) });
const solution = (...paths) => JSON.stringify({ files: [], ...references(...paths) });
const LIBRARY = { composite: true, outDir: "dist", rootDir: "src" };

/** Three projects that import one another, by a path and as a workspace's package. */
function workspace(word, files) {
  const dir = makeProject({
    "tsconfig.json": solution("./app", "./text/tsconfig.json"),
    "core/package.json": '{ "name": "core", "type": "module", "exports": "./dist/index.js" }',
    "core/tsconfig.json": tsconfig(LIBRARY, { include: ["src"] }),
    "core/src/index.ts": lines(
      'import "funq";',
      `export ${word} half(n: number) {`,
      "  return n / 2;",
      "}",
    ),
    "text/tsconfig.json": tsconfig(LIBRARY, { include: ["src"], ...references("../core") }),
    "text/src/index.ts": lines('import { half } from "core";', "export const size = half(4);"),
    "app/tsconfig.json": tsconfig({ noEmit: true }, references("../text", "../core")),
    "app/main.ts": lines(
      'import { half } from "core";',
      'import { size } from "../text/src/index.js";',
      "half(size);",
    ),
    ...files,
  });
  symlinkSync(join(dir, "core"), join(dir, "node_modules/core"), "junction");
  return dir;
}

const MISTAKES = {
  "core/src/more.ts": lines(
    'export const é = "😀", n: number = é;',
    "export const long: { a: { b: number } } = (() => {",
    "  return { a: { b: é } };",
    "})();",
    "Math.abs({",
    ...["a", "b", "c", "d"].map((key) => `\t${key}: 1,`),
    "});",
  ),
  "text/src/more.ts": lines('import { half } from "core";', 'half("1");', "Math.abs();"),
  "app/more.ts": lines('import { size } from "../text/src/index.js";', "size.length;"),
};

describe("TypeScript 6", () => {
  checkSuite(6);
  describe("types", () => typesSuite(6));
  describe("declarations", () => declarationsSuite(6));
});

describe("TypeScript 7.0", () => {
  checkSuite("7.0");
  describe("types", () => typesSuite("7.0"));

  test("is refused by funq build --declaration", () => {
    const dir = makeProject({ "src/a.ts": "export const a = 1;" });
    symlinkSync(packageOf("7.0"), join(dir, "node_modules/typescript"), "junction");
    const { status, stderr } = node([cli, "build", "src", "-o", "out", "-d"], dir);
    expect(status).toBe(1);
    expect(stderr).toMatch(/typescript_unsupported.*Install 7\.1 or later/);
    expect(readdirSync(dir)).not.toContain("out");
  });
});

describe.each([5, 6, "7.0", 7])("references on TypeScript %s", (version) => {
  // A process of its own, since TypeScript 5 remembers the first folder that it finds itself in.
  const ours = (dir, ...args) =>
    version === 5
      ? node([cli, "check", "--typescript", packageOf(version), ...args], dir)
      : check(dir, version, ...args);

  /** What each prints, and whether it fails: versions of tsc differ in the code that -b fails with. */
  async function both(files, ...args) {
    const [mine, theirs] = ["fun     ", "function"].map((word) => workspace(word, files));
    const told = ({ status, stdout, stderr }, dir) => ({
      failed: status !== 0,
      stdout: stdout.replaceAll(dir, "").replaceAll("\r", ""),
      stderr,
    });
    return [
      told(await ours(mine, ...args), mine),
      told(node([join(packageOf(version), "bin/tsc"), ...args], theirs), theirs),
    ];
  }

  test.each([
    ["mistakes in each project", MISTAKES, ["-b"]],
    ["mistakes, with --pretty", MISTAKES, ["--build", "--pretty"]],
    ["a named project", MISTAKES, ["-b", "text"]],
    ["--stopBuildOnErrors", MISTAKES, ["-b", "--force", "--stopBuildOnErrors"]],
    ["a project that is not there", {}, ["-b", "nope"]],
    ["a reference that is not there", { "tsconfig.json": solution("./gone", "./core") }, ["-b"]],
    ["a cycle", { "core/tsconfig.json": tsconfig(LIBRARY, references("../text")) }, ["-b"]],
    [
      "a library that is not composite",
      { "core/tsconfig.json": tsconfig({ ...LIBRARY, composite: false }, { include: ["src"] }) },
      ["-b", "text"],
    ],
  ])("prints as tsc -b does for %s", async (_, files, args) => {
    const [mine, theirs] = await both(files, ...args);
    expect(theirs.failed).toBe(true);
    expect(mine).toEqual(theirs);
  });

  test("needs no declarations, is not misled by old ones, and writes nothing", async () => {
    const dir = workspace("fun", {
      "core/dist/index.d.ts": "export declare function half(text: string): string;",
    });
    const before = readdirSync(join(dir, "text"), { recursive: true });
    expect(outcome(await ours(dir, "-b"))).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(readdirSync(join(dir, "text"), { recursive: true })).toEqual(before);
  });

  test("with no flag, reports each error once, funq's own too, in .fts files too", async () => {
    const dir = workspace("fun", {
      "core/src/size.fts": lines(
        'import { multi } from "funq";',
        "export multi size(text: string) { return text.length; }",
        'export multi size(flag: boolean) { return flag ? "on" : "off"; }',
      ),
      "core/src/bad.ts": lines('import { fun } from "funq";', "export fun f(a: number b) {}"),
      "app/more.ts": lines(
        'import { size } from "../core/src/size.fts";',
        'import "../core/src/bad.js";',
        'export const n: number = size("a"), m: number = size(true);',
      ),
    });
    const result = await ours(dir);
    expect(places(result)).toEqual(["core/src/bad.ts(2,24) TS90001", "app/more.ts(3,37) TS2322"]);
    expect(result.status).toBe(2);
  });

  test("finds a package whose entry is built from an .fts file", async () => {
    const dir = workspace("fun", {});
    renameSync(join(dir, "core/src/index.ts"), join(dir, "core/src/index.fts"));
    expect(outcome(await ours(dir))).toEqual({ status: 0, stdout: "", stderr: "" });
  });

  test("gives tsc's options to each project, and to files with no tsconfig", async () => {
    const dir = workspace("fun", { "core/src/last.ts": "export const last = [1].findLast;" });
    expect(places(await ours(dir))).toEqual(["core/src/last.ts(1,25) TS2550"]);
    const newer = ["--lib", "es2023", "-t", "es2020", "--skipLibCheck"];
    expect(outcome(await ours(dir, ...newer))).toEqual({ status: 0, stdout: "", stderr: "" });
    const alone = makeProject({ "a.ts": lines('import "funq";', "fun f(n) {}") });
    const result = await ours(alone, "--strict", "--module", "nodenext", ...newer, "a.ts");
    expect(places(result)).toEqual(["a.ts(2,7) TS7006"]);
  });

  test("leaves the editor's content mapper alone", async () => {
    const contentMappers = [{ package: "funq", extensions: [".fts"] }];
    const dir = makeProject({
      "tsconfig.json": tsconfig({}, { contentMappers }),
      "a.fts": lines('import "funq";', "export fun f(n: number) {}"),
      "b.ts": lines('import { f } from "./a.fts";', 'f("1");'),
    });
    expect((await ours(dir)).stdout).toMatch(/^b\.ts\(2,3\): error TS2345: .*\n$/);
  });

  test("fails when it has found no file to check", async () => {
    const dir = makeProject({ "tsconfig.json": '{ "include": ["src"], "references": [] }' });
    expect(outcome(await ours(dir))).toEqual({
      status: 2,
      stdout: "error TS18003: No inputs were found in 'tsconfig.json', so nothing was checked.",
      stderr: "",
    });
  });

  test.each(["{", "[]", "", '{ "compilerOptions": { "lib": ["es5"], "x": 1, }, /* } */ }'])(
    "reads the tsconfig %j as tsc does",
    async (text) => {
      const dir = makeProject({ "tsconfig.json": text, "a.ts": "export const a: string = 1;" });
      const args = ["--noEmit", "--lib", "es5", "--skipLibCheck"];
      const theirs = node([join(packageOf(version), "bin/tsc"), ...args], dir);
      expect((await ours(dir, ...args)).stdout).toBe(theirs.stdout);
    },
  );

  test("says that it does not read components, and checks the rest", async () => {
    const dir = makeProject({
      "tsconfig.json": tsconfig({}, { include: ["src/**/*.ts", "src/**/*.vue", "B.svelte"] }),
      "src/App.vue": '<script setup lang="ts">const n: number = "1";</script>',
      "B.svelte": "<p></p>",
      "src/main.ts": lines(
        'import App, { type Props } from "./App.vue";',
        'import Gone from "./Gone.vue";',
        "export const all: Props = [App, Gone];",
      ),
    });
    const result = await ours(dir);
    expect(places(result)).toEqual(["src/main.ts(2,18) TS2307"]);
    expect(result.stderr).toMatch(/does not read \.vue or \.svelte.*src\/App\.vue and 1 more/);
  });
});
