// A type that cannot be worked out costs a warning and little time, and never the build.
/* global requireInWorker */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "funq/compiler";
import { makeProject, writeFiles } from "../support/project.js";
import { compileIn, IMPORTS, runIn, runProject, takes } from "./support.js";

const MAIN =
  'import type { Bad } from "./a.js";\nexport fun check(value: { bad: Bad; n: number }) {}';
const lines = (count, make) => Array.from({ length: count }, (_, at) => make(at)).join("\n");

test.each([
  ["a missing file", undefined, /"\.\/a\.js" cannot be found/],
  ["a missing name", "export type Good = 1;", /no declaration of Bad can be found in "\.\/a\.js"/],
  ["a file that does not parse", "export type Bad = {{{", /"\.\/a\.js" cannot be parsed/],
  ["a file that is nested too deeply", `export type Bad = ${"[".repeat(20000)}${"]".repeat(20000)};`, /cannot be parsed/],
  ["a missing file further on", '\nimport type { X } from "./b.js";\nexport type Bad = X;', /"\.\/b\.js" cannot be found \(a\.ts:3\)/],
  ["a re-export of itself", 'export type { Bad } from "./a.js";', /no declaration of Bad/],
  ["a circular alias", "export type Bad = Other;\ntype Other = Bad;", /defined by itself/],
  ["an alias that is one of its own members", "export type Bad = Bad | 1;", /defined by itself/],
  ["an interface that extends itself", "export interface Bad extends Bad {}", /defined by itself/],
  ["a constant of its own type", "const a = b, b = a; export type Bad = typeof a;", /defined by itself/],
  ["a conditional type with no end", "type Up<T> = T extends 0 ? 1 : Up<[T]>; export type Bad = Up<1>;", /keeps growing|too large/],
  ["a type that doubles", `type T0 = [1, 1];\n${lines(40, (at) => `type T${at + 1} = [...T${at}, ...T${at}];`)}\nexport type Bad = T40;`, /too large/],
  ...['"a"', "`a${number}-`", '"a" | "b"'].map((first) => [`a template that doubles ${first}`, `type T0 = ${first};\n${lines(40, (at) => `type T${at + 1} = \`\${T${at}}\${T${at}}\`;`)}\nexport type Bad = T40;`, /too large/]),
  ["an intersection that doubles", `type T0 = [1] | { a: 1 };\n${lines(40, (at) => `type T${at + 1} = T${at} & T${at} & Date;`)}\nexport type Bad = Partial<T40>;`, /cannot be worked out|too large/],
  ["a union of tuples that doubles", `type T0 = [1] | [2];\n${lines(40, (at) => `type T${at + 1} = [...T${at}, ...T${at}];`)}\nexport type Bad = T40;`, /cannot be worked out|too large/],
  ["a union that multiplies", "type Mix<T, U = T> = [T] extends [never] ? [] : T extends T ? [T, ...Mix<Exclude<U, T>>] : 0;\nexport type Bad = Mix<0|1|2|3|4|5|6|7|8|9>;", /too large|keeps growing/],
  ["a long chain of aliases", `type T0 = 1;\n${lines(3000, (at) => `type T${at + 1} = T${at};`)}\nexport type Bad = T3000;`, /too large/],
  ["a long chain of imports", `type T0 = 1;\n${lines(3000, (at) => `import T${at + 1} = T${at};`)}\nexport type Bad = T3000;`, /because/],
])("%s is reported, and the rest is checked", (_, text, reason) => {
  const start = performance.now();
  const { exports, warnings } = runProject({ "main.ts": MAIN, ...(text && { "a.ts": text }) });
  expect(performance.now() - start).toBeLessThan(5000);
  expect(warnings.map(({ code, loc }) => [code, loc.line])).toEqual([["type_unchecked", 2]]);
  expect(warnings[0].reason).toMatch(reason);
  expect(takes(exports.check, { bad: 1, n: "1" })).toBe(false);
}); // prettier-ignore

test("what is computed from an unknown type is unknown too", () => {
  const { exports, warnings } = runProject({
    "main.ts": `import type { Lost } from "./lost.js";
      export fun first(value: [...Lost] extends [infer First, ...unknown[]] ? First : null) {}
      export fun text(value: (Lost & {}) extends string ? string : null) {}`,
  });
  expect([takes(exports.first, "a"), takes(exports.text, "a")]).toEqual([true, true]);
  expect(warnings).toHaveLength(2);
});

test.each([undefined, "nowhere/main.ts"])(
  "imports stay unchecked in a text named %s",
  (filename) => {
    const warnings = [];
    const options = {
      filename,
      types: "all",
      unchecked: "warn",
      onWarning: (each) => warnings.push(each.code),
    };
    const source = `${IMPORTS} export fun check(value: import("./a.js").Point) {}`;
    expect(compile(source, options).dependencies.filter((each) => each.endsWith(".ts"))).toEqual(
      [],
    );
    expect(warnings).toEqual(["type_unchecked"]);
  },
);

describe("the files that lend types", () => {
  const files = {
    "tsconfig.json": '{ "extends": "./base.json" }',
    "base.json": "{}",
    "index.ts": 'export * from "./unused.js"; export * from "./point.js";',
    "point.ts":
      'import type { X } from "./x.js"; import type { Y } from "./y.js"; export interface Point { x?: X } export type Other = Y;',
    "x.ts": "export type X = number;",
    "y.ts": "export type Y = number;",
    "unused.ts": "export type Unused = 1;",
    "main.ts": `${IMPORTS} import type { Point } from "./index.js"; import type { Y } from "./y.js";
      let y: Y; export fun check(point: Point) {}`,
  };

  test("are the dependencies, with those of the settings", () => {
    const dir = makeProject(files);
    const { dependencies } = compileIn(dir, "main.ts", { types: "all" });
    const names = ["base.json", "index.ts", "package.json", "point.ts", "tsconfig.json", "x.ts"];
    expect(dependencies.toSorted()).toEqual(names.map((name) => join(dir, name)));
  });

  test("are read anew after an edit", () => {
    const dir = makeProject(files);
    const takesNumber = () =>
      takes(runIn(dir, "main.ts", { types: "all" }).exports.check, { x: 1 });
    expect(takesNumber()).toBe(true);
    writeFiles(dir, { "x.ts": "export type X = string;" });
    expect(takesNumber()).toBe(false);
  });

  test("are parsed once however many use them, and only if a signature needs them", () => {
    const dir = makeProject({ ...files, "other.ts": files["main.ts"] });
    const parse = jest.spyOn(
      requireInWorker(join(__dirname, "../../dist/vendor/babel-parser-7.cjs")),
      "parse",
    );
    for (const name of ["main.ts", "other.ts"]) compileIn(dir, name, { types: "all" });
    const texts = parse.mock.calls.map(([text]) => text);
    parse.mockRestore();
    const count = (name) =>
      texts.filter((text) => text === readFileSync(join(dir, name), "utf8")).length;
    expect(["point.ts", "x.ts", "y.ts", "unused.ts"].map(count)).toEqual([1, 1, 0, 0]);
  });
});
