import { run, thrown } from "../support/run.js";
import { outcome, program } from "./support.js";

describe("a where", () => {
  test.each([
    ["a chain of tests", "number", "1", ""],
    ["the cache", "Dog", "new Dog()", ""],
    ["a staged variant", "Dog", "new Dog()", " = null"],
  ])("runs once, and only if no better variant matched: %s", (_, type, value, fallback) => {
    const { call, log } = program(`
      export const log = [];
      const saw = (name, verdict) => (log.push(name), verdict);
      multi f(a: ${type} where saw("weak", true), b where b < 3) { return "weak"; }
      multi f(a: ${type} where saw("strong", true)${fallback}, b: number where b === 1${fallback}) { return "strong"; }
      export const call = (b, mark = (x) => x) => f(mark(${value}), b);
    `);
    for (let round = 0; round < 2; round++) {
      expect([call(1), log.splice(0)]).toEqual(["strong", ["strong"]]);
      expect([call(2), log.splice(0)]).toEqual(["weak", ["strong", "weak"]]);
      expect([outcome(() => call(3)), log.splice(0)]).toEqual(["no_match", ["strong", "weak"]]);
    }
  });

  test("runs once when an argument comes through superclass", () => {
    const { call, log } = program(`
      export const log = [];
      multi f(n: number where !log.push(n), x) { return "never"; }
      multi f(n: number, x) { return x; }
      export const call = (x) => f(1, superclass(x));
    `);
    const x = new Date();
    expect(call(x)).toBe(x);
    expect(log).toEqual([1]);
  });

  test("sees patterns and earlier parameters, and what it throws passes through", () => {
    const { f } = program(`
      export multi f({ min }, [x] where x.toFixed() > min) { return "above"; }
      multi f(a, b) { return "other"; }
    `);
    expect([f({ min: 1 }, [2]), f({ min: 3 }, [2]), f(null, [2])]).toEqual([
      "above",
      "other",
      "other",
    ]);
    expect(() => f({ min: 1 }, [null])).toThrow(/toFixed/);
  });

  test("is skipped for an omitted optional", () => {
    const { f } = program(`export multi f(a: Dog | null, b?: number where b > 0) { return b; }`);
    expect([f(null), f(null, 1), outcome(() => f(null, 0))]).toEqual([undefined, 1, "no_match"]);
  });
});

test("a default is fresh, is evaluated once, and is what the where saw", () => {
  const { f, made } = program(`
    export const made = [];
    export multi f(n: number, list where list.push(n) = (made.push(n), [])) { return list; }
  `);
  expect([f(1), f(2)]).toEqual([[1], [2]]);
  expect(made).toEqual([1, 2]);
});

test("a default that fails its own type is reported", () => {
  const { f } = program(`export multi f(n: number = "one") { return n; }`);
  expect([f(1), outcome(() => f())]).toEqual([1, "argument_type"]);
});

test("a class inside a variant keeps its own super", () => {
  const { f } = program(`
    export multi fun* f(n where n = 1) {
      yield new (class extends Date { getTime() { return super.getTime() + 1; } })(n).getTime();
    }
  `);
  expect([...f()]).toEqual([2]);
});

test("the body may declare a staged parameter again", () => {
  const { f, g } = program(`
    export multi f(n where n > 0 = 1) { var n; return n; }
    export multi fun* g(n where n > 0 = 1) { var n; yield n; }
  `);
  expect([f(), ...g(2)]).toEqual([1, 2]);
});

test("a conversion runs once, and the where and the body get its result", () => {
  const { f, calls } = program(`
    import { defineCoercion } from "funq";
    export const calls = [];
    defineCoercion(Dog, String, (name) => (calls.push(name), Object.assign(new Dog(), { name })));
    export multi f(dog: Dog is coerce where dog.name !== "no") { return dog.name; }
    multi f(other) { return "other"; }
  `);
  expect([f("rex"), f("no"), f(1)]).toEqual(["rex", "other", "other"]);
  expect(calls).toEqual(["rex", "no"]);
});

