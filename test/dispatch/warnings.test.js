import fc from "fast-check";
import { compile } from "funq/compiler";
import tables from "../conformance/data/dispatch-tables.json";
import random from "../conformance/data/dispatch.json";
import { makeProject } from "../support/project.js";
import { run } from "../support/run.js";
import { ANIMALS, IMPORTS, outcome } from "./support.js";

const ORDERED = 'import { multi as first } from "funq" with { dispatch: "ordered" };';

function warningsOf(source, filename = "main.js") {
  const warnings = [];
  compile(source, { filename, onWarning: (each) => warnings.push(each) });
  return warnings;
}

/** The lines follow a first one, which has the imports and four classes. */
const warned = (...lines) => warningsOf([IMPORTS + ORDERED + ANIMALS, ...lines].join("\n"));
const summary = (warnings) => warnings.map(({ code, loc }) => `${code} ${loc.line}:${loc.column}`);

test("a variant that can never run", () => {
  expect(
    warned("multi f(n: number) {}", "multi f(s: string) {}", "  multi f(x: number | string) {}"),
  ).toMatchObject([
    {
      code: "multi_unreachable",
      loc: { line: 4, column: 2 },
      reason: expect.stringMatching(
        /^This variant of f can never run: .* variants at lines 2 and 3\./,
      ),
    },
  ]);
});

test.each([
  ["first f(a) {}", "first f(a: Dog) {}"],
  ["first f(a: Animal, b?) {}", "first f(a: Dog where a.old) {}"],
  ["first f(n: number) {}", "first f(0) {}"],
  ["first f(x: { a: number }) {}", "first f(x: { a: 1, b: string }) {}"],
  ["first f(...) {}", "first f(a, b) {}"],
  ["multi f(true) {} multi f(false) {}", "multi f(b: boolean) {}"],
  ["multi f('a') {} multi f('b') {}", "multi f(s: 'a' | 'b') {}"],
  ["multi f(a: Dog) {} multi f(a: Cat) {}", "multi f(a: Dog | Cat) {}"],
])("after %s, %s never runs", (earlier, later) => {
  expect(summary(warned(earlier, later))).toEqual(["multi_unreachable 3:0"]);
});

test("two variants that tie, with the variant that would settle it", () => {
  expect(warned("multi f(a: Dog, b: Animal) {}", "multi f(a: Animal, b: Cat) {}")).toMatchObject([
    {
      code: "multi_ambiguous",
      loc: { line: 3, column: 0 },
      reason: expect.stringMatching(
        /^f\(Dog, Cat\) would be ambiguous, .* lines 2 and 3 .* Add the variant f\(_: Dog, _: Cat\),/,
      ),
    },
  ]);
});

test.each([
  ["multi f(a: string, b) {}", "multi f(a, b: number) {}", "f(_: string, _: number)"],
  ["class Both extends mix(Dog, Cat) {} multi f(a: Dog) {}", "multi f(a: Cat) {}", "f(_: Both)"],
  [
    "multi f(a: Error, b: TypeError, c) {}",
    "multi f(a: TypeError, b: Error, c) {}",
    "f(_: TypeError, _: TypeError, _)",
  ],
  [
    "const o = { multi method f(a: Dog, b) {},",
    "multi method f(a, b: Dog) {} };",
    "f(_: Dog, _: Dog)",
  ],
])("%s and %s tie", (earlier, later, fix) => {
  expect(
    warned(earlier, later).map(({ reason }) => /Add the variant (.*), or/.exec(reason)?.[1]),
  ).toEqual([fix]);
});

test("the ancestry of imported classes is read from their files", () => {
  const dir = makeProject({ "animals.js": ANIMALS });
  const source = `import { multi } from "funq"; import { Animal, Dog } from "./animals.js";
multi f(a: Dog, b: Animal) {}
multi f(a: Animal, b: Dog) {}`;
  expect(summary(warningsOf(source, `${dir}/main.js`))).toEqual(["multi_ambiguous 3:0"]);
});

const TIE = ["multi f(a: Dog, b: Animal) {}", "multi f(a: Animal, b: Dog) {}"];

test.each([
  ["a third variant", ...TIE, "multi f(a: Dog, b: Dog) {}"],
  ["is default", TIE[0], TIE[1].replace("{}", "is default {}")],
  ["a handler", ...TIE, "resolveAmbiguous(f, () => 0);"],
  ["a comment above one", "// funq-ignore: plugins settle this", ...TIE],
  ["a comment beside one", TIE[0], `export ${TIE[1]} // funq-ignore`],
  [
    "a parent's variants",
    "class A extends Animal { multi method f(a: Dog, b) {} multi method f(a, b: Dog) {} }",
  ],
  [
    "a mixin",
    "class M extends ((Base) => class extends Base {})(Dog) {}",
    "multi f(a: M, b: Animal) {} multi f(a: Dog, b: Dog) {}",
  ],
  ["an unknown import", 'import { X } from "./x.js";', ...TIE, "multi f(a: X, b: X) {}"],
  [
    "both booleans",
    "multi f(a: boolean, b) {} multi f(a, b: boolean) {} multi f(true, b: boolean) {} multi f(false, b: boolean) {}",
  ],
  ["next", "first f(a) { next(...); }", "first f(a: Dog) {}"],
  ["a where", "first f(a where a > 0) {}", "first f(a: number) {}"],
  ["a pattern for the rest", "multi f(a: number, ...[b]) {}", "multi f(0, b, c) {}"],
  ["a tuple for the rest", "first f(...all: [string]) {}", "first f(a: number) {}"],
  ["an optional key", "first f(x: { a: number, b?: string }) {}", "first f(x: { a: number }) {}"],
  ["a nearer member", "multi f(a: Animal) {}", "multi f(a: Dog | Cat) {}"],
  [
    "Symbol.hasInstance",
    "class Old extends Dog { static [Symbol.hasInstance]() { return true; } }",
    "first f(a: Dog) {} first f(a: Old) {}",
  ],
])("%s leaves nothing to warn of", (_, ...lines) => {
  expect(warned(...lines).map(({ reason }) => reason)).toEqual([]);
});

