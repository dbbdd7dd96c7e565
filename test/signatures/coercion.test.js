import { compileFailure, run, thrown } from "../support/run.js";

const IMPORTS =
  'import "funq/all"; import { addVariant, conversions, createMulti, defineCoercion, info, Int, mix } from "funq";';

const evaluate = (body, settings) =>
  run(`${IMPORTS} export function main() { ${body} }`, { filename: "main.ts", ...settings }).main();

test("`is coerce` converts under the keys that the type covers, and keeps every other", () => {
  const [key, read] = evaluate(`const key = Symbol();
    return [key, fun (row: { [key]: number; [at: number]: number } is coerce) => row];`);
  const other = Symbol();
  const rest = { name: "a", code: "7", [other]: "8" };
  expect(read({ ...rest, [key]: "1", 0: "2" })).toEqual({ ...rest, [key]: 1, 0: 2 });
});

describe("`is coerce` on a recursive type", () => {
  const read = evaluate(`
    interface Tree { children: Tree[]; parent?: Tree | null; size: number }
    return fun (tree: Tree is coerce) => tree;`);

  test("copies what it changes, and keeps the rest", () => {
    const kept = { size: 3, children: [] };
    const given = { size: 1, children: [{ size: "2", children: [] }, kept] };
    const made = read(given);
    expect(made).toEqual({ size: 1, children: [{ size: 2, children: [] }, kept] });
    expect([made.children[1] === kept, read(kept) === kept, given.children[0].size]).toEqual([
      true,
      true,
      "2",
    ]);
  });

  test("names the part that cannot be converted", () => {
    const error = thrown(() => read({ size: "1", children: [{ size: "x", children: [] }] }));
    expect(error.code).toBe("argument_type");
    expect(error.message).toContain('tree.children[0].size must be number, got string "x"');
  });

  test.each([
    ["1", "2"],
    ["1", 2],
    [1, "2"],
  ])("keeps cycles and shared parts: %j, %j", (outer, inner) => {
    const root = { size: outer, children: [] };
    const child = { size: inner, children: [], parent: root };
    root.children.push(child, child);
    const made = read(root);
    const [first, second] = made.children;
    expect([made.size, first.size, first === second, first.parent === made]).toEqual([
      1,
      2,
      true,
      true,
    ]);
    expect([root.size, child.size, child.parent === root]).toEqual([outer, inner, true]);
  });

  test("refuses a cycle with a bad part", () => {
    const root = { size: "x", children: [] };
    root.children.push({ size: "2", children: [], parent: root });
    expect(thrown(() => read(root)).message).toContain("tree.size must be number");
  });

  test("reads each part of a long chain a few times, and spares the stack", () => {
    const LENGTH = 5000;
    let [reads, last] = [0, null];
    const links = Array.from({ length: LENGTH }, () => {
      const link = {
        children: [],
        parent: last,
        get size() {
          return (reads++, "1");
        },
      };
      last?.children.push(link);
      return (last = link);
    });
    let total = 0;
    for (let link = read(links[0]); link; link = link.children[0]) total += link.size;
    expect(total).toBe(LENGTH);
    expect(reads).toBeLessThan(10 * LENGTH);
  });

  test("goes through unions, tuples, records, other aliases and schemas", () => {
    expect(
      evaluate(`
        const Upper = { "~standard": { validate: (value) => typeof value === "string" ? { value: value.toUpperCase() } : { issues: [] } } };
        type Nested = number | Nested[] | { [key: string]: Nested };
        interface Team { name: Upper; lead: [Int, Member] } interface Member { since: Date; team?: Team }
        multi fun nested(value: Nested is coerce) { return value; }
        fun team(value: Team is coerce) { return value; }
        const given = { name: "a", lead: ["1", { since: 0 }] };
        given.lead[1].team = given;
        const { name, lead } = team(given);
        return [nested("1"), nested(["1", { a: ["2"] }]), name, lead[0], +lead[1].since, lead[1].team.lead === lead];`),
    ).toEqual([1, [1, { a: [2] }], "A", 1, 0, true]);
  });
});

