import { runModules, thrown } from "../support/run.js";
import { cli, makeProject, node } from "../support/project.js";
import { outcome, program } from "./support.js";

const CONSTANTS = `
  export const STOP = Symbol("signal"), GO = Symbol("signal");
  export const LIMIT = 10, DOUBLE = LIMIT * 2;
  export enum Color { Red = 3, Green }
  export const Kind = { Disc: "disc", Box: "box" };
  export class Unit { static Metre = new Unit(); }`;

const VARIANTS = `
  multi f(other) { return "other"; }
  multi f(n: number) { return "number"; }
  multi f(unit: Unit) { return "unit"; }
  multi f(signal: typeof STOP) { return "stop"; }
  multi f(signal: typeof GO) { return "go"; }
  multi f(n: typeof LIMIT) { return "limit"; }
  multi f(n: typeof DOUBLE) { return "double"; }
  multi f(key: typeof Symbol.iterator) { return "iterator"; }
  multi f(Color.Red) { return "red"; }
  multi f(c: Color.Green) { return "green"; }
  multi f(Kind.Disc) { return "disc"; }
  multi f({ kind: Kind.Box }) { return "box"; }
  multi f(Unit.Metre) { return "metre"; }
  multi f(NaN) { return "nan"; }
  multi f([Infinity, -Infinity]) { return "span"; }
  multi f(Number.EPSILON) { return "epsilon"; }
  const calls = [[STOP, "stop"], [GO, "go"], [Symbol("signal"), "other"], [10, "limit"], [20, "double"],
    [Symbol.iterator, "iterator"], [3, "red"], [4, "green"], [5, "number"], ["disc", "disc"], ["box", "other"],
    [{ kind: "box" }, "box"], [{ kind: "disc" }, "other"], [Unit.Metre, "metre"], [new Unit(), "unit"], [NaN, "nan"],
    [[Infinity, -Infinity], "span"], [[Infinity, Infinity], "other"], [Number.EPSILON, "epsilon"]];
  export const wrong = [...calls, ...calls].filter(([value, name]) => f(value) !== name).map((each) => each[1]);`;

const KEYWORDS = 'import { multi } from "funq";';
const IMPORTING = `${KEYWORDS} import { STOP, GO, LIMIT, DOUBLE, Color, Kind, Unit } from "./constants.ts"; ${VARIANTS}`;

test("named constants are literals", () => {
  expect(runModules({ "main.ts": KEYWORDS + CONSTANTS + VARIANTS }).wrong).toEqual([]);
});

test("also from a module that the compiler cannot read", () => {
  expect(runModules({ "main.js": IMPORTING, "constants.ts": CONSTANTS }).wrong).toEqual([]);
});

test.each(["local", "all"])('also when imported, with "types": "%s"', (types) => {
  const dir = makeProject({
    "package.json": JSON.stringify({ type: "module", funq: { types } }),
    "constants.ts": CONSTANTS,
    "main.ts": `${IMPORTING.replace(/.*DOUBLE\).*|\[20, "double"\],/g, types === "all" ? "" : "$&")} console.log(JSON.stringify(wrong));`,
  });
  expect(node([cli, "run", "main.ts"], dir)).toMatchObject({ stdout: "[]\n", stderr: "" });
});

test("a fun takes only the constant", () => {
  const { f, g, STOP } = program(
    `export const STOP = Symbol("stop"); const Mode = { On: 1 };
    export fun f(signal: typeof STOP | null) {} export fun g(Mode.On, NaN) {}`,
  );
  expect([STOP, null, Symbol("stop")].map((each) => outcome(() => f(each)))).toEqual([
    undefined,
    undefined,
    "argument_type",
  ]);
  expect(thrown(() => g(2, NaN)).message).toBe(
    "g(Mode.On, NaN): arguments[0] must be Mode.On, got number 2",
  );
  expect(thrown(() => g(1, 0)).message).toBe(
    "g(Mode.On, NaN): arguments[1] must be NaN, got number 0",
  );
});

test("in TypeScript, a fun still takes all that a computed constant's type does", () => {
  const { f } = program(
    `const PORT = Number("80"); export fun f(port: typeof PORT) { return port; }`,
    { filename: "main.ts" },
  );
  expect(f(81)).toBe(81);
});

test("a misspelt constant is no `undefined`", () => {
  const { f } = program(`const Mode = { On: 1 }; export multi f(Mode.Of) {} multi f(x) {}`);
  expect(() => f(undefined)).toThrow("The constant Mode.Of is undefined");
});

test("a variant that another module adds for another symbol replaces none", () => {
  const { results } = runModules({
    "main.js": `${KEYWORDS} import { f, A } from "./lib.js"; const B = Symbol("s");
      multi f(x: typeof B) { return "b"; } export const results = [f(A), f(B)];`,
    "lib.js": `${KEYWORDS} export const A = Symbol("s"); export multi f(x: typeof A) { return "a"; }`,
  });
  expect(results).toEqual(["a", "b"]);
});

test("an enum of flags beats Int, in either order", () => {
  const { f, g } = program(
    `enum Mode { Read = 1, Write = 1 << 1 }
    export multi f(n: Int) { return "int"; } multi f(mode: Mode) { return "mode"; }
    export multi g(mode: Mode) { return "mode"; } multi g(n: Int) { return "int"; }`,
    { filename: "main.ts" },
  );
  for (const each of [f, g])
    expect([0, 1, 3, 4].map((n) => each(n))).toEqual(["mode", "mode", "mode", "int"]);
});
