import { runInNewContext } from "node:vm";
import { run } from "../support/run.js";
import { outcome, program } from "./support.js";

/** The signature that wins for the arguments: cold, warm, and by `which`. */
function winner(signatures, args, prelude = "") {
  const variants = signatures.map((each) => `multi f${each} { return ${JSON.stringify(each)}; }`);
  const { call, ask } = program(`
    ${prelude}
    ${variants.join("\n")}
    export const call = () => f(${args});
    export const ask = () => info(f).variants.indexOf(which(f, ${args}));
  `);
  const result = outcome(call);
  expect(outcome(call)).toBe(result);
  expect(ask()).toBe(signatures.indexOf(result));
  return result;
}

const SUBSETS = "subset Even of Int where it % 2 === 0; subset Young of Dog where !it.old;";
const SCHEMA = `const Short = { "~standard": { validate: (value) => value?.length < 3 ? { value } : { issues: [] } } };`;

describe("the first of each pair wins, in either order", () => {
  test.each([
    ["1: fewer wildcards", "(a: Animal, b: Animal)", "(a: Puppy, b)", "new Puppy(), new Dog()"],
    ["1: `unknown` is a wildcard", "(a: object)", "(a: unknown)", "new Puppy()"],
    ["1: so is `...`", "(a: Primitive, b: Primitive)", "(a: number, ...)", "1, 2"],
    ["1: and a `where` with no type", "(a: Primitive)", "(a where a > 0)", "1"],
    ["1: and `is assumed`", "(a: Primitive)", "(a: string is assumed)", "'a'"],
    ["1: a rest counts for each argument", "(a, ...b: number[])", "(a: number, ...b)", "1, 2, 3"],
    ["2: fewer coercions", "(a: Primitive)", "(a: number is coerce)", "'1'"],
    ["2: a coercion over a wildcard", "(a: number is coerce)", "(a)", "'1'"],
    ["2: a value that passes is no coercion", "(a: Int is coerce)", "(a: number)", "1"],
    ["2: a coercion that fails", "(a)", "(a: number is coerce)", "'x'"],
    ["2: a named coercion", "(:a: string)", "(:a: number is coerce)", "{ a: '1' }"],
    ["3: the nearer class", "(a: Dog)", "(a: Animal)", "new Puppy()"],
    [
      "3: the smaller sum",
      "(a: Puppy, b: Animal)",
      "(a: Animal, b: Dog)",
      "new Puppy(), new Dog()",
    ],
    ["3: depth across wildcards", "(a: Dog, b)", "(a, b: Dog)", "new Dog(), new Puppy()"],
    ["3: a primitive over Primitive", "(a: string)", "(a: Primitive)", "'a'"],
    ["3: null is a Primitive", "(a: null)", "(a: Primitive)", "null"],
    ["3: any class over object", "(a: Animal)", "(a: object)", "new Puppy()"],
    ["3: any class over a shape", "(a: Animal)", "({ constructor })", "new Puppy()"],
    ["3: an array over a shape", "(a: unknown[])", "({ length })", "[]"],
    ["3: a function over object", "(a: Function)", "(a: object)", "async () => {}"],
    ["3: a string over a shape", "(a: Primitive)", "({ length })", "'a'"],
    ["3: a union's nearest member", "(a: Cat | Puppy)", "(a: Dog)", "new Puppy()"],
    [
      "3: a member that fails is not nearest",
      "(a: Animal)",
      "(a: Young | object)",
      "Object.assign(new Dog(), { old: true })",
      SUBSETS,
    ],
    ["3: distance before refinements", "(a: Puppy)", "(a: Young)", "new Puppy()", SUBSETS],
    [
      "3: each argument of a rest",
      "(...a: Dog[])",
      "(a: Puppy, b: Animal, c: Animal)",
      "new Puppy(), new Dog(), new Dog()",
    ],
    ["3: a schema counts as the primitive", "(a: Short)", "(a: string)", "'a'", SCHEMA],
    ["3: a schema counts as object", "(a: Array)", "(a: Short)", "[]", SCHEMA],
    ["4: a literal", "(0)", "(a: Even where a < 1)", "0", SUBSETS],
    ["4: a RegExp", "(/^a/)", "(a: string where a)", "'abc'"],
    ["4: a literal of a union", "(a: 'x' | 'y')", "(a: string)", "'y'"],
    ["4: more literals", "(1, true)", "(1, b: boolean)", "1, true"],
    ["5: a where", "(a: number where a > 0)", "(a: number)", "1"],
    ["5: a where that fails", "(a: number)", "(a: number where a > 0)", "0"],
    ["5: two wheres", "(a where a where a)", "(a where a)", "1"],
    ["5: Int", "(a: Int)", "(a: number)", "1"],
    ["5: a level of subset", "(a: Even)", "(a: Int)", "2", SUBSETS],
    ["5: a subset of a class", "(a: Young)", "(a: Dog)", "new Puppy()", SUBSETS],
    ["5: an element type", "(a: number[])", "(a: unknown[])", "[1]"],
    ["5: an element that fails", "(a: Array)", "(a: Dog[])", "[new Cat()]"],
    ["5: an array pattern", "([a, ...b])", "(a: Array)", "[1]"],
    ["5: more keys", "({ a, b })", "({ a })", "{ a: 1, b: 2 }"],
    ["5: a key over object", "({ a })", "(a: object)", "{ a: 1 }"],
    ["5: a required name", "(:a, :b)", "(:a, :b?)", "{ a: 1, b: 2 }"],
    ["5: a template literal type", "(a: `a${string}`)", "(a: string)", "'ab'"],
    [
      "5: a literal inside a pattern",
      "({ op: '+', left: 0 })",
      "({ op: '+', left })",
      "{ op: '+', left: 0 }",
    ],
    ["5: the nearer `typeof`", "(a: typeof Dog)", "(a: typeof Animal)", "Puppy"],
    [
      "5: an intersection",
      "(a: Dog & { old: true })",
      "(a: Dog)",
      "Object.assign(new Dog(), { old: true })",
    ],
    ["5: a tuple as the rest", "(...a: [number, string])", "(...a)", "1, 'a'"],
    ["6: fewer alternatives", "(a: number)", "(a: number | string)", "1"],
    ["6: two over three", "(a: Dog | Cat)", "(a: Dog | Cat | null)", "new Cat()"],
    ["7: no optional", "(a: number)", "(a: number, b?: Int)", "1"],
    ["7: no rest", "(a: number)", "(...a: number[])", "1"],
    [
      "9: is default",
      "(a: Dog, b: Animal) is default",
      "(a: Animal, b: Dog)",
      "new Dog(), new Dog()",
    ],
    ["9: but only in a tie", "(a: Dog)", "(a: Animal) is default", "new Dog()"],
    [
      "`;` ends what chooses",
      "(a: Dog; b: Animal)",
      "(a: Animal, b: Puppy)",
      "new Dog(), new Puppy()",
    ],
    [
      "undefined skips an optional's type",
      "(a: Dog, b?: number)",
      "(a: Animal, b?: string)",
      "new Dog(), undefined",
    ],
    ["null takes the default of ??=", "(a: number ??= 1)", "(a)", "null"],
    ["a falsy value takes that of ||=", "(a: number ||= 1)", "(a)", "''"],
    ["an unknown name", "(a: object)", "(:a)", "{ a: 1, b: 2 }"],
  ])("%s", (_, better, worse, ...call) => {
    expect(winner([better, worse], ...call)).toBe(better);
    expect(winner([worse, better], ...call)).toBe(better);
  });
});