test("an enum of flags does not take every integer", () => {
  const source = `${IMPORTS + ORDERED} enum Mode { Read = 1, Write = 1 << 1 }
    first f(mode: Mode) {} first f(n: Int) {}`;
  expect(warningsOf(source, "main.ts")).toEqual([]);
});

test("a method that is declared twice", () => {
  expect(warned("class A { method size(a) {}", "  method size(a, b) {} }")).toMatchObject([
    {
      code: "method_duplicate",
      loc: { line: 3, column: 2 },
      reason: expect.stringMatching(/^size is also declared at line 2, .* `multi`/),
    },
  ]);
  expect(
    summary(
      warned(
        "const o = { method a() {}, 'a'() {} };",
        "role R { method a() {} method a() {} }",
        "class B { method a() {} static method a() {} before a() {} multi method b(x) {} multi method b() {} }",
        "class C { method a() {} /* funq-ignore */",
        "  method a() {} }",
      ),
    ),
  ).toEqual(["method_duplicate 2:27", "method_duplicate 3:23"]);
});

const heritage = (parents) =>
  parents[0] ? `extends ${parents[1] ? `mix(${parents})` : parents[0]}` : "";

/** Has the variants on lines of their own from the second on; each gives its line. */
function sourceOf(classes, signatures, keyword = "multi") {
  const declared = classes.map(
    ([name, ...parents]) => `export class ${name} ${heritage(parents)} {}`,
  );
  const variants = signatures.map(
    (each, at) => `export ${keyword} f(${each}) { return ${at + 2}; }`,
  );
  return [
    `import { multi, mix, Int, Primitive } from "funq"; ${ORDERED} ${declared.join(" ")}`,
    ...variants,
  ].join("\n");
}

/** Runs the program to see that each warning is true, and gives the warnings. */
function confirm(source, valuesOf) {
  const warnings = [];
  const built = run(source, { onWarning: (each) => warnings.push(each) });
  const values = valuesOf(built);
  const instance = (name) =>
    name in built
      ? new built[name]()
      : ({ number: 7.5, string: "z", symbol: Symbol(), null: null, boolean: true }[name] ??
        (name === "null" ? null : Object.create(null)));
  for (const { code, reason, loc } of warnings) {
    if (code === "multi_ambiguous") {
      const args = /^f\((.*?)\)/.exec(reason)[1].split(", ").map(instance);
      expect([reason, outcome(() => built.f(...args))]).toEqual([reason, "ambiguous"]);
    } else {
      const calls = [
        [],
        ...values.map((a) => [a]),
        ...values.flatMap((a) => values.map((b) => [a, b])),
      ];
      expect([
        reason,
        calls.filter((args) => outcome(() => built.f(...args)) === loc.line),
      ]).toEqual([reason, []]);
    }
  }
  return warnings;
}

test("on the conformance data no warning is false, and no tie goes unmentioned", () => {
  for (const { classes, variants, calls } of [...random, ...tables]) {
    const signatures = variants.map((types) =>
      types.map((type, at) => `p${at}${type === "*" ? "" : ": " + type}`),
    );
    const warnings = confirm(sourceOf(classes, signatures), () => []);
    expect(warnings.filter(({ code }) => code !== "multi_ambiguous")).toEqual([]);
    const hasTie = calls.some(
      ([names, answer]) => answer === "ambiguous" && !names.join().includes("^"),
    );
    if (hasTie) expect(warnings).not.toEqual([]);
  }
});

test("on random multis no warning is false", () => {
  const classes = [["A"], ["B", "A"], ["C", "A"], ["D", "B", "C"], ["E"]];
  const types =
    "any A B C D E B|C A|E object Primitive number Int 0 0|1 string number|string true false boolean null A[] B[] unknown[] {k:1} {k:number} {k?:number} {length:number}".split(
      " ",
    );
  const parameters = fc.array(fc.constantFrom(...types), { minLength: 1, maxLength: 2 });
  const signature = fc
    .tuple(parameters, fc.constantFrom("", "", "", "", ", z?", ", ...", " where p0 !== 1"))
    .map(([list, end]) => list.map((type, at) => `p${at}: ${type}`) + end);
  const valuesOf = ({ A, B, C, D, E }) => [
    ...[A, B, C, D, E].flatMap((Class) => [
      new Class(),
      new (class extends class extends Class {} {})(),
    ]),
    ...[
      0,
      1,
      2,
      1.5,
      "a",
      true,
      false,
      null,
      undefined,
      {},
      { k: 1 },
      { k: 2 },
      { k: "a" },
      { length: 1 },
      [],
      [new A()],
      [new B()],
      [1],
    ],
  ];
  let count = 0;
  const isTrue = fc.property(
    // Few variants seldom hide one another, and would leave little to confirm.
    fc.uniqueArray(signature, { minLength: 7, maxLength: 12 }),
    fc.constantFrom("multi", "first"),
    (signatures, keyword) => {
      count += confirm(sourceOf(classes, signatures, keyword), valuesOf).length;
    },
  );
  fc.assert(isTrue, {
    seed: Number(process.env.FUNQ_SEED ?? 2026),
    numRuns: Number(process.env.FUNQ_RUNS ?? 25),
  });
  expect(count).toBeGreaterThan(5);
});
