import { DispatchError } from "funq";
import { compileFailure, run, thrown } from "../support/run.js";
import { program } from "./support.js";

describe("no_match", () => {
  const source = `
    export multi f(a: Dog, b: Cat) {}
    multi f(a: Cat, n: number where n > 0 where n < 9) {}
    multi f({ kind: "box", size: [w, h] }, b: string) {}
    multi f(a: string) {}`;

  test("lists the closest variants first, with their places and every parameter that failed", () => {
    const { f, Dog } = program(source);
    const error = thrown(() => f(new Dog(), true));
    expect(error).toBeInstanceOf(DispatchError);
    expect(error.code).toBe("no_match");
    expect(error.message.split("\n")).toEqual([
      "f(Dog, boolean): no variant matches. The closest:",
      "  f(a: Dog, b: Cat) at main.js:2",
      "    b must be Cat, got boolean true",
      "  f(a: Cat, n: number where n > 0 where n < 9) at main.js:3",
      "    a must be Cat, got Dog",
      "    n must be number, got boolean true",
      '  f({ kind: "box", size: [w, h] }, b: string) at main.js:4',
      '    arguments[0].kind must be "box", got undefined (missing)',
      "    b must be string, got boolean true",
      "  f(a: string) at main.js:5",
      "    expected 1 argument, got 2",
    ]);
  });

  test("names the where that failed", () => {
    const { f, Cat } = program(source);
    const reason = (n) =>
      thrown(() => f(new Cat(), n))
        .message.split("\n")[2]
        .trim();
    expect([9, 0, 9].map(reason)).toEqual([
      "n must satisfy n < 9, got number 9",
      "n must satisfy n > 0, got number 0",
      "n must satisfy n < 9, got number 9",
    ]);
  });

  test("puts the shape with the right tag first, and counts what it leaves out", () => {
    const kinds = [..."abcdefgh"].map(
      (kind) => `export multi f(s: { kind: "${kind}", n: Int }) {}`,
    );
    const { message } = thrown(() => program(kinds.join("\n")).f({ kind: "g", n: "1" }));
    expect(message).toContain(
      'at main.js:7\n    s.n must be Int, got string "1"\n  f(s: { kind: "a"',
    );
    expect(message).toMatch(/\n {2}and 3 more$/);
  });

  test("says what to do when the multi was handed to map", () => {
    const { f } = program(`export multi f(n: number) {}`);
    expect(() => [1].map(f)).toThrow(
      /no variant matches. As a callback of map .* pass \(x\) => f\(x\)/,
    );
  });

  test("explains names and conversions", () => {
    const { f } = program(`export multi f(:port) {} multi f(n: number is coerce) {}`);
    const { message } = thrown(() => f({ prot: 1 }));
    expect(message).toContain('unknown name "prot". Did you mean "port"?');
    expect(message).toContain("n must be number, got object { prot }");
  });
});

test("ambiguous lists the tied variants, and the signature that would settle it", () => {
  const { f, Dog, Cat } = program(`
    export multi f(a: Dog, b: Animal) {}
    multi f(a: Animal, b: Cat) {}
    multi f(a: Animal, b: Animal) {}`);
  expect(thrown(() => f(new Dog(), new Cat())).message.split("\n")).toEqual([
    "f(Dog, Cat): ambiguous, as these variants fit equally well:",
    "  f(a: Dog, b: Animal) at main.js:2",
    "  f(a: Animal, b: Cat) at main.js:3",
    "Add the variant f(_: Dog, _: Cat), or mark one `is default`.",
  ]);
});

test.each([
  ["a chain of tests", "multi f(a: number) {}"],
  ["the cache", "multi f(a: Dog) {}"],
  ["a method", "class A { static multi method f(a: Dog) {} } const f = A.f.bind(A);"],
  ["createMulti", "const f = createMulti('f');"],
])("the stack starts at the caller, cold and warm: %s", (_, source) => {
  const { caller } = program(`${source} export function caller() { f("a"); }`);
  for (let round = 0; round < 2; round++)
    expect(thrown(caller).stack.match(/^ {4}at \S+/m)[0]).toMatch(/caller$/);
});

