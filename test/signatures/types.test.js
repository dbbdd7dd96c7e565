import { runInNewContext } from "node:vm";
import { defineCoercion, Int, isa, Primitive } from "funq";
import * as v from "valibot";
import { z } from "zod";
import { BOTH_LANGUAGES, define, failure, IMPORTS } from "../support/define.js";
import { compileFailure, runModules, thrown } from "../support/run.js";

function expectVerdicts(f, good, bad) {
  for (const value of good) expect(f(value)).toBe(true);
  for (const value of bad) expect(thrown(() => f(value)).code).toBe("argument_type");
}

const checker = (type, filename, before = "") =>
  define(`${before}\nexport fun f(x: ${type}) { return true; }`, filename).f;

describe.each(BOTH_LANGUAGES)("in %s", (filename) => {
  test.each([
    ["any", [1, undefined], []],
    ["unknown", [null], []],
    ["never", [], [undefined]],
    ["number", [1, NaN], ["1", Object(1)]],
    ["Number", [1], [Object(1)]],
    ["String | Boolean", ["", false], [0]],
    ["bigint | symbol", [1n, Symbol()], [1]],
    ["null", [null], [undefined]],
    ["undefined", [undefined], [null]],
    ["Int", [1, -0], [1.5, "1", Infinity]],
    ["Primitive", [1, null, undefined, Symbol()], [{}, () => {}]],
    ['"a" | -1 | true | 2n', ["a", -1, true, 2n], ["b", 1, false, 2]],
    ["`id-${number}`", ["id-1", "id--1.5"], ["id-", "id-x", "id-1\n", 1]],
    ["`${'a' | 'b'}.(${string})`", ["a.(\n)", "b.()"], ["c.()", "ax()"]],
    ["`${string}@${string}.${string}`", ["a@b.c", "a.@@.."], ["a.b@c"]],
    ["object", [{}, [], () => {}], [null, 1]],
    ["{}", [1, {}], [null, undefined]],
    ["Function", [class {}], [{}]],
    ["(a: number) => void", [() => {}], [1]],
    ["Error", [new TypeError()], [{ name: "Error", constructor: Error }]],
    ["URL", [new URL("a:b")], ["a:b"]],
    ["HTMLElement | null", [null], [{}]],
    ["Intl.Collator", [new Intl.Collator()], [{}]],
    ["typeof Error", [Error, TypeError], [new Error(), Date]],
    ["number[]", [[], [1]], [[1, "2"], new Array(1), { length: 0 }]],
    ["ReadonlyArray<readonly string[]>", [[["a"]]], [["a"]]],
    ["[number, string?]", [[1], [1, "a"], [1, undefined]], [[], [1, 2], [1, "a", 3]]],
    ["[a: number, ...rest: string[]]", [[1], [1, "a"]], [[1, 2]]],
    ["[...string[], number]", [[1], ["a", 1]], [[], [1, 1], ["a"]]],
    ["Set<number>", [new Set([1])], [new Set(["1"]), [1]]],
    ["ReadonlyMap<string, Int>", [new Map([["a", 1]])], [new Map([[1, 1]]), new Map([["a", "b"]])]],
    ["Record<string, number>", [{}, { a: 1 }], [{ a: "1" }, [], null, new Map(), new Date()]],
    ['Record<"a" | "b", number>', [{ a: 1, b: 2, c: "" }], [{ a: 1 }]],
    ["Record<number, string>", [{ 1: "a", x: 1 }, ["a"]], [{ 1: 1 }]],
    ["{ [key: `data-${string}`]: string }", [{ "data-a": "", b: 1 }], [{ "data-a": 1 }]],
    ["Promise<number>", [Promise.resolve("unseen")], [{ then() {} }]],
    ["Iterable<number>", [["unseen"], "abc", new Set()], [{}, null]],
    ["{ a: number; b?: string }", [{ a: 1 }, { a: 1, b: "", c: 0 }], [{}, { a: 1, b: null }, 1]],
    ["{ a?: number }", [{}], [1]],
    ["{ a: unknown }", [{ a: undefined }], [{}]],
    ["{ m(): void; 'x y': 1 }", [{ m() {}, "x y": 1 }], [{ m: 1, "x y": 1 }]],
    ["{ a: number } & { b: string }", [{ a: 1, b: "" }], [{ a: 1 }]],
    ['string & { __brand: "Id" }', ["a"], [1]],
    ["Partial<{ a: number }>", [{}], [{ a: "" }]],
    ["Required<{ a?: number }>", [{ a: 1 }], [{}]],
    ['Pick<{ a: number; b: string }, "a">', [{ a: 1, b: 1 }], [{ b: "" }]],
    ['Omit<{ a: number; b: string }, "a">', [{ b: "" }], [{ a: 1 }]],
    ["NonNullable<string | null | undefined>", [""], [null, undefined]],
    ["Readonly<{ a: 1 }>", [{ a: 1 }], [{}]],
    ["keyof { a: 1; b: 2 }", ["a"], ["c"]],
  ])("%s", (type, good, bad) => expectVerdicts(checker(type, filename), good, bad));

  test.each([
    ["number[]", "[1]"],
    ["{ a: number }", "({ a: 1 })"],
    ["Record<string, Date>", "({ a: new Date() })"],
    ["Map<string, Set<RegExp>>", 'new Map([["a", new Set([/a/])]])'],
    ["Error", "new (class extends TypeError {})()"],
    ["Promise<1> | null", "Promise.resolve()"],
    ["Uint8Array", "new Uint8Array(1)"],
    ["typeof Error", "RangeError"],
  ])("%s passes from another realm", (type, source) => {
    expect(checker(type, filename)(runInNewContext(source))).toBe(true);
  });

  test("a class is never judged by its name", () => {
    expectVerdicts(
      checker("Date", filename),
      [],
      [runInNewContext("new (class Date {})()"), runInNewContext("new Map()")],
    );
  });

  test("an iterable is not consumed", () => {
    const numbers = [1, 2].values();
    checker("Iterable<number>", filename)(numbers);
    expect([...numbers]).toEqual([1, 2]);
  });

  test("a class may be declared later, or come from a circular import", () => {
    const { result } = runModules({
      [filename]: `${IMPORTS} import { Other } from "./other.js";
        export fun f(a: Later, b: Other[]) { return true; }
        class Later {}
        export const result = () => f(new Later(), [new Other()]);`,
      "other.js": `import "./${filename}"; export class Other {}`,
    });
    expect(result()).toBe(true);
  });

  test("a subset is a type and a value, across modules", () => {
    const { open, Port, Low } = runModules({
      [filename]: `${IMPORTS} import { Port } from "./port.js"; export { Port };
        export subset Low of Port where it < 1024;
        export fun open(port: Port, all?: Low[]) { return true; }`,
      "port.js": `${IMPORTS} export subset Port of Int where it > 0 && it < 65536;`,
    });
    expectVerdicts(open, [80], [0, "80", 1.5]);
    expect(failure(() => open(80, [1, 8080]))).toBe(
      "argument_type: open(port, all): all[1] must be Low, got number 8080",
    );
    expect([isa(80, Port), isa(0, Port), isa(80, Low), isa("80", Low)]).toEqual([
      true,
      false,
      true,
      false,
    ]);
  });

  test("zod and valibot schemas, with their issues in the message", () => {
    const { make } = define(
      "export const make = (user) => fun f(user: user, all?: user[]) { return true; };",
      filename,
    );
    for (const schema of [z.object({ age: z.number() }), v.object({ age: v.number() })]) {
      expectVerdicts(make(schema), [{ age: 1 }], [{ age: "1" }]);
      expect(failure(() => make(schema)({ age: 1 }, [{ age: "1" }]))).toMatch(
        /all\[0\] must be user, got object \{ age \} \(age: Invalid.*number/,
      );
    }
    expect(() => make(z.string().refine(async () => true))("a")).toThrow(
      "user validates asynchronously",
    );
  });

  describe("is coerce", () => {
    const coercer = (type, before = "") =>
      define(`${before}\nexport fun f(x: ${type} is coerce) { return x; }`, filename).f;

    test.each([
      [
        "number",
        [
          ["1.5", 1.5],
          ["-2e3", -2000],
          [3, 3],
        ],
        ["", " ", "1x", "0x10", "9007199254740993", true, null],
      ],
      ["Int", [["7", 7]], ["7.5", 7.5]],
      [
        "string",
        [
          [1, "1"],
          [2n, "2"],
          [true, "true"],
        ],
        [null, {}],
      ],
      [
        "boolean",
        [
          ["true", true],
          ["false", false],
        ],
        ["1", 0],
      ],
      [
        "bigint",
        [
          [1, 1n],
          ["-12", -12n],
        ],
        [1.5, "1.5", ""],
      ],
      [
        "Date",
        [
          ["2024-02-29", new Date("2024-02-29")],
          ["2024-01-02T03:04:05Z", new Date("2024-01-02T03:04:05Z")],
          [5, new Date(5)],
        ],
        ["2023-02-29", "May 1", "1", NaN],
      ],
      [
        "1 | 2 | boolean",
        [
          ["2", 2],
          ["true", true],
        ],
        ["3"],
      ],
      ["number | string", [["1", "1"]], [null]],
      [
        "Int[]",
        [
          [
            ["1", 2],
            [1, 2],
          ],
        ],
        [["x"]],
      ],
      [
        "{ n: number; d?: Date }",
        [
          [
            { n: "1", other: "2" },
            { n: 1, other: "2" },
          ],
        ],
        [{ n: "x" }, {}],
      ],
    ])("%s", (type, conversions, bad) => {
      const f = coercer(type);
      for (const [from, to] of conversions) expect(f(from)).toEqual(to);
      for (const value of bad) expect(thrown(() => f(value)).code).toBe("argument_type");
    });

    test("the result is checked, and the message shows what was given", () => {
      const f = coercer("Port", "subset Port of Int where it > 0;");
      expect(f("80")).toBe(80);
      expect(failure(() => f("0"))).toBe('argument_type: f(x): x must be Port, got string "0"');
    });

    test("a schema gives its output", () => {
      expect(
        coercer(
          "Length",
          'import { z } from "zod"; const Length = z.string().transform((s) => s.length);',
        )("abc"),
      ).toBe(3);
    });

    test("a schema inside another type gives its output too", () => {
      const before =
        'import { z } from "zod"; const Length = z.string().transform((s) => s.length);';
      const f = coercer("{ n: Int; all: (Length | null)[] }", before);
      expect(f({ n: 1, all: ["abc", null] })).toEqual({ n: 1, all: [3, null] });
      expect(f({ n: "1", all: ["abc"] })).toEqual({ n: 1, all: [3] });
      expect(failure(() => f({ n: 1, all: [1] }))).toMatch("x.all[0] must be Length");
    });

    test("defineCoercion adds more", () => {
      const { f, Money } = define(
        "export class Money { constructor(n) { this.n = n; } } export fun f(x: Money is coerce) { return x.n; }",
        filename,
      );
      expect(thrown(() => f(5)).code).toBe("argument_type");
      defineCoercion(Money, Int, (n) => new Money(n));
      expect(f(5)).toBe(5);
      expect(thrown(() => f(5.5)).code).toBe("argument_type");
    });
  });
});

describe("the types that a TypeScript file declares", () => {
  test.each([
    ["Id", "type Id = string | number;", ["a", 1], [null]],
    [
      "B",
      "interface A { a: 1; x: string | 1 } interface B extends A { b: 2; x: 1 } interface B { c: 3 }",
      [{ a: 1, b: 2, c: 3, x: 1 }],
      [
        { b: 2, c: 3, x: 1 },
        { a: 1, b: 2, x: 1 },
        { a: 1, b: 2, c: 3, x: "" },
      ],
    ],
    [
      "Box<Box<Int>>",
      "interface Box<T = string> { value: T }",
      [{ value: { value: 1 } }],
      [{ value: { value: "" } }],
    ],
    ["Box", "interface Box<T = string> { value: T }", [{ value: "" }], [{ value: 1 }]],
    [
      "List<Int>",
      "type List<T> = { head: T; tail: List<T> } | null;",
      [null, { head: 1, tail: { head: 2, tail: null } }],
      [{ head: 1, tail: { head: "", tail: null } }],
    ],
    [
      "Json",
      "type Json = string | number | Json[] | { [key: string]: Json };",
      [{ a: [1, { b: "" }] }],
      [{ a: [1, { b: null }] }],
    ],
    [
      "Elem",
      "interface Node { parent?: Elem } interface Elem extends Node { tag: string }",
      [{ tag: "", parent: { tag: "" } }],
      [{ tag: "", parent: {} }],
    ],
    [
      "T",
      "type T = { n: 1; kids: Partial<T>[] };",
      [{ n: 1, kids: [{}] }],
      [{ n: 1, kids: [{ n: 2 }] }],
    ],
    [
      "Deep<1>",
      "type Deep<T> = { v: T; next?: Deep<T[]> };",
      [{ v: 1, next: { v: [1] } }],
      [{ v: 1, next: { v: 1 } }],
    ],
    ['User["id"]', "type User = { id: Int };", [1], [""]],
    ["[0, ...Pair]", "type Pair = [1, 2];", [[0, 1, 2]], [[0, 1]]],
    ["Color", 'enum Color { Red, Green = 5, Blue, Named = "n" }', [0, 6, "n"], [1, "Red"]],
    ["Flag.B", "const enum Flag { A = 1 << 0, B = A << 1 }", [2], [1]],
    ["Size", 'enum Size { S = "abc".length, M = 10 }', [3, 10], ["S", 4]],
    ["Record<Color, 1>", 'enum Color { R = "r", G = "g" }', [{ r: 1, g: 1 }], [{ r: 1 }]],
    [
      "Callable",
      "interface Callable { (): void; id: 1 }",
      [Object.assign(() => {}, { id: 1 })],
      [{ id: 1 }],
    ],
    [
      "User",
      'import { z } from "zod"; const User = z.string(); type User = z.infer<typeof User>;',
      ["a"],
      [1],
    ],
    ["Date", "type Date = string;", ["a"], [new Date()]],
  ])("%s, after %s", (type, declarations, good, bad) => {
    const source = `export fun f(x: ${type}) { return true; }\n${declarations}`;
    expectVerdicts(define(source, "main.ts").f, good, bad);
  });

  test("a type parameter may have more keys than its constraint, or stand for fewer", () => {
    const { get, pick, some, value } = define(
      `type User = { a: number; b: number };
       export fun get<T extends { a: number }, K extends keyof T>(o: T, k: K): T[K] { return o[k]; }
       export fun pick<K extends keyof User>(o: User, k: K): Pick<User, K> { return { [k]: o[k] }; }
       export fun some<K extends "a" | "b">(r: Record<K, number>) { return true; }
       export fun value<T extends { id: number }>(o: T, v: T[keyof T]) { return v; }`,
      "main.ts",
    );
    expect([
      get({ a: 1, b: "x" }, "b"),
      pick({ a: 1, b: 2 }, "a"),
      value({ id: 1, b: "" }, ""),
    ]).toEqual(["x", { a: 1 }, ""]);
    expectVerdicts(some, [{ a: 1 }], [{ a: "1" }]);
    expect(thrown(() => get({ a: 1 }, {})).code).toBe("argument_type");
    expect(thrown(() => pick({ a: 1, b: 2 }, "c")).code).toBe("argument_type");
  });

  test("an imported enum, and an import that only annotations use", () => {
    const { f } = runModules({
      "main.ts": `${IMPORTS} import { Color } from "./color.ts"; import * as all from "./color.ts";
        export fun f(x: Color, y?: all.Color.Red, z?: all.OnlyAType) { return true; }`,
      "color.ts": "export enum Color { Red, Green } export interface OnlyAType {}",
    });
    expectVerdicts(f, [0, 1], [2, "Red"]);
    expect(f(0, 0, "anything")).toBe(true);
    expect(thrown(() => f(0, 1)).code).toBe("argument_type");
  });

  test("an interface that was imported as a value says so", () => {
    const { f } = runModules({
      "main.ts": `${IMPORTS} import { User } from "./user.ts"; export fun f(x: User) {}`,
      "user.ts": "export interface User {}",
    });
    expect(() => f({})).toThrow(/^User must be a class.*use `import type`/);
  });

  describe("hard data against a recursive type", () => {
    const f = checker(
      "Chain",
      "main.ts",
      "type Chain = { n: number; a?: Chain; b?: Chain | string };",
    );
    const chain = (length, end, link = (rest) => ({ n: 0, a: rest })) => {
      let value = end;
      while (length--) value = link(value);
      return value;
    };

    test("cycles", () => {
      const loop = { n: 1 };
      loop.a = loop.b = chain(1000, loop);
      expect(f(loop)).toBe(true);
      loop.n = "1";
      expect(thrown(() => f(loop)).code).toBe("argument_type");
    });

    test("a chain of 200,000", () => {
      expect(f(chain(200_000, { n: 1 }))).toBe(true);
      const { message } = thrown(() => f(chain(200_000, { n: "1" })));
      expect(message).toMatch(/\.a\.n must be number, got string "1"$/);
      expect(message.length).toBeLessThan(300);
    });

    test("2 ** 80 paths through shared parts", () => {
      expect(f(chain(80, { n: 1 }, (rest) => ({ n: 0, a: rest, b: rest })))).toBe(true);
    });
  });

  test.each(["[...T, ...T]", "T & T & Date", "`${T}${T}`"])(
    "a type that doubles as %s is refused",
    (form) => {
      const aliases = Array.from(
        { length: 40 },
        (_, n) => `type T${n + 1} = ${form.replace(/\bT\b/g, `T${n}`)};`,
      );
      const first = form.startsWith("`") ? '"a"' : "[1]";
      const source = `${IMPORTS}type T0 = ${first};\n${aliases.join("\n")} fun f(x: T40) {}`;
      expect(compileFailure(source, { filename: "main.ts" })).toEqual({
        code: "type_too_large",
        message: expect.stringContaining("more than 10000 parts"),
        at: expect.stringMatching(/^[12]\d:1\d$/),
      });
    },
  );

  test("a generic that grows wide is checked as far as it stays small", () => {
    const f = checker("E<1>", "main.ts", "type E<T> = { v: T; n?: E<[T, T, T, T, T, T]> };");
    expectVerdicts(f, [{ v: 1, n: { v: [1, 1, 1, 1, 1, 1] } }], [{ v: 1, n: { v: [1] } }]);
  });

  test("aliases that double do not double the output", () => {
    const aliases = Array.from(
      { length: 60 },
      (_, n) => `type T${n + 1} = { l?: T${n}; r?: T${n} };`,
    );
    expectVerdicts(
      checker("T60", "main.ts", `type T0 = 0; ${aliases.join(" ")}`),
      [{ l: {} }],
      [{ l: { r: 1 } }],
    );
  });
});

test("in a .js file, a name that is not defined is named", () => {
  expect(() => checker("Nubmer", "main.js")(1)).toThrow(
    "The type Nubmer is not defined. Did you mean Number?",
  );
  expect(() => checker("static", "main.js")(1)).toThrow("The type static is not defined.");
});

describe("messages", () => {
  const declarations = `
    interface Order { items: { qty: Int }[]; byName?: Map<string, Shape> }
    type Shape = { kind: "circle"; r: number } | { kind: "square"; side: number };`;
  const ship = define(`${declarations} export fun ship(order: Order) {}`, "main.ts").ship;
  const shapes = (shape) => ({ items: [], byName: new Map([["a", shape]]) });

  test.each([
    [
      { items: [{ qty: 1 }, { qty: 2 }, { qty: "3" }] },
      'order.items[2].qty must be Int, got string "3"',
    ],
    [{}, "order.items must be { qty: Int }[], got undefined (missing)"],
    [5, "order must be Order, got number 5"],
    [
      shapes({ kind: "square", side: [1, "a", {}] }),
      'order.byName.get("a").side must be number, got array [1, "a", …]',
    ],
    [
      shapes({ kind: "oval" }),
      'order.byName.get("a").kind must be "circle" | "square", got string "oval"',
    ],
  ])("%j", (order, message) => {
    expect(thrown(() => ship(order)).message).toBe(`ship(order): ${message}`);
  });

  test("at most 40 characters of a value", () => {
    const f = checker("number", "main.js");
    for (const value of [
      "x".repeat(1e6),
      new Array(1e6).fill(1),
      { ["k".repeat(99)]: 1 },
      10n ** 99n,
    ]) {
      expect(thrown(() => f(value)).message.replace(/^.*got \w+ /, "").length).toBeLessThanOrEqual(
        40,
      );
    }
  });

  test("no getter and no toString is called", () => {
    const trap = jest.fn();
    class Sly {
      static get name() {
        return trap();
      }
      get [Symbol.toStringTag]() {
        return trap();
      }
      toString() {
        return trap();
      }
    }
    const spy = { get: trap, enumerable: true };
    const values = [
      Sly,
      Object.defineProperty(new Sly(), "x", spy),
      Object.defineProperty([], 0, spy),
      Object.create(null),
      Symbol("s"),
    ];
    expectVerdicts(checker("number", "main.js"), [], values);
    expect(trap).not.toHaveBeenCalled();
  });
});

test("isa takes classes, subsets and schemas, and refuses the rest", () => {
  expect([
    isa(1, Int),
    isa(1, Number),
    isa({}, Primitive),
    isa([], Array),
    isa("a", z.string()),
    isa(1, v.string()),
  ]).toEqual([true, true, false, true, true, false]);
  expect(() => isa(1, "number")).toThrow(
    'A type must be a class, role, subset, schema or enum, got string "number"',
  );
});