describe("`is coerce(set)`", () => {
  const MONEY = `class Cents { constructor(public n: number) {} }
    const money = conversions([Cents, Number, (n) => new Cents(n)]);
    const doubled = conversions([Cents, Number, (n) => new Cents(2 * n)], [Cents, String, () => new Cents(0)]);`;

  test.each([
    ["a parameter", "fun f(a: Cents is coerce(money)) { return a.n; } return f(5);"],
    ["a named one", "fun f(:a: Cents is coerce(money)) { return a.n; } return f({ a: 5 });"],
    ["a rest", "fun f(...a: Cents[] is coerce(money)) { return a[0].n; } return f(5);"],
    ["a default", "fun f(a: Cents is coerce(money) = 5) { return a.n; } return f();"],
    ["an arrow", "return (fun (a: Cents | null is coerce(money)) => a.n)(5);"],
    [
      "a subset",
      "subset Some of Cents where it.n > 0; fun f(a: Some is coerce(money)) { return a.n; } return f(5);",
    ],
    [
      "parts",
      "type L = { a: Cents; b: Int; more?: L }; fun f(l: L is coerce(money)) { return l.more.a.n + l.b; } return f({ a: 0, b: '1', more: { a: 4, b: 0 } });",
    ],
    ["a role", "role R(a: Cents is coerce(money)) { n = a.n; } return new (mix(R(5)))().n;"],
    [
      "a set of the receiver's",
      "class A { #set = money; method f(a: Cents is coerce(self.#set)) { return a.n; } } return new A().f(5);",
    ],
    [
      "a set that is passed",
      "multi fun f(set, a: Cents is coerce(set)) { return a.n; } f(doubled, 5); return f(money, 5);",
    ],
    [
      "a set made in place",
      "fun f(a: Cents is coerce(conversions([Cents, Int, fun (n: Int) => new Cents(n)]))) { return a.n; } return f(5);",
    ],
    [
      "an added variant",
      "const f = createMulti('f'); addVariant(f, fun (a: Cents is coerce(money) where a.n > 0) { return a.n; }); return f(5);",
    ],
  ])("converts for %s", (_, program) => {
    expect(evaluate(MONEY + program)).toBe(5);
  });

  test.each([{ checks: false }, { info: false }, { checks: "report" }])(
    "converts with %j",
    (settings) => {
      expect(
        evaluate(
          `${MONEY} fun f(a: Cents is coerce(money)) { return a.n; } return f(5);`,
          settings,
        ),
      ).toBe(5);
    },
  );

  test("reaches no other parameter, nor a function that a conversion calls", () => {
    const [other, inside] = evaluate(`${MONEY}
      fun bare(a: Cents is coerce) {}
      const calling = conversions([Cents, Number, (n) => bare(n)]);
      return [() => (fun (a: Cents is coerce(money), b: Cents is coerce) {})(1, 2), () => (fun (a: Cents is coerce(calling)) {})(1)];`);
    expect(thrown(other)).toMatchObject({ code: "argument_type", parameter: "b" });
    expect(thrown(inside)).toMatchObject({ code: "argument_type", callee: "bare" });
  });

  test("tries its sets in order, and then the program's conversions", () => {
    expect(
      evaluate(`${MONEY}
        for (const From of [Number, Boolean]) defineCoercion(Cents, From, () => new Cents(-1));
        fun f(a: Cents is coerce(money, doubled)) { return a.n; }
        return [f(5), f("5"), f(true), info(f).positionalRequired[0].traits];`),
    ).toEqual([5, 0, -1, ["coerce"]]);
  });

  test("belongs to one variant, also once the choice is cached", () => {
    expect(
      evaluate(`${MONEY}
        multi fun f(a: Cents is coerce(money), b: 1) { return a.n; }
        multi fun f(a: Cents is coerce(doubled), b: 2) { return a.n; }
        multi fun f(a: Cents is coerce, b: 3) { return a.n; }
        multi fun f(:a: Cents is coerce(doubled)) { return a.n; }
        multi fun f(a, b) { return "other"; }
        return [0, 1].map(() => [f(5, 1), f(5, 2), f(5, 3), f("", 1), f({ a: 1 })]);`),
    ).toEqual(Array(2).fill([5, 10, "other", "other", 2]));
  });

  test("leaves a trait of the file's own alone, wherever that is declared", () => {
    expect(
      evaluate(`fun f(a is coerce(String)) { return a; }
        function coerce(Type) { return (value) => Type(value); }
        return f(1);`),
    ).toBe("1");
    const imported =
      'import { fun } from "funq"; fun f(a is coerce(1)) {} import { coerce } from "node:util";';
    expect(() => run(imported)).not.toThrow();
  });

  test.each([
    [
      "conversions(Cents, Number, Number);",
      "argument 1 must be a list of those three, got function Cents",
    ],
    [
      "conversions([Cents, Number, 1]);",
      "conversions([To, From, convert], …): convert must be a function",
    ],
    [
      "(fun (a: Cents is coerce([money])) {})(1);",
      "is coerce(set): set must come from conversions(…), got",
    ],
  ])("refuses %s", (program, message) => {
    expect(() => evaluate(MONEY + program)).toThrow(message);
  });

  test.each([
    ["fun f(a is coerce(s)) {}", "trait_misplaced", "2:8", "with a type to convert to"],
    ["fun f(a: Int is assumed is coerce(s)) {}", "trait_conflict", "2:24", "`is coerce`"],
  ])("does not compile %s", (source, code, at, text) => {
    expect(compileFailure(`${IMPORTS}\n${source}`)).toEqual({
      code,
      at,
      message: expect.stringContaining(text),
    });
  });
});

describe("a copy of an Error", () => {
  const [copy, lock, convert] = evaluate(`return [
    fun (e is copy) => e, fun (e is locked) => e, fun (e: { status: number } is coerce) => e];`);
  const tag = Symbol("tag");
  class Failures extends AggregateError {
    status = "500";
    [tag] = 1;
  }

  test.each([
    ["copy", copy],
    ["locked", lock],
    ["coerce", convert],
  ])("is whole after `is %s`", (_, make) => {
    const cause = new RangeError("inner");
    const error = Object.freeze(new Failures([cause], "outer", { cause }));
    const made = make(error);
    expect([
      made === error,
      made instanceof Failures,
      Object.prototype.toString.call(made),
    ]).toEqual([false, true, "[object Error]"]);
    for (const key of ["message", "stack", "cause", "errors", tag])
      expect(made[key]).toBe(error[key]);
    expect(Object.keys(made)).toEqual(["status"]);
    made.message = "changed";
    expect([made.message, error.message]).toEqual(["changed", "outer"]);
  });

  test("keeps what its class gives through getters, and gains nothing", () => {
    class Hidden extends Error {
      #text = "hidden";
      get message() {
        return this.#text;
      }
    }
    const { name, message, code } = copy(new DOMException("late", "TimeoutError"));
    expect([name, message, code, copy(new Hidden()).message]).toEqual([
      "TimeoutError",
      "late",
      23,
      "hidden",
    ]);
    expect(Reflect.ownKeys(copy(new Error()))).toEqual(["stack"]);
  });
});
