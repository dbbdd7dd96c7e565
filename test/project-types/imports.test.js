// How a name is followed to the file that declares it.
import { failure } from "../support/define.js";
import { cli, makeProject, node } from "../support/project.js";
import { IMPORTS, runProject, takes } from "./support.js";

const POINT = "export interface Point { x: number }";
const json = JSON.stringify;

/** `main` gives the file a type `Point`, which must be that of `POINT`. */
function expectPoint(main, files, settings) {
  const source = `${main}\nexport fun check(point: Point) {}`;
  const { exports, warnings, loaded } = runProject({ ...files, "main.ts": source }, settings);
  expect(warnings.map(({ reason }) => reason)).toEqual([]);
  expect([{ x: 1 }, { x: "1" }, {}].map((each) => takes(exports.check, each))).toEqual([
    true,
    false,
    false,
  ]);
  expect(loaded).toEqual(["main.ts"]);
}

describe.each(["local", "all"])('with "types": "%s", a plain import is followed', (types) => {
  const from = (name) => `import { Point } from "./${name}.js";`;
  test.each([
    ["to an interface", from("a"), { "a.ts": POINT }],
    ["with no extension", 'import { Point } from "./a";', { "a/index.ts": POINT }],
    ["to a declaration file", from("a"), { "a.d.ts": "interface Point { x: number }\nexport type Other = 1;" }],
    ["through barrels", from("a"), { "a.ts": 'export * from "./b/index.js";', "b/index.ts": 'export * from "./c.js";', "b/c.ts": POINT }],
    ["through barrels in a circle", from("a"), { "a.ts": 'export * from "./b.js"; export * from "./c.js";', "b.ts": 'export * from "./a.js";', "c.ts": POINT }],
    ["past a star that a comment hides", from("a"), { "a.ts": '// export * from "./b.js";\nexport * from "./c.js";', "b.ts": "export type Point = string;", "c.ts": POINT }],
    ["through renames", 'import { Place as Point } from "./a.js";', { "a.ts": 'export { Point as Place } from "./b.js";', "b.ts": POINT }],
    ["to a default export", 'import Point from "./a.js";', { "a.ts": "export default interface Place { x: number }" }],
    ["through `export * as`", 'import { geo } from "./a.js"; type Point = geo.Point;', { "a.ts": 'export * as geo from "./b.js";', "b.ts": POINT }],
    ["into a namespace", 'import { Geo } from "./a.js"; type Point = Geo.Flat.Point;', { "a.ts": `export namespace Geo.Flat { ${POINT} }` }],
    ["from an `extends`", 'import { Point as Base } from "./a.js"; interface Point extends Base { y?: 1 }', { "a.ts": POINT }],
    ["to what a name means where it is written", `${from("a")} type X = string;`, { "a.ts": "type X = number; export interface Point { x: X }" }],
    ["to the type of a name that is a value too", from("a"), { "a.ts": `${POINT} export const Point = { at: 1 };` }],
    ["past a value with the name of a type", from("a"), { "a.ts": "type X = number; export namespace N { const X = 1; export interface P { x: X } } export type Point = N.P;" }],
    ["to a file with a byte-order mark", from("a"), { "a.ts": `\uFEFF${POINT}` }],
    ["to a file with CRLF", from("a"), { "a.ts": "export interface Point {\r\n  x: number\r\n}\r\n" }],
    ["to a file in UTF-16", from("a"), { "a.ts": Buffer.from(`\uFEFF${POINT}`, "utf16le") }],
    ["to a file in big-endian UTF-16", from("a"), { "a.ts": Buffer.from(`\uFEFF${POINT}`, "utf16le").swap16() }],
    ["to a file that uses funq", from("a"), { "a.ts": `${IMPORTS} ${POINT} fun other(n: Int where n > 0) {}` }],
  ])("%s", (_, main, files) => expectPoint(main, files, { types })); // prettier-ignore
});

