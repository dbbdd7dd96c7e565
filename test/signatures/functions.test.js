import { transformSync } from "@babel/core";
import { info } from "funq";
import preset from "funq/babel";
import { compile } from "funq/compiler";
import { BOTH_LANGUAGES, define, failure, IMPORTS } from "../support/define.js";
import { compileFailure, run, runModules, thrown } from "../support/run.js";

describe.each(BOTH_LANGUAGES)("in %s", (filename) => {
  const program = (source) => define(source, filename);

  describe("fun stands for function", () => {
    test("it is hoisted, with its checks, across a circular import", () => {
      const { early } = runModules({
        [filename]: `${IMPORTS} export { early } from "./b.js"; export fun twice(n: Int, d?: Date): number { return n * 2; }`,
        "b.js": `import { twice } from "./${filename}"; export const early = [twice(2)]; try { twice("2"); } catch (e) { early.push(e.code); }`,
      });
      expect(early).toEqual([4, "argument_type"]);
    });

    test.each([
      ["(a, b)", 2],
      ["(a, b?)", 2],
      ["(a, b = 1, c = 2)", 1],
      ["(a, b ??= 1)", 1],
      ["(a, ...b)", 1],
      ["([a], 0, _)", 3],
      ["(a, :b)", 2],
      ["(a, :b = 1)", 1],
      ["", 0],
    ])("the length of %s", (signature, length) => {
      const { f, g } = program(`export fun f${signature} {} export fun* g${signature} {}`);
      expect([f.length, g.length]).toEqual([length, length]);
    });

    test("names are inferred as JavaScript infers them", () => {
      const { names, default: last } = program(`
        const a = fun () {}; let b = fun () {}, c; c = fun () {};
        const key = "k"; const o = { "d e": fun () {}, [key]: fun () {} };
        class K { field = fun () {}; }
        const { g = fun () {} } = {};
        export const names = [a, b, c, o["d e"], o.k, new K().field, g, fun () {}, fun own() {}].map((f) => f.name);
        export default fun () {}`);
      expect(names).toEqual(["a", "b", "c", "d e", "k", "field", "g", "", "own"]);
      expect(last.name).toBe("default");
    });

    test("this, arguments and new work, and nothing shows on the function", () => {
      const { f } = program("export fun f(a, b = 2) { this.seen = [...arguments]; }");
      expect(new f(1).seen).toEqual([1]);
      expect(Reflect.ownKeys(f).sort()).toEqual(["length", "name", "prototype"]);
    });

    test("a type parameter is its constraint", () => {
      const { f } = program("export fun f<T extends string, U>(a: T, b: U): T { return a; }");
      expect(f("a", 1)).toBe("a");
      expect(thrown(() => f(1, 1)).code).toBe("argument_type");
    });

    test("a local class is that call's class", () => {
      const { make, each } = program(`
        export const make = (T) => fun (x: T[]) { return true; };
        export const each = []; for (const T of [Date, Map]) each.push(fun (x: T) { return true; });`);
      const [dates, maps] = [make(Date), make(Map)];
      expect([
        dates([new Date()]),
        maps([new Map()]),
        each[0](new Date()),
        each[1](new Map()),
      ]).toEqual([true, true, true, true]);
      expect(thrown(() => dates([new Map()])).code).toBe("argument_type");
      expect(thrown(() => each[1](new Date())).code).toBe("argument_type");
    });

    test("it works in a switch, a default and a loop's head", () => {
      const { inCase, inDefault, inHead } = program(`
        export function inCase(x) { switch (1) { case 1: class L {} fun f(a: L[] | number) { return a; } return f(x); } }
        export function inDefault(T, f = fun (x: T) { return x; }) { return f; }
        export function inHead() { for (const T = Date, f = fun (x: T) { return x; }; ; ) return f; }`);
      expect(inCase(1)).toBe(1);
      expect(thrown(() => inCase([{}])).code).toBe("argument_type");
      const [date, map] = [inDefault(Date), inDefault(Map)];
      expect(map(new Map()).size).toBe(0);
      expect(thrown(() => date(new Map())).code).toBe("argument_type");
      expect(thrown(() => inHead()(1)).code).toBe("argument_type");
    });
  });

  describe("return types", () => {
    test("every way out is checked", () => {
      const { f } = program(
        "export fun f(n): number { if (n === 0) return; if (n === 1) return 'a'; [0].map(() => { return 'inner'; }); if (n > 2) return n; }",
      );
      expect(f(3)).toBe(3);
      expect(failure(() => f(1))).toBe('return_type: f(n): result must be number, got string "a"');
      expect([0, 2].map((n) => thrown(() => f(n)).code)).toEqual(["return_type", "return_type"]);
    });

    test("the function's own catch and finally cannot hide a bad result", () => {
      const { caught, mended, cancelled } = program(`
        export fun caught(): number { try { return "a"; } catch { return 1; } }
        export fun mended(): number { try { return "a"; } finally { return 1; } }
        export fun cancelled(): number { do { try { return 1; } finally { break; } } while (false); }`);
      expect(thrown(caught).code).toBe("return_type");
      expect(mended()).toBe(1);
      expect(thrown(cancelled).code).toBe("return_type");
    });

    test("void and generators are not checked", () => {
      const { f, g } = program(
        "export fun f(): void { return 1; } export fun* g(): Iterable<string> { yield 1; return 2; }",
      );
      expect([f(), ...g()]).toEqual([1, 1]);
    });

    test("a predicate gives a boolean", () => {
      const { f } = program("export fun f(x): x is string { return x; }");
      expect(f(true)).toBe(true);
      expect(thrown(() => f("a")).code).toBe("return_type");
    });

    test("an async function checks what its promise holds, and rejects on bad arguments", async () => {
      const { f, g, none } = program(`
        export async fun f(x: object): Promise<number> { return x.value; }
        export async fun g(): Promise<number> { try { return Promise.reject(new Error("late")); } catch { return 0; } }
        export async fun none(): Promise<void> { return 1; }`);
      await expect(f({ value: Promise.resolve(1) })).resolves.toBe(1);
      await expect(f({ value: Promise.resolve("a") })).rejects.toMatchObject({
        code: "return_type",
      });
      await expect(f(1)).rejects.toMatchObject({ code: "argument_type" });
      await expect(g()).rejects.toThrow("late");
      await expect(none()).resolves.toBe(1);
    });
  });

  test("a generator throws at the call, and is still a generator", async () => {
    const { g, a, Child } = program(`
      export fun* g(n: Int, [x], ...rest: string[]) { yield* [n, x, rest]; }
      export async fun* a(:n: Int = 1) { yield n; }
      class Base { *walk() { yield "base"; } }
      export class Child extends Base { size = 2; method *walk(n where n <= self.size) { yield* super.walk(); yield self.size; } }`);
    expect([...g(1, [2], "r")]).toEqual([1, 2, ["r"]]);
    expect(thrown(() => g("1", [2])).code).toBe("argument_type");
    expect(g[Symbol.toStringTag]).toBe("GeneratorFunction");
    expect(thrown(() => a({ m: 1 })).code).toBe("named_unknown");
    expect((await a().next()).value).toBe(1);
    expect([...new Child().walk(1)]).toEqual(["base", 2]);
    expect(thrown(() => new Child().walk(3)).code).toBe("argument_constraint");
  });

  describe("methods", () => {
    test("self reaches nested functions, defaults and where", () => {
      const { Account } = program(`export class Account {
        #balance = 5;
        method take(n: number where n <= self.#balance = self.#balance) { return (function () { return (self.#balance -= n); })(); }
      }`);
      expect([new Account().take(2), new Account().take()]).toEqual([3, 0]);
      expect(failure(() => new Account().take(6))).toBe(
        "argument_constraint: Account.take(n): n must satisfy n <= self.#balance, got number 6",
      );
    });

    test("every kind of name and place", () => {
      const { K, o, loose, keys } = program(`
        export let keys = 0;
        export class K {
          static method make(n: Int) { return self; }
          fun helper(n: Int) { return n; }
          method #hidden(n: Int) { return n; }
          method [(keys++, "computed")](n: Int) { return self.#hidden(n + 0.5); }
        }
        export const o = { method m(n: Int) { return self; } };
        export method loose() { return self; }`);
      expect([K.make(1), K.helper(1), o.m(1), loose.call(o), keys]).toEqual([K, 1, o, o, 1]);
      expect(failure(() => new K().computed(1))).toMatch("K.#hidden(n): n must be Int");
    });

    test("a call with no receiver", () => {
      const { m } = program("export const o = { method m() {} };").o;
      expect(failure(() => m())).toBe(
        "invocant_type: m(): called with no receiver. Call it as object.m(…), or bind it",
      );
    });

    test("the invocant can be renamed and checked", () => {
      const { Point } = program(
        "export class Point { x = 1; method get(this as me: Point) { return me.x; } method bare(this: Point) { return self.x; } }",
      );
      expect([new Point().get(), new Point().bare()]).toEqual([1, 1]);
      expect(failure(() => Point.prototype.get.call({ x: 2 }))).toBe(
        "invocant_type: Point.get(): me must be Point, got object { x }",
      );
    });

    test("classmethod binds cls, and objectmethod wants an instance", () => {
      const { make } = program(
        "export const make = () => class { classmethod create() { return new cls(); } objectmethod m() { return 1; } };",
      );
      const [A, B] = [make(), make()];
      class Sub extends A {}
      expect(Sub.create()).toBeInstanceOf(Sub);
      expect(Sub.create().m()).toBe(1);
      expect(failure(() => A.prototype.m.call(new B()))).toMatch(
        /^invocant_type: m\(\): the receiver must be an instance of its class/,
      );
    });

    test("a class made in a field or a default is a new class each time", () => {
      const { Holder, plain, signed } = program(`
        export class Holder { Inner = class { objectmethod m() { return 1; } }; }
        export function plain(Inner = class { objectmethod m() { return 1; } }) { return Inner; }
        export fun signed(Inner = class { objectmethod m() { return 1; } }) { return Inner; }`);
      for (const make of [() => new Holder().Inner, plain, signed]) {
        const [First, Second] = [make(), make()];
        expect([new First().m(), new Second().m()]).toEqual([1, 1]);
      }
      expect([new Holder().Inner.name, plain().name]).toEqual(["Inner", "Inner"]);
    });

    test("a class expression can name itself in a type", () => {
      const { K } = program(
        "export const K = class Inner { method add(all: Inner[]) { return all.length; } };",
      );
      expect(new K().add([new K()])).toBe(1);
      expect(thrown(() => new K().add([{}])).code).toBe("argument_type");
    });

    test("in a derived constructor, self exists once super() has returned", () => {
      const { Plain, Branching } = program(`
        class Base { constructor(x) { this.x = x; } }
        export class Plain extends Base { method constructor(x: Int) { super(x); self.y = self.x; } }
        export class Branching extends Base { method constructor(x) { if (x) super(1); else super(2); self.y = self.x; } }`);
      expect([new Plain(3).y, new Branching(true).y, new Branching(false).y]).toEqual([3, 1, 2]);
      expect(failure(() => new Plain("3"))).toMatch("Plain.constructor(x): x must be Int");
    });

    test("a method's own self wins", () => {
      expect(
        program("export const o = { method m() { const self = 1; return self; } };").o.m(),
      ).toBe(1);
    });
  });

  describe("function traits", () => {
    const traits = `
      export const log = [];
      function memoized(fn) { const cache = new Map(); return Object.assign(function (n) { if (!cache.has(n)) cache.set(n, fn.call(this, n)); return cache.get(n); }, { cache }); }
      function mark(text) { return (fn, info) => (log.push(text + ":" + info.name), fn); }`;

    test("wrap an object literal's method that has a computed key", () => {
      const { make } = program(`
        const doubled = (original) => function (n) { return original.call(this, n) * 2; };
        export const make = (key) => ({ a: (n) => n, method [key](n) is doubled { return n; } });`);
      expect([make("b").b(1), make("c").c(2), make("c").a(3)]).toEqual([2, 4, 3]);
    });

    test("they apply left to right where the declaration stands, and recursion goes through them", () => {
      const { fib, log } = program(`${traits}
        log.push("before");
        export fun fib(n: Int): number is mark("a") is memoized is mark("b") { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
        log.push("after");`);
      expect(log).toEqual(["before", "a:fib", "b:fib", "after"]);
      expect(fib(70)).toBe(190392490709135);
      expect([fib.name, fib.length, fib.cache.size, info(fib).traits]).toEqual([
        "fib",
        1,
        71,
        ["mark", "memoized", "mark"],
      ]);
      expect(thrown(() => fib("1")).code).toBe("argument_type");
    });

    test("an earlier call applies them then, and only then", () => {
      const { log } = program(
        `${traits} log.push(f(1)); fun f(n) is mark("a") { return n; } f(2);`,
      );
      expect(log).toEqual(["a:f", 1]);
    });

    test("on expressions and on every kind of method", () => {
      const { all, calls } = program(`${traits}
        export let calls = 0;
        const e = fun own(n) is memoized { calls++; return n ? own(n - 1) + own(n - 1) : 1; };
        class K {
          method m(n) is memoized { calls++; return self.#p(n) + self.#p(n); }
          method #p(n) is memoized { calls++; return n; }
          fun s(n) is memoized { calls++; return n; }
        }
        const o = { method m(n) is memoized { calls++; return n; } };
        export const all = [e(3), new K().m(1), new K().m(1), K.s(1), K.s(1), o.m(1), o.m(1), Object.keys(K.prototype)];`);
      expect(all).toEqual([8, 2, 2, 1, 1, 1, 1, []]);
      expect(calls).toBe(8);
    });

    test("on an object's method whose type is declared in a case", () => {
      const { o } = program(`${traits} export let o;
        switch (1) { case 1: class Local {} o = { method m(x?: Local) is mark("a") { return 1; } }; }`);
      expect(o.m()).toBe(1);
      expect(thrown(() => o.m({})).code).toBe("argument_type");
    });

    test("their types may still be declared later", () => {
      const { f, Later } = program(`${traits}
        export fun f(x: Later): Later is mark("a") { return x; }
        class K { method m(x: Later[]) is mark("b") {} }
        export class Later {}`);
      expect(f(new Later())).toBeInstanceOf(Later);
      expect(thrown(() => f({})).code).toBe("argument_type");
    });

    test("a trait that gives no function is named", () => {
      expect(() => program("const broken = () => {}; fun f(x) is broken {}")).toThrow(
        "f(x): the trait broken must return a function, got undefined",
      );
    });
  });
});