test("named parameters choose by their names, types and wheres", () => {
  const { f } = program(`
    export multi f(host: string, :port: Int where port < 1024 = 80) { return "low " + port; }
    multi f(host: string, :port: number) { return "high " + port; }
    multi f(host: string, :path|p, ...:others) { return path + Object.keys(others); }
  `);
  expect([f("h"), f("h", { port: 1 }), f("h", { port: 8080 })]).toEqual([
    "low 80",
    "low 1",
    "high 8080",
  ]);
  expect([f("h", { p: "/", x: 1 }), outcome(() => f("h", { port: "1" }))]).toEqual([
    "/x",
    "no_match",
  ]);
});

test("named parameters are told apart alike, cold and warm", () => {
  const { f, Dog, Mixed } = program(`
    export class Mixed extends mix(Cat, Dog) {}
    export multi f(:pet: Dog, :tag: string ??= "") { return "dog"; }
    multi f(:pet: number | undefined) { return "number"; }
    multi f(:a|b, ...:others: Record<string, number>) { return "others"; }
    multi f(n: Int where n > 0, :loud?: boolean) { return "loud"; }
  `);
  const calls = [
    [[{ pet: new Dog(), tag: null }], "dog"],
    [[{ pet: new Mixed() }], "dog"],
    [[{ pet: undefined }], "number"],
    [[Object.create({ pet: 1 })], "no_match"],
    [[{ b: 1, c: 2 }], "others"],
    [[{ b: 1, c: "" }], "no_match"],
    [[{ a: 1, b: 1 }], "no_match"],
    [[[]], "no_match"],
    [[1], "loud"],
    [[1, { loud: true }], "loud"],
    [[1, { loud: 1 }], "no_match"],
    [[1, null], "no_match"],
    [[0, {}], "no_match"],
  ];
  for (const [args, result] of [...calls, ...calls])
    expect([args, outcome(() => f(...args))]).toEqual([args, result]);
});

test("blocks, rests, copies and `arguments` work as in a fun", () => {
  const { f, g } = program(`
    export multi f(n: number, &) { return yield(n); }
    multi f(...words: string[] where words.length > 1) { return words.join("") + arguments.length; }
    export multi g(list: number[] is copy) { list.push(0); return list; }
  `);
  const list = [1];
  expect([f(2, (n) => n * 2), f("a", "b", "c"), outcome(() => f("a"))]).toEqual([
    4,
    "abc3",
    "no_match",
  ]);
  expect([g(list), list]).toEqual([[1, 0], [1]]);
  expect(f(...Array(40).fill("a"))).toBe("a".repeat(40) + 40);
});

test("what follows `;` is checked afterwards, and so is the result", () => {
  const { f, Dog } = program(`
    export multi f(a: Dog; n: number where n > 0): Int { return n; }
    multi f(a: Animal, n) { return "animal"; }
  `);
  const results = [1, "x", 0, 1.5].map((n) => outcome(() => f(new Dog(), n)));
  expect(results).toEqual([1, "argument_type", "argument_constraint", "return_type"]);
});

test("a multi has its name, passes `this` on, and is hoisted", () => {
  const { f, early } = program(`
    export const early = f.call("this", 1);
    export multi f(a: number) { return this; }
    multi f(a: Dog) { return this; }
  `);
  expect([f.name, early]).toEqual(["f", "this"]);
});

test("each scope, and each run of it, has a multi of its own", () => {
  const { results } = program(`
    multi f(a: number) { return "outer"; }
    function make(limit) {
      class Box {}
      multi f(a: number where a > limit) { return "above"; }
      multi f(a: number) { return "below"; }
      multi f(a: Box) { return limit; }
      return (a = new Box()) => f(a);
    }
    function inSwitch(key) {
      switch (key) {
        case 1: multi g(a: number) { return "number"; } break;
        case 2: return g(1) + g("");
        case 3: multi g(a: string) { return "string"; }
      }
    }
    const [low, high] = [make(1), make(9)];
    export const results = [f(5), low(5), high(5), low(), high(), inSwitch(2)];
  `);
  expect(results).toEqual(["outer", "above", "below", 1, 9, "numberstring"]);
});