describe('with "types": "all", a type is found', () => {
  const from = (specifier) => `import type { Point } from "${specifier}";`;
  const paths = { compilerOptions: { paths: { "~/*": ["./src/*"] } } };
  const inPackage = (manifest, files, name = "geo") => ({
    [`node_modules/${name}/package.json`]: json({ name, ...manifest }),
    ...Object.fromEntries(
      Object.entries(files).map(([path, text]) => [`node_modules/${name}/${path}`, text]),
    ),
  });
  test.each([
    ["by `import type`", from("./a.js"), { "a.ts": `${POINT} throw new Error("loaded");` }],
    ["by `import()`", 'type Point = import("./a.js").Point;', { "a.ts": POINT }],
    ["by `import = require`", 'import type Point = require("./a.cjs");', { "a.d.cts": "interface P { x: number }\nexport = P;" }],
    ["by tsconfig's paths", from("~/a"), { "tsconfig.json": json(paths), "src/a.ts": POINT }],
    ["by the paths of a tsconfig that is extended", from("~/a"), { "tsconfig.json": '{ "extends": "./base/t.json", /* why */ }', "base/t.json": json(paths), "base/src/a.ts": POINT }],
    ["by the paths of a referenced project", from("~/a"), { "tsconfig.json": json({ files: [], references: [{ path: "./tsconfig.app.json" }] }), "tsconfig.app.json": json(paths), "src/a.ts": POINT }],
    ["by baseUrl", from("src/a"), { "tsconfig.json": json({ compilerOptions: { baseUrl: "." } }), "src/a.ts": POINT }],
    ["by package.json's imports", from("#geo/a.js"), { "package.json": json({ type: "module", imports: { "#geo/*": "./src/*" } }), "src/a.ts": POINT }],
    ["by a package's exports", from("geo/flat"), inPackage({ exports: { "./flat": { types: "./t/a.d.ts", default: "./a.js" } } }, { "t/a.d.ts": 'export type { Point } from "./b.js";', "t/b.d.ts": POINT, "a.js": "" })],
    ["by a package's types", from("geo"), inPackage({ main: "a.js", types: "t.d.ts" }, { "t.d.ts": POINT, "a.js": "" })],
    ["beside a package's main", from("geo"), inPackage({ main: "a.js" }, { "a.d.ts": POINT, "a.js": "" })],
    ["in a package though tsconfig is broken", from("geo"), { "tsconfig.json": "{ oops", ...inPackage({}, { "index.d.ts": POINT }) }],
    ["in @types", from("geo"), { ...inPackage({}, { "index.js": "" }), ...inPackage({}, { "index.d.ts": `declare namespace geo { interface Point { x: number } }\nexport = geo;` }, "@types/geo") }],
    ["among the globals of @types", "", inPackage({}, { "index.d.ts": '/// <reference path="more.d.ts" />', "more.d.ts": "interface Point { x: number }" }, "@types/geo")],
    ["in an ambient file", "", { "tsconfig.json": "{}", "globals.d.ts": "interface Point { x: number }" }],
    ["after a comment that ends in a keyword", "", { "a.d.ts": "// a class\ninterface Point { x: number }" }],
    ["in a namespace that files of @types share", "type Point = Geo.Point;", inPackage({}, { "index.d.ts": '/// <reference path="more.d.ts" />\ndeclare namespace Geo { type Point = Flat }', "more.d.ts": "declare namespace Geo { interface Flat { x: number } }" }, "@types/geo")],
    ["in `declare global`", "", { "a.ts": "export {}; declare global { interface Point { x: number } }" }],
    ["in two global declarations", "", { "a.d.ts": "interface Point { y?: 1 }", "b.d.ts": "interface Point { x: number }" }],
    ["in an ambient module", from("geo"), { "a.d.ts": `declare module "geo" { ${POINT} }` }],
    ["with what `declare module` adds", from("./a.js"), { "a.ts": "export interface Point { y?: 1 }", "b.ts": 'export {}; declare module "./a.js" { interface Point { x: number } }' }],
    ["with what `declare module` adds to a package", from("geo"), { ...inPackage({}, { "index.d.ts": "export interface Point { y?: 1 }" }), "b.ts": 'export {}; declare module "geo" { interface Point { x: number } }' }],
    ["without what a file outside tsconfig declares", "", { "tsconfig.json": json({ exclude: ["old"] }), "a.d.ts": "interface Point { x: number }", "old/a.d.ts": "interface Point { y: 1 }" }],
  ])("%s", (_, main, files) => expectPoint(main, files, { types: "all" })); // prettier-ignore
});

test("the import of a type is dropped though other types have its name in them", () => {
  const main = 'import { Point } from "./a.js"; type Other = (Point: 1) => import("./a.js").Point;';
  expectPoint(main, { "a.ts": POINT });
});