test.each([
  ["wheres", ["(a where a > 0)", "(a where a > 1)"], "2"],
  ["literals", ["(0, b: number)", "(a: number, 0)"], "0, 0"],
  ["shapes", ["({ a })", "({ b })"], "{ a: 1, b: 2 }"],
  ["coercions", ["(a: number is coerce)", "(a: bigint is coerce)"], "'1'"],
])("10: of equal %s, the first declared wins", (_, signatures, args) => {
  expect(winner(signatures, args)).toBe(signatures[0]);
  expect(winner(signatures.toReversed(), args)).toBe(signatures[1]);
});

test.each([
  [["(a: Dog, b: Animal)", "(a: Animal, b: Dog)"], "new Dog(), new Dog()"],
  [["(a: number, b)", "(a, b: number)"], "1, 2"],
  [["(a: number | string)", "(a: number | null)"], "1"],
  [["(a?: number)", "(a?: string)"], ""],
  [["(:a?)", "(:b?)"], "{}"],
  [["(a: number, b) is default", "(a, b: number) is default"], "1, 2"],
])("%j is ambiguous", (signatures, args) => {
  expect(winner(signatures, args)).toBe("ambiguous");
});

test("a tie with a variant that the values rule out is none", () => {
  expect(winner(["(:a?)", "(:b?)"], "{ b: 1 }")).toBe("(:b?)");
});

