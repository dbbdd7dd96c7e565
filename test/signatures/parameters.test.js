import { SignatureError } from "funq";
import { BOTH_LANGUAGES, define, failure } from "../support/define.js";
import { thrown } from "../support/run.js";

describe.each(BOTH_LANGUAGES)("in %s", (filename) => {
  const fun = (text, before = "") => define(`${before}\nexport fun f${text}`, filename).f;

  describe("the number of arguments", () => {
    test("too few names what is missing", () => {
      const f = fun("(a, b, c?) { return [a, b, c]; }");
      expect(f(1, undefined)).toEqual([1, undefined, undefined]);
      expect(failure(() => f(1))).toBe(
        "argument_count: f(a, b, c): expected at least 2 arguments, got 1; missing b",
      );
      expect(failure(() => f(1, 2, 3, 4))).toBe(
        "argument_count: f(a, b, c): expected at most 3 arguments, got 4",
      );
    });

    test("the error is a SignatureError and a TypeError", () => {
      const error = thrown(() => fun("(a) {}")());
      expect(error).toBeInstanceOf(SignatureError);
      expect(error).toBeInstanceOf(TypeError);
      expect(error.name).toBe("SignatureError");
      expect(error.stack.split("\n")[1]).toMatch(/^\s+at f /);
    });

    test("a named function given to map is told what to do", () => {
      expect(failure(() => [1].map(fun("(x) {}")))).toMatch(/got 3\. .*\(x\) => f\(x\).*\.\.\./);
    });

    test("an anonymous function ignores extras, but not a shortage", () => {
      const { g } = define("export const g = fun (x: number) { return x * 2; };", filename);
      expect([1, 2].map(g)).toEqual([2, 4]);
      expect(thrown(() => g()).code).toBe("argument_count");
    });

    test("`...` and a missing list take anything", () => {
      expect(fun("(a, ...) { return arguments.length; }")(1, 2, 3)).toBe(3);
      expect(fun(" { return arguments.length; }")(1, 2)).toBe(2);
      expect(thrown(() => fun("(a, ...) {}")()).code).toBe("argument_count");
    });
  });

  describe("optional and defaulted parameters", () => {
    test("an omitted optional skips its type and its where", () => {
      const f = fun("(n?: number where n > 0) { return n; }");
      expect([f(), f(undefined), f(1)]).toEqual([undefined, undefined, 1]);
      expect(thrown(() => f(null)).code).toBe("argument_type");
      expect(thrown(() => f(0)).code).toBe("argument_constraint");
    });

    test("each operator has its own idea of missing", () => {
      const f = fun("(a = 1, b ??= 2, c ||= 3) { return [a, b, c]; }");
      expect(f()).toEqual([1, 2, 3]);
      expect(f(null, null, null)).toEqual([null, 2, 3]);
      expect(f(0, 0, 0)).toEqual([0, 0, 3]);
    });

    test("a default is fresh, sees earlier parameters once they are checked, and is checked", () => {
      const f = fun(
        "(n: number is coerce, list = [n + 1], last: string = list[0]) { return list; }",
      );
      expect(f("1", undefined, "")).toEqual([2]);
      expect(f(1, undefined, "")).not.toBe(f(1, undefined, ""));
      expect(failure(() => f(1))).toBe(
        "argument_type: f(n, list, last): last must be string, got number 2",
      );
    });

    test("a declaration in the body does not capture a name in the signature", () => {
      const f = fun(
        "(p: Point, a = limit, b where b < limit = 0) { const Point = 1; var limit = -5; return [a, limit]; }",
        "const limit = 7; const Point = Date;",
      );
      expect(f(new Date())).toEqual([7, -5]);
      expect(thrown(() => f({})).code).toBe("argument_type");
    });

    test("a parameter may have the name of its type", () => {
      const f = fun("(Date: Date, Array: number[], undefined?: Int) { return 1; }");
      expect(f(new Date(), [1])).toBe(1);
      expect(thrown(() => f(1, [1])).code).toBe("argument_type");
    });
  });

  describe("where", () => {
    test("it sees earlier parameters, and the message quotes it", () => {
      const f = fun("(low, high where high >= low where high < 10) { return high - low; }");
      expect(f(1, 3)).toBe(2);
      expect(failure(() => f(5, 3))).toBe(
        "argument_constraint: f(low, high): high must satisfy high >= low, got number 3",
      );
      expect(failure(() => f(5, 30))).toMatch("must satisfy high < 10");
    });

    test("it runs once, and what it throws passes through", () => {
      const f = fun("(check where check()) {}");
      const check = jest.fn(() => false);
      expect(thrown(() => f(check)).code).toBe("argument_constraint");
      expect(check).toHaveBeenCalledTimes(1);
      const own = new RangeError("mine");
      expect(
        thrown(() =>
          f(() => {
            throw own;
          }),
        ),
      ).toBe(own);
    });

    test("a bound `it` is an ordinary name", () => {
      expect(
        fun("(xs where xs.every((it) => it > 0), it where it > 0) { return it; }")([1], 2),
      ).toBe(2);
    });

    test("it may hold further constructs", () => {
      const f = fun(
        "(xs where xs.every(fun (x: number where x > 0) { return true; })) { return xs; }",
      );
      expect(f([1])).toEqual([1]);
      expect(thrown(() => f(["1"])).code).toBe("argument_type");
    });
  });

  test("each element of a rest is checked", () => {
    const f = fun("(first, ...xs: number[]) { return xs; }");
    expect(f("a", 1, 2)).toEqual([1, 2]);
    expect(failure(() => f("a", 1, "2"))).toBe(
      'argument_type: f(first, ...xs): xs[1] must be number, got string "2"',
    );
  });

  describe("named parameters", () => {
    const connect = () =>
      fun("(host, :port: Int, :secure = true, :note?) { return [host, port, secure, note]; }");

    test("they come as one object", () => {
      expect(connect()("h", { port: 1 })).toEqual(["h", 1, true, undefined]);
      expect(connect()("h", { note: "n", secure: false, port: 2 })).toEqual(["h", 2, false, "n"]);
      expect(fun("(a?, :b = 2) { return [a, b]; }")()).toEqual([undefined, 2]);
      expect(fun("(a?, :b = 2) { return [a, b]; }")({ b: 3 })).toEqual([{ b: 3 }, 2]);
    });

    test("each way to get them wrong has its code", () => {
      const f = connect();
      const title = "f(host, :port, :secure, :note)";
      expect(failure(() => f("h"))).toBe(
        `named_missing: ${title}: missing the named argument port`,
      );
      expect(failure(() => f("h", { prot: 1 }))).toBe(
        `named_unknown: ${title}: unknown name "prot". Did you mean "port"?`,
      );
      expect(failure(() => f("h", { port: 1, zzzzzz: 1 }))).toMatch(
        "The names are port, secure, note",
      );
      expect(failure(() => f("h", { port: "1" }))).toBe(
        `argument_type: ${title}: port must be Int, got string "1"`,
      );
      expect(failure(() => f("h", 80))).toBe(
        `argument_type: ${title}: the named arguments must be an object, got number 80`,
      );
      expect(thrown(() => f("h", null)).code).toBe("argument_type");
      expect(thrown(() => f("h", { port: 1 }, 2)).code).toBe("argument_count");
    });

    test("only own properties count", () => {
      const f = fun("(:toString?, :constructor?, :a?) { return [toString, constructor, a]; }");
      expect(f(Object.create({ a: 1, other: 2 }))).toEqual([undefined, undefined, undefined]);
      expect(f(Object.assign(Object.create(null), { a: 1 }))[2]).toBe(1);
    });

    test("several outer names, and another inner one", () => {
      const f = fun("(:color|colour, :class as kind = 0) { return [color, kind]; }");
      expect(f({ colour: "red", class: 1 })).toEqual(["red", 1]);
      expect(f({ color: "red" })).toEqual(["red", 0]);
      expect(failure(() => f({ color: 1, colour: 2 }))).toBe(
        "named_conflict: f(:color, :class): color and colour name the same parameter. Give only one",
      );
    });

    test("the remaining names are collected, or accepted", () => {
      const f = fun("(:a|b = 0, ...:others: Record<string, number>) { return [a, others]; }");
      expect(f({ b: 1, c: 2 })).toEqual([1, { c: 2 }]);
      expect(f()).toEqual([0, {}]);
      expect(failure(() => f({ c: "x" }))).toMatch("others.c must be number");
      expect(fun("(:a, ...) { return a; }")({ a: 1, b: 2 }, 3)).toBe(1);
    });

    test("__proto__ as a name pollutes nothing", () => {
      const hostile = () => JSON.parse('{ "__proto__": { "admin": true } }');
      const others = fun("(...:others) { return others; }")(hostile());
      expect([others.admin, Object.keys(others)]).toEqual([undefined, ["__proto__"]]);
      expect(thrown(() => fun("(:a?) {}")(hostile())).code).toBe("named_unknown");
      expect(fun("(:__proto__ as p) { return p; }")(hostile())).toEqual({ admin: true });
      expect(fun("(o is copy) { return o.admin; }")(hostile())).toBeUndefined();
      expect({}.admin).toBeUndefined();
    });
  });

  describe("literals and patterns", () => {
    test.each([
      ["0", 0, 1],
      ["-1", -1, 1],
      ['"a"', "a", "b"],
      ["true", true, 1],
      ["null", null, undefined],
      ["undefined", undefined, null],
      ["2n", 2n, 2],
      ["/^a/g", "ab", "ba"],
      ["/a/y", "ab", "ba"],
      ["/^1/", "1", 1],
      ["[]", [], [1]],
      ["[a, b]", [1, 2], [1]],
      ["[a, b = 1]", [1], [1, 2, 3]],
      ["[_, _]", [1, 2], "ab"],
      ["[head, ...tail]", [1], []],
      ['{ kind: "circle", r }', { kind: "circle", r: 1, more: 1 }, { kind: "circle" }],
      ["{ a: [0, b], c = 1 }", { a: [0, 1] }, { a: [1, 1] }],
      ["{ length }", [], "abc"],
      ["{ a }", { a: undefined }, null],
      ['{ kind: "a" }: { size: number }', { kind: "a", size: 1 }, { kind: "b", size: 1 }],
    ])("%s", (parameter, good, bad) => {
      const f = fun(`(${parameter}) { return "ran"; }`);
      expect([f(good), f(good)]).toEqual(["ran", "ran"]);
      expect(thrown(() => f(bad)).code).toBe("argument_type");
    });

    test("a pattern binds its names, and where sees them", () => {
      const f = fun(
        '([head, ...tail], { kind: "c", r = 1, ...rest } where r > head) { return [head, tail, r, rest]; }',
      );
      expect(f([0, 2], { kind: "c", x: 1 })).toEqual([0, [2], 1, { x: 1 }]);
      expect(thrown(() => f([5], { kind: "c" })).code).toBe("argument_constraint");
      expect(failure(() => f([0], { kind: "d" }))).toMatch(
        'arguments[1].kind must be "c", got string "d"',
      );
    });

    test("an optional or defaulted pattern", () => {
      expect(fun("([a]?, { b } = { b: 2 }) { return [a, b]; }")()).toEqual([undefined, 2]);
    });

    test("`_` may repeat, and leaves an outer `_` in sight", () => {
      expect(fun("(_, _: number, c) { return [_, c]; }", 'const _ = "lodash";')(1, 2, 3)).toEqual([
        "lodash",
        3,
      ]);
    });
  });

  describe("blocks", () => {
    test("yield calls the block, also from an arrow", () => {
      expect(
        fun("(xs, &) { return xs.map((x) => yield(x, 1)); }")([1, 2], (a, b) => a + b),
      ).toEqual([2, 3]);
      expect(
        fun("(&block) { return [0].map((block) => yield(block)).concat(block(5)); }")((x) => x + 1),
      ).toEqual([1, 6]);
    });

    test("it must be a function", () => {
      expect(failure(() => fun("(&block) {}")(1))).toBe(
        "argument_type: f(&block): block must be Function, got number 1",
      );
    });
  });

  describe("parameter traits", () => {
    test("rw and alias give the caller's own object", () => {
      const given = {};
      expect(fun("(a is rw, b is alias) { a = b; return a; }")(1, given)).toBe(given);
    });

    test.each([
      [[1]],
      [{ a: {} }],
      [new Map([[1, 2]])],
      [new Set([1])],
      [new Date(5)],
      [Buffer.from("ab")],
      [
        new (class P {
          x = 1;
        })(),
      ],
    ])("copy of %p", (given) => {
      const copy = fun("(x is copy) { return x; }")(given);
      expect(copy).not.toBe(given);
      expect(copy).toStrictEqual(given);
    });

    test("locked seals a copy", () => {
      const given = { a: 1 };
      const copy = fun("(x is locked) { x.a = 2; return x; }")(given);
      expect([copy, given, Object.isSealed(copy), Object.isSealed(given)]).toEqual([
        { a: 2 },
        { a: 1 },
        true,
        false,
      ]);
    });

    test("assumed is not checked", () => {
      expect(fun("(x: number is assumed) { return x; }")("a")).toBe("a");
    });

    test("a user's trait runs after the type check and before where", () => {
      const before =
        "const trimmed = (value) => value.trim(); const tag = (mark) => (value, p) => value && `${mark}${p}@${p.position}:${value}`;";
      const f = fun(
        '(a: string is trimmed is tag("#") where a !== "", b? is trimmed) { return a; }',
        before,
      );
      expect(f(" x ")).toBe("#a@0:x");
      expect(thrown(() => f(1)).code).toBe("argument_type");
      expect(thrown(() => f("  ")).code).toBe("argument_constraint");
    });
  });
});
