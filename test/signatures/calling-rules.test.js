// What TypeScript allows of a `function` or a method, it allows of a `fun` or a `method`.
import { parseSync } from "@babel/core";
import { compile } from "funq/compiler";
import { define, failure, IMPORTS } from "../support/define.js";
import { compileFailure, run } from "../support/run.js";

const lax = (source) => define(source, "main.ts", { arity: "lax" });

describe('"arity": "lax"', () => {
  test("extra arguments are ignored", () => {
    const { double, money, Child } = lax(`
      export fun double(n: number) { return n * 2; }
      export const money = { method toJSON() { return "5.00"; } };
      class Parent { method greet(name: string, loud: boolean) { return name; } }
      export class Child extends Parent { override method greet() { return "hi"; } }`);
    expect([1, 2].map(double)).toEqual([2, 4]);
    expect(JSON.stringify(money)).toBe('"5.00"');
    expect(new Child().greet("a", true)).toBe("hi");
  });

  test.each(["void", "unknown", "T", "string | undefined", "void | number", "any"])(
    "a missing argument passes for %s",
    (type) => expect(lax(`export fun f<T>(x: ${type}) { return x; }`).f()).toBeUndefined(),
  );

  test("a missing argument fails a type that does not take undefined", () => {
    const { need } = lax("export fun need(a: string, n: number) {}");
    expect(failure(() => need("a"))).toBe(
      "argument_type: need(a, n): n must be number, got undefined",
    );
  });

  test("a keyword's option overrides the setting", () => {
    const { f } = run(
      'import { fun } from "funq" with { arity: "strict" }; export fun f(x: unknown) {}',
      { filename: "main.ts", arity: "lax" },
    );
    expect(failure(() => f(1, 2))).toMatch(/^argument_count/);
    expect(failure(() => f())).toMatch(/^argument_count/);
  });

  test("without the setting, the option only ignores extra arguments", () => {
    const { f } = run('import { fun } from "funq" with { arity: "lax" }; export fun f(x) {}');
    expect(failure(() => f())).toMatch(/^argument_count/);
  });

  test("a multi still chooses by count", () => {
    const { f } = lax(`import { multi } from "funq";
      export multi f(a: unknown) { return 1; }
      export multi f(a: unknown, b: unknown) { return 2; }`);
    expect([f(0), f(0, 0)]).toEqual([1, 2]);
    expect(failure(() => f(0, 0, 0))).toMatch(/^no_match/);
    expect(failure(() => f())).toMatch(/^no_match/);
  });

  test("a method needs a receiver only if it uses one", () => {
    const { Money, tools } = lax(`
      export class Money {
        static method parse(text: string) { return Number(text); }
        static method inner(text: string) { return [1].map(function () { return typeof this; }); }
        static method zero() { return new this(); }
        static method late() { return () => self.name; }
        classmethod title() { return cls.name; }
        objectmethod strict() {}
      }
      export const tools = { method twice(n: number) { return n * 2; } };`);
    expect(["7"].map(Money.parse)).toEqual([7]);
    expect([2].map(tools.twice)).toEqual([4]);
    for (const detached of [Money.zero, Money.late, Money.title, new Money().strict]) {
      expect(failure(() => detached())).toMatch(/^invocant_type/);
    }
  });

  test("a lone _ is a name", () => {
    const { f, g, h } = lax(`const _ = "outer";
      export fun f(_: string) { return _; }
      export fun g({ a: _ }: { a: number }) { return _; }
      export fun h(_, _) { return _; }`);
    expect([f("a"), g({ a: 1 }), h(1, 2)]).toEqual(["a", 1, "outer"]);
    expect(define('const _ = "outer"; export fun f(_) { return _; }').f(1)).toBe("outer");
  });

  test("a pattern that takes its type from its place only unpacks", () => {
    const { keys, sizes } = lax(`
      export const keys = Object.entries({ a: 1 }).map(fun ([key]) { return key; });
      export const sizes = [{}].map(fun ({ size }) { return size; });`);
    expect([keys, sizes]).toEqual([["a"], [undefined]]);
  });

  test("another value is refused", () => {
    expect(compileFailure("", { arity: "loose" }).message).toMatch(/`arity` cannot be "loose"/);
  });
});

describe("a default before a required parameter", () => {
  test.each(["main.js", "main.ts"])("in %s", (filename) => {
    const { reducer, pad, about } = define(
      `import { info } from "funq";
      export fun reducer(state: number = 0, action: { by: number }) { return state + action.by; }
      export fun pad(fill: string ??= " ", text: string, more = 1) { return fill + text; }
      export const about = info(pad);`,
      filename,
    );
    expect([reducer(undefined, { by: 2 }), reducer(1, { by: 2 }), reducer.length]).toEqual([
      2, 3, 0,
    ]);
    expect([pad(null, "a"), about.argsMin, about.argsMax]).toEqual([" a", 2, 3]);
    expect(failure(() => reducer({ by: 2 }))).toMatch(
      /^argument_count.*expected 2 .*missing action/,
    );
  });

  test("in a multi", () => {
    const { f } = define(`import { multi } from "funq";
      export multi f(a: number = 5, b: string) { return a + b; }
      export multi f(a: number) { return "one"; }`);
    expect([f(undefined, "x"), f(1, "x"), f(1)]).toEqual(["5x", "1x", "one"]);
  });
});

test.each([
  ...["of", "as", "satisfies"].map((name) => [
    `fun ${name}(x: null): null[];\nfun ${name}<T>(x: T): T[]\nfun ${name}(x: unknown) { return [x]; } export const a = ${name}(1);`,
    [1],
  ]),
  ["declare fun g(a: string): void; export const a = typeof g;", "undefined"],
  ["declare namespace N { fun of(a: string): void; } export const a = 1;", 1],
  ["fun f<await>(x: await): await { return x; } export const a = f(1);", 1],
  [
    "fun f() { type await = 1; fun g(x: await) { return x; } return g(1); } export const a = f();",
    1,
  ],
  ["fun f<A extends never>(...rest: A) { return 1; } export const a = typeof f;", "function"],
  ["fun f(asserts: unknown): asserts is string { return true; } export const a = f(1);", true],
  ["class A { method m(self: number) { return self + 1; } } export const a = new A().m(1);", 2],
  ["fun f<T>(_: unknown): asserts _ is T {} export const a = f(1) ?? 1;", 1],
  ["fun f(this: void) { return 1; } export const a = { f }.f();", 1],
  [
    "class A { static method m(this: void) { return 1; } } export const a = [0].map(() => (0, A.m)());",
    [1],
  ],
  [
    "class A { method constructor(public x = 1, public y: string) {} } export const a = { ...new A(undefined, 'b') };",
    { x: 1, y: "b" },
  ],
])("%s", (source, expected) => {
  expect(define(source, "main.ts").a).toEqual(expected);
});

test("Babel can read a result that is called await", () => {
  const { code } = compile(IMPORTS + "fun f(x: await): await { return x; }", { filename: "a.ts" });
  const options = { configFile: false, parserOpts: { plugins: ["typescript"] } };
  expect(parseSync(code, options).program.body).not.toHaveLength(0);
});