test("a class is never judged by its name or `constructor`", () => {
  expect(winner(["(a: Dog)", "(a: object)"], "{ constructor: Dog }")).toBe("(a: object)");
  expect(winner(["(a: Dog)", "(a)"], "new (class Dog {})()")).toBe("(a)");
  expect(winner(["(a: Dog)", "(a: object)"], "Object.create(null)")).toBe("(a: object)");
});

test("a class with its own Symbol.hasInstance decides for each value", () => {
  const { f } = program(`
    class Odd { static [Symbol.hasInstance](value) { return value?.odd === true; } }
    export multi f(a: Odd) { return "odd"; }
    multi f(a) { return "other"; }
  `);
  expect([{ odd: true }, { odd: false }, { odd: true }].map((each) => f(each))).toEqual([
    "odd",
    "other",
    "odd",
  ]);
});

test("built-ins of another realm are as near as this one's", () => {
  const { f } = program(`
    export multi f(a: Date) { return "date"; }
    multi f(a: Error) { return "error"; }
    multi f(a: TypeError) { return "type error"; }
    multi f(a: number[]) { return "numbers"; }
    multi f(a: object) { return "object"; }
  `);
  const values = runInNewContext("[new Date(), new RangeError(), new TypeError(), [1], {}]");
  expect([...values].map((each) => f(each))).toEqual([
    "date",
    "error",
    "type error",
    "numbers",
    "object",
  ]);
});

test("a mix that is made once the multi is warm is seen", () => {
  const { f, late, Dog, Cat, Puppy } = program(`
    export multi f(a: Animal) { return "animal"; }
    multi f(a: Date) { return "date"; }
    multi f(a: Cat) { return "cat"; }
    export const late = () => new (class extends mix(Puppy, Cat) {})();
  `);
  expect([f(new Dog()), f(new Puppy()), f(new Cat())]).toEqual(["animal", "animal", "cat"]);
  expect([f(late()), f(new Puppy()), f(late())]).toEqual(["cat", "animal", "cat"]);
});

test("a class that is only ever a later parent is not taken for any other value", () => {
  const prelude = "class Pet {} class Tabby extends mix(Cat, Pet) {}";
  expect(winner(["(a)", "(a: Pet)"], "new Tabby()", prelude)).toBe("(a: Pet)");
});

test("a role is a type, one step from a class that has it", () => {
  const prelude = "role Pet {} class Tabby extends mix(Cat, Pet) {}";
  expect(winner(["(a: Animal)", "(a: Pet)"], "new Tabby()", prelude)).toBe("(a: Pet)");
  expect(winner(["(a: Animal)", "(a: Pet)"], "new Cat()", prelude)).toBe("(a: Animal)");
});

test("a value that fails a union does not decide for later values of its class", () => {
  const { f } = run(`import { multi } from "funq";
    export multi f(x) { return "any"; }
    export multi f(x: "b" | { kind: "circle" }) { return "b"; }`);
  expect([f("a"), f("b"), f("a")]).toEqual(["any", "b", "any"]);
});