describe("TypeScript's own syntax", () => {
  test("parameter properties hold the value after defaults and traits", () => {
    const { A, B } = define(
      `
      export class A { method constructor(public n: number is coerce, private readonly s: string ??= "d", public plain = 1) {} }
      export class B extends A { method constructor(protected m: Int is coerce) { super("1"); } }`,
      "main.ts",
    );
    expect({ ...new A("2", null) }).toEqual({ n: 2, s: "d", plain: 1 });
    expect({ ...new B("3") }).toEqual({ n: 1, s: "d", plain: 1, m: 3 });
  });

  test.each(["2023-11", "legacy"])("decorators, %s", (version) => {
    const decorator =
      version === "legacy"
        ? "(_, key, { value }) => ({ value(n) { return value.call(this, n) + 1; } })"
        : "(value) => function (n) { return value.call(this, n) + 1; }";
    const source = `${IMPORTS} const plusOne = ${decorator};
      export class K { size = 2; @plusOne public method times(n: Int) { return self.size * n; } }`;
    const { code } = transformSync(source, {
      filename: "main.ts",
      configFile: false,
      presets: [preset, "@babel/preset-typescript"],
      plugins: [["@babel/plugin-proposal-decorators", { version }]],
    });
    const { K } = run(code);
    expect(new K().times(3)).toBe(7);
    expect(thrown(() => new K().times("3")).code).toBe("argument_type");
  });

  test("a head with no body keeps its types in the output", () => {
    const source = `${IMPORTS} abstract class A { abstract method m(a: number, b?: Int, :c = 1): void; }`;
    expect(compile(source, { filename: "main.ts" }).code).toMatch(
      "abstract m(a: number, b?: Int, _named?: object): void;",
    );
  });

  test("modifiers, overloads and abstract methods", () => {
    const { B, f } = define(
      `
      abstract class A { protected abstract method size(n: Int): number; }
      export class B extends A { public override method size(n: Int): number { return n; } private static async method later() {} }
      export fun f(x: string): string;
      export fun f(x: string | number) { return x; }`,
      "main.ts",
    );
    expect([new B().size(1), f(1)]).toEqual([1, 1]);
    expect(thrown(() => new B().size(0.5)).code).toBe("argument_type");
  });
});