describe("async and generator variants", () => {
  test("a multi of async variants rejects, and never throws", async () => {
    const { f } = program(`
      export async multi f(a: number where a.no.such): Promise<number> { return a; }
      async multi f(a: string, n where n > 0 = 1; m: number = 0): Promise<string> { return await a; }
    `);
    await expect(f("a")).resolves.toBe("a");
    await expect(f("a", 1, "m")).rejects.toMatchObject({ code: "argument_type" });
    await expect(f(null)).rejects.toMatchObject({ code: "no_match" });
    await expect(f(1)).rejects.toThrow(/such/);
  });

  test("a generator is chosen, and checked, at the call", async () => {
    const { f } = program(`
      export multi fun* f(a: number, step where step > 0 = 1; label: string = "") { yield a; yield* next(...) ?? []; yield step; }
      multi fun* f(a: Primitive, b?) { yield "primitive"; }
      async multi fun* f(a: Dog | null where !a = null) { yield "async"; }
    `);
    expect([...f(5)]).toEqual([5, "primitive", 1]);
    expect([outcome(() => f({})), outcome(() => f(1, 1, 1))]).toEqual([
      "no_match",
      "argument_type",
    ]);
    expect(await f(null).next()).toEqual({ value: "async", done: false });
  });
});

describe("a trait", () => {
  test("wraps its own variant, once, and recursion goes through it", () => {
    const { fib, log } = program(`
      export const log = [];
      const memoized = (fn, { name }) => {
        const known = new Map();
        log.push(name);
        return (n) => known.get(n) ?? known.set(n, fn(n)).get(n);
      };
      export multi fib(n: Int where n < 2) { return n; }
      multi fib(n: Int) is memoized { return fib(n - 1) + fib(n - 2); }
      log.push("after");
    `);
    expect(fib(70)).toBe(190392490709135);
    expect(log).toEqual(["fib", "after"]);
  });

  test("runs no where twice, and what it passes on is checked", async () => {
    const { f, g, later, log } = program(`
      export const log = [];
      const passing = (fn) => (...args) => fn(...args);
      const negating = (fn) => (n) => fn(-n);
      const delaying = (fn) => async (n) => fn(await n);
      export multi f(n where log.push(n) = 1) is passing { return n; }
      export multi g(n: number where n > 0) is negating { return n; }
      export multi later(n: Int) is delaying { return next(n) + "!"; }
      multi later(n: number) { return "number"; }
    `);
    expect([f(), f(2), log]).toEqual([1, 2, [1, 2]]);
    expect(outcome(() => g(1))).toBe("argument_constraint");
    expect(await later(1)).toBe("number!");
  });
});

describe("next", () => {
  test("goes through the viable variants, best first, and then gives undefined", () => {
    const { f, Puppy, Cat } = program(`
      export multi f(a: Animal) { return ["animal", next(...)]; }
      multi f(a: Puppy) { return ["puppy", ...next(...)]; }
      multi f(a: Dog where false) { return ["never"]; }
      multi f(a: Dog) { return ["dog", ...[0].flatMap(() => next.unseen(a))]; }
    `);
    for (let round = 0; round < 2; round++) {
      expect(f(new Puppy())).toEqual(["puppy", "dog", "animal", undefined]);
      expect(f(new Cat())).toEqual(["animal", undefined]);
    }
  });

  test("chooses by the original arguments, and checks the new ones", () => {
    const { f } = program(`
      export multi f(n: Int, to) { return next(to, to); }
      multi f(n: number, to) { return "number " + n; }
      multi f(n: string, to) { return "string"; }
    `);
    expect([f(1, 2), outcome(() => f(1, "s"))]).toEqual(["number 2", "argument_type"]);
  });

  test("stays right when calls interleave", async () => {
    const { f, Dog, Cat } = program(`
      export async multi f(a: Animal, b: number) { await 0; return next(...); }
      async multi f(a: Dog, b) { return "dog"; }
      async multi f(a: Cat, b) { return "cat"; }
    `);
    expect(await Promise.all([f(new Dog(), 1), f(new Cat(), 1)])).toEqual(["dog", "cat"]);
  });

  test("next.actual throws when nothing is left, and a tie is still ambiguous", () => {
    const { f, g } = program(`
      export multi f(a: number) { return next.actual(...); }
      export multi g(a: number, b: number) { return next(...); }
      multi g(a: number, b) {}
      multi g(a, b: number) {}
    `);
    expect(thrown(() => f(1))).toMatchObject({
      code: "no_next",
      message:
        "f: no variant is left for next.actual() to call. Use next() where there may be none",
    });
    expect(outcome(() => g(1, 2))).toBe("ambiguous");
  });
});