describe("a check adds no import, and keeps none", () => {
  const model = `
    export enum Level { Low, High }
    class Base { stop() {} }
    export class Clock extends Base { zone = "UTC"; now() { return 0; } private tick() {} }
    export interface Job<T> { payload: T; level: Level; clock?: Clock }`;

  test.each(["import", "import type"])("by `%s`", (keyword) => {
    const { exports, loaded } = runProject({
      "model.ts": model,
      "main.ts": `${keyword} { Job, Level, Clock } from "./model.js";
        export fun run(job: Job<string>, level?: Level, clock?: Clock) {}`,
    });
    expect(loaded).toEqual(["main.ts"]);
    expect(takes(exports.run, { payload: "a", level: 1 })).toBe(true);
    expect(takes(exports.run, { payload: 1, level: 1 })).toBe(false);
    expect(takes(exports.run, { payload: "a", level: 2 })).toBe(false);
  });

  test("a class that the file cannot name is checked by its public methods", () => {
    const { exports } = runProject({
      "model.ts": model,
      "main.ts": 'import type { Clock } from "./model.js"; export fun read(clock: Clock) {}',
    });
    const values = [{ now() {}, stop() {} }, { now() {} }, { stop() {}, zone: "UTC" }, null];
    expect(values.map((each) => takes(exports.read, each))).toEqual([true, false, false, false]);
  });

  test("a class that the file loads anyway is checked by instanceof, also inside a type", () => {
    const { exports } = runProject({
      "model.ts": model,
      "main.ts": `import { Clock as Timer, Job } from "./model.js";
        export const clock = new Timer();
        export fun run(job: Job<1>) {}`,
    });
    const job = (clock) => ({ payload: 1, level: 0, clock });
    expect(takes(exports.run, job(exports.clock))).toBe(true);
    expect(takes(exports.run, job({ now() {}, stop() {} }))).toBe(false);
  });

  test("so modules load in the order that tsc gives them", () => {
    const { loaded } = runProject({
      "a.ts": 'import { B } from "./b.js"; export class A extends B {}',
      "b.ts": `${IMPORTS} import { A } from "./a.js"; export class B {} export fun f(a: A) {}`,
      "main.ts": 'import { f } from "./b.js"; import { A } from "./a.js"; f(new A());',
    });
    expect(loaded).toEqual(["b.ts", "a.ts", "main.ts"]);
  });
});

describe('with "types": "local"', () => {
  const files = {
    "a.ts": `${POINT} export class Clock { now() {} } export type Flags = { [K in "a"]: boolean };`,
    "globals.d.ts": "interface Tenant { slug: string }",
  };
  const run = (main) => runProject({ ...files, "main.ts": main }, {});

  test.each([
    ['import type { Point } from "./a.js";', "Point"],
    ["", 'import("./a.js").Point'],
    ["", "Tenant"],
    ["", '{ [K in "a"]: 1 }'],
    ["", "1 extends 1 ? 1 : 2"],
    ["", 'Exclude<"a" | "b", "a">'],
    ["const one = { n: 1 };", "typeof one"],
  ])("%s %s is not checked, and the warning names the setting", (before, type) => {
    const { exports, warnings } = run(`${before} export fun check(value: ${type}) {}`);
    expect(takes(exports.check, null)).toBe(true);
    expect(warnings.map(({ reason }) => reason)).toEqual([
      expect.stringContaining('"types": "all"'),
    ]);
  });

  test("a plainly imported type is checked in whole", () => {
    const { exports } = run('import { Flags } from "./a.js"; export fun check(value: Flags) {}');
    expect([{ a: true }, { a: 1 }].map((each) => takes(exports.check, each))).toEqual([
      true,
      false,
    ]);
  });

  test("a plainly imported class is loaded, and checked by instanceof", () => {
    const { exports, loaded } = run(
      'import { Clock } from "./a.js"; export fun check(value: Clock) {}',
    );
    expect(loaded).toEqual(["a.ts", "main.ts"]);
    expect(failure(() => exports.check({ now() {} }))).toMatch(/^argument_type: .* must be Clock/);
  });
});

test("`funq run` drops the imports and the re-exports of types", () => {
  const dir = makeProject({
    "point.ts": `${POINT} export const ORIGIN = { x: 0 }; export type Path = Point[];`,
    "index.ts": `export { Point, ORIGIN } from "./point.js";
      import { Path } from "./point.js"; export { Path };`,
    "main.ts": `${IMPORTS} import { Path, Point, ORIGIN } from "./index.js";
      fun join(path: Path, point: Point) { return path.length; }
      console.log(join([ORIGIN], ORIGIN));
      try { join([{}] as never, ORIGIN); } catch (error) { console.log(error.message); }`,
  });
  const { stdout, stderr } = node([cli, "run", "main.ts"], dir);
  expect(stderr).toBe("");
  expect(stdout).toMatch(/^1\n.*path\[0\]\.x/);
});
