import { info } from "funq";
import { BOTH_LANGUAGES, define } from "../support/define.js";
import { compileFailure, run, thrown } from "../support/run.js";

const codeOf = (action) => thrown(action).code;

describe.each(BOTH_LANGUAGES)("in %s", (filename) => {
  const arrow = (text) => define(`export const f = ${text};`, filename).f;
  const program = (source) => run(`import "funq/all";\n${source}`, { filename });

  test("an arrow checks its arguments and its result", () => {
    const f = arrow("fun (x: Int where x > 0): Int => x / 2");
    expect([f(4), f.name, f.length, f.prototype]).toEqual([2, "f", 1, undefined]);
    expect([() => f("4"), () => f(0), () => f(1)].map(codeOf)).toEqual([
      "argument_type",
      "argument_constraint",
      "return_type",
    ]);
  });

  test("it ignores extra arguments, and leaves a missing one to its type", () => {
    expect(arrow("fun (x: Int) => x")(1, 2, 3)).toBe(1);
    expect(arrow("fun (x) => x")()).toBe(undefined);
    expect(codeOf(arrow("fun (x: Int) => x"))).toBe("argument_type");
  });

  test.each([
    ["fun (a, :b = a + 1, ...:c) => [a, b, c]", [1, { d: 3 }], [1, 2, { d: 3 }]],
    ["fun (a ??= 5, ...b: Int[]) => [a, b]", [null, 1, 2], [5, [1, 2]]],
    [
      'fun ([a, 0], { kind: "k", b }, _) => ({ a, b })',
      [[1, 0], { kind: "k", b: 2 }],
      { a: 1, b: 2 },
    ],
    ["fun (a: number is coerce) => { return a + 1; }", ["1"], 2],
    ["fun <T>(a: T): T => (0, a)", [1], 1],
    ["fun (a): a is string => a === 1", [1], true],
    ["fun (a): (Int) => a", [1], 1],
    ["fun (a, &) => yield(a) + 1", [1, (n) => n * 10], 11],
  ])("%s", (text, args, result) => {
    expect(arrow(text)(...args)).toEqual(result);
  });

  test("an async arrow rejects, and is checked on what it resolves to", async () => {
    const f = arrow("async fun (x: number): Int => await x");
    await expect(f(1)).resolves.toBe(1);
    await expect(f("1")).rejects.toMatchObject({ code: "argument_type" });
    await expect(f(0.5)).rejects.toMatchObject({ code: "return_type" });
  });

  test("it takes traits, and has info", () => {
    const { f } = program(`const twice = (fn) => (x) => fn(fn(x));
      export const f = fun (x: number) is twice => x * 3;`);
    expect([f(1), f.name, info(f).traits]).toEqual([9, "f", ["twice"]]);
  });

  test("it can be the default export, and a curried one", () => {
    const add = define("export default fun (a: Int) => fun (b: Int) => a + b;", filename).default;
    expect([add(1)(2), codeOf(() => add(1)("2"))]).toEqual([3, "argument_type"]);
  });

  test("it has the this and the arguments of the code around it", () => {
    const { outer, A } = program(`
      export function outer() { return fun (a = this.n, :b = arguments[0]) => [a, b, this.n, arguments.length]; }
      export class A { n = 1; f = fun (x where x > this.n): number => x + this.n; }`);
    expect(outer.call({ n: 1 }, 7, 8, 9).call({ n: 2 })).toEqual([1, 7, 1, 3]);
    const { f } = new A();
    expect([f(2), codeOf(() => f(1))]).toEqual([3, "argument_constraint"]);
  });

  test.each([
    ["(fun (y where y === self.n) => self.n + y)(5)", 10],
    ["(fun (y = self.n) => y)()", 5],
    ["(fun (y) => super.m(y))(2)", "A2"],
    ["(fun (y) => super(y))(2)", "A2"],
    ["(fun (y) => super(...))(2)", "A1"],
    ["(fun (y) => next(y))(2)", "A2"],
    ["(fun (y) => next(...))(2)", "A1"],
    ["(fun (x) => next(...))(2)", "A1"],
    ["(fun (y = next(3)) => y)()", "A3"],
    ["(fun (:y where y === super(...) = next(...)) => y)()", "A1"],
    ["(fun (y) => fun (): string => next.actual(y))(2)()", "A2"],
    ["(fun (y) => yield(y))(2)", "block2"],
    ["(fun (&) => yield(2))(String)", "2"],
  ])("in a method, %s", (expression, result) => {
    const { B } = program(`class A { m(x) { return "A" + x; } }
      export class B extends A { n = 5; method m(x, &) { return ${expression}; } }`);
    expect(new B().m(1, (x) => `block${x}`)).toBe(result);
  });

  test("it redispatches for the variant, the modifier or the constructor around it", () => {
    const { f, B } = program(`
      export multi f(x: number) { return (fun (y) => ["number", next(...), next(y)])(2); }
      export multi f(x) { return x; }
      class A { constructor(x) { this.x = x; } m(x) { return x; } n() { return (fun () => 1)(); } }
      export class B extends A {
        method constructor(x) { (fun (y) => super(...))(2); this.own = (fun () => self)(); }
        around m(x) { return (fun (y) => [orig(...), orig(y)])(2); }
      }`);
    const b = new B(1);
    expect([f(1), b.x, b.own === b, b.m(1)]).toEqual([["number", 1, 2], 1, true, [1, 2]]);
  });

  test("it calls inner for the method around it", () => {
    const { B } = program(`class A { method m() { return (fun () => ["A", inner()])(); } }
      export class B extends A { augment m() { return "B"; } }`);
    expect(new B().m()).toEqual(["A", "B"]);
  });

  test("a read-only parameter cannot be assigned in an expression body", () => {
    const source = 'import "funq/all";\nfun (x is ro) => x = 1';
    expect(compileFailure(source, { filename }).at).toBe("2:17");
  });

  test("with checks off it still binds its parameters", () => {
    const { f } = define("export const f = fun (x: Int, :y = 2): Int => x + y;", filename, {
      checks: false,
    });
    expect(f("a")).toBe("a2");
  });
});