describe("other rules", () => {
  test("ordered takes the first viable variant, and `is default` last", () => {
    const { f, g, Dog } = run(`
      import { multi } from "funq" with { dispatch: "ordered" };
      export class Animal {} export class Dog extends Animal {}
      export multi f(a) is default { return "default"; }
      multi f(a: Animal) { return "animal"; }
      multi f(a: Dog) { return "dog"; }
      export multi g(n where n > 1) { return "big"; }
      multi g(2) { return "two"; }
      multi g(n: Number) { return "number"; }
    `);
    expect([f(new Dog()), f(new Dog()), f(1), g(2), g(1)]).toEqual([
      "animal",
      "animal",
      "default",
      "big",
      "number",
    ]);
  });

  test("arity looks at the count, and the variant checks the rest", () => {
    const { f } = run(`
      import { multi } from "funq" with { dispatch: "arity" };
      export multi f(a: number) { return 1; }
      multi f(a, b, c?) { return 2; }
      multi f(a, b, c, ...d) { return "many"; }
    `);
    expect([f(0), f(0, 0), f(0, 0, 0, 0)]).toEqual([1, 2, "many"]);
    expect([outcome(() => f("a")), outcome(() => f())]).toEqual(["argument_type", "no_match"]);
  });
});

test("with checks and info off, dispatch stays", () => {
  const { f, described, Dog } = program(
    `export multi f(a: Dog, n: number is coerce where n > 0 = 1; label: string = "") { return [n, label]; }
     multi f(a: Animal, ...) { return "animal"; }
     multi f(n: number where n > 0) { return "positive"; }
     export const described = info(f);`,
    { checks: false, info: false },
  );
  expect([f(new Dog(), "2", 3), f(new Dog(), 0), f(1), described]).toEqual([
    [2, 3],
    "animal",
    "positive",
    undefined,
  ]);
  expect(thrown(() => f(0)).message).toContain("at main.js:3\n    n must satisfy n > 0");
});

test("TypeScript's aliases, interfaces, enums, generics and namespaces", () => {
  const { size, Space } = run(
    `import { multi } from "funq";
     enum Unit { Px, Em }
     interface Leaf { kind: "leaf"; at: Date }
     type Tree = Leaf | { kind: "node"; children: Tree[] };
     export multi size(unit: Unit): string { return Unit[unit]; }
     multi size(leaf: Leaf): number { return 1; }
     multi size(node: { kind: "node"; children: Tree[] }): number {
       return node.children.reduce((sum: number, each) => sum + size(each), 0);
     }
     multi size<T extends string>(text: T) { return text.length; }
     export namespace Space { export multi f(a: number) { return 1; } export multi f(a: string) { return 2; } }`,
    { filename: "main.ts" },
  );
  const leaf = { kind: "leaf", at: new Date() };
  const tree = { kind: "node", children: [leaf, { kind: "node", children: [leaf] }] };
  expect([size(1), size(tree), size("abc"), Space.f("")]).toEqual(["Em", 2, 3, 2]);
  expect([outcome(() => size(2)), outcome(() => size({ kind: "leaf", at: 1 }))]).toEqual([
    "no_match",
    "no_match",
  ]);
});