describe("compile errors", () => {
  const failure = (source, attributes = "", filename = "main.ts") =>
    compileFailure(`import { multi, method } from "funq"${attributes};\n${source}`, { filename });

  test("the same signature twice", () => {
    expect(failure("multi f(a: number) {}\nmulti f(b: number) {}")).toEqual({
      code: "multi_duplicate",
      message:
        "f already has a variant with this signature, at line 2. Remove one, or tell them apart with a type or a `where`.",
      at: "3:0",
    });
  });

  test.each([
    ["(a: number | string)", "(a: string | number)"],
    ["(a)", "(b: unknown)"],
    ["(a: N)", "(a: number)"],
    ["({ a, b })", "({ b, a })"],
    ["(:a, :b)", "(:b, :a)"],
    ["(a; b: number)", "(a; b: string)"],
  ])("%s is the same as %s", (first, second) => {
    const { code } = failure(
      `type N = number; class A { multi method m${first} {} multi method m${second} {} }`,
    );
    expect(code).toBe("multi_duplicate");
  });

  test("with a where, the same signature may come twice", () => {
    const { f } = run(
      `import "funq"; export multi f(a where !a) { return 1; } multi f(a where a) { return 2; }`,
    );
    expect([f(0), f(1)]).toEqual([1, 2]);
  });

  test("two variants for one count under `arity`", () => {
    expect(
      failure("multi f(a: number) {}\nmulti f(a: string, b?) {}", ` with { dispatch: "arity" }`),
    ).toEqual({
      code: "multi_arity_clash",
      message:
        "f dispatches by arity, and the variant at line 2 also takes 1 argument. Remove one, or dispatch by `nearest`.",
      at: "3:0",
    });
  });

  test("variants under two rules", () => {
    const source = `import { multi as first } from "funq" with { dispatch: "ordered" };\nmulti f(a) {}\nfirst f(a, b) {}`;
    expect(failure(source)).toEqual({
      code: "multi_rule_mixed",
      message:
        "This variant of f dispatches by `ordered`, but the one at line 3 by `nearest`. Declare them all with the same keyword.",
      at: "4:0",
    });
  });

  test("a type that cannot be checked, unless it stands after `;`", () => {
    const types = `import type { Far } from "./far.js";\n`;
    expect(failure(types + "multi f(a: Far[]) {}")).toEqual({
      code: "multi_type_unchecked",
      message:
        "A multi cannot dispatch on Far, which cannot be checked at run time. Use a class, a schema or a type of this file, or put the parameter after `;`.",
      at: "3:11",
    });
    const { f } = run(`import "funq"; ${types} export multi f(a: number; b: Far) { return b; }`, {
      filename: "main.ts",
    });
    expect(f(1, 2)).toBe(2);
  });

  test.each([
    ["let f;\nmulti f(a) {}", "3:6"],
    ["function f() {}\nmulti f(a) {}", "3:6"],
    ["import type { f } from './f.js';\nmulti f(a) {}", "3:6"],
    ["class A { f() {}\nmulti method f(a) {} }", "3:13"],
    ["({ method f() {},\nmulti method f(a) {} })", "3:13"],
  ])("a name that is taken: %j", (source, at) => {
    expect(failure(source)).toEqual({
      code: "multi_name_taken",
      message:
        "f is also declared at line 2, and not as a multi. Rename one, or write `multi` before each declaration.",
      at,
    });
  });

  test("a private name on both sides of a class", () => {
    expect(failure("class A { multi method #v(0) {}\nstatic multi method #v(1) {} }")).toEqual({
      code: "multi_name_taken",
      message:
        "#v is also declared at line 3, and a private name cannot be both static and not. Rename one.",
      at: "2:23",
    });
  });

  test("next in a signature", () => {
    expect(failure(`import { next } from "funq";\nmulti f(a = next(1)) {}`)).toEqual({
      code: "multi_next_in_signature",
      message:
        "`next(…)` cannot stand in a variant's signature, which runs before the variant is chosen. Move it into the body.",
      at: "3:12",
    });
  });
});