describe("scripts", () => {
  const script = (source) =>
    run(`const { fun, method } = require("funq");\n${source}`, { filename: "main.cjs" });

  test("a sloppy method still knows that it has no receiver", () => {
    const { m } = script("exports.m = method () { return self; };");
    expect(thrown(() => m()).code).toBe("invocant_type");
  });

  test('"use strict" holds beside parameters that JavaScript would refuse it with', () => {
    const { f, g } = script(`
      exports.f = fun (a, :b = 1) { "use strict"; return [this, a, b]; };
      exports.g = fun* (a: number) { "use strict"; yield this; };`);
    expect([f(0), f.length, ...g(1)]).toEqual([[undefined, 0, 1], 1, undefined]);
    expect(thrown(() => g("1")).code).toBe("argument_type");
  });
});

test("generated names avoid the user's", () => {
  const { f } = define(`
    const _checkArgument = 1, _fSignature = 2, _result = 3, _named = 4, _value = 5;
    export fun f(xs: number[], :a = _named): number { return _checkArgument + _fSignature + _result + a + _value; }`);
  expect(f([])).toBe(15);
  expect(thrown(() => f(1)).code).toBe("argument_type");
});

test.each([
  ["fun f(a is ro) { a = 1; }", "parameter_read_only", "2:17", "a is read-only"],
  ["fun f([a, 0] is ro) { return () => a++; }", "parameter_read_only", "2:35", "a is read-only"],
  ["fun f(a is ro) { for ([a] of []); }", "parameter_read_only", "2:23", "a is read-only"],
  ["method m() { self = 1; }", "invocant_read_only", "2:13", "self is the method's invocant"],
  ["fun f(x where it > 0) {}", "parameter_condition_it", "2:14", "the parameter's own name"],
  ["fun f(...xs: number) {}", "type_rest_not_array", "2:13", "Write number[]."],
  ["class A { method constructor() is t {} }", "trait_on_constructor", "2:31", "takes no trait"],
])("%s is refused", (source, code, at, message) => {
  expect(compileFailure(IMPORTS + source)).toEqual({
    code,
    at,
    message: expect.stringContaining(message),
  });
});

test("ro allows what does not assign to the parameter", () => {
  expect(define("export fun f(a is ro) { a.x = 1; { let a = 0; a++; } return a; }").f({})).toEqual({
    x: 1,
  });
});
