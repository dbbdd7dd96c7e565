import {
  addVariant,
  analyse,
  createMulti,
  info,
  Int,
  resolveAmbiguous,
  resolveNoMatch,
  setDispatcher,
  superclass,
  which,
} from "funq";
import { z } from "zod";
import { thrown } from "../support/run.js";
import { outcome, program } from "./support.js";

const meeting = () =>
  program(`
    export multi f(a: Dog, b: Animal) { return "dog first"; }
    multi f(a: Animal, b: Dog) { return "dog second"; }
    multi f(a: Cat, b: Cat where b.friendly) { return "cats"; }`);

describe("handlers", () => {
  test("a function gets the arguments, even once the failure is cached", () => {
    const { f, Dog } = meeting();
    const dog = new Dog();
    expect([outcome(() => f(dog, dog)), outcome(() => f(1))]).toEqual(["ambiguous", "no_match"]);
    resolveAmbiguous(f, (...args) => ["tie", ...args]);
    resolveNoMatch(f, (...args) => ["none", ...args]);
    expect([f(dog, dog), f(1), f(superclass(dog))]).toEqual([
      ["tie", dog, dog],
      ["none", 1],
      ["none", dog],
    ]);
  });

  test("a list of types names a variant", () => {
    const { f, Animal, Dog } = meeting();
    resolveAmbiguous(f, [Animal, Dog]);
    resolveNoMatch(f, [Dog, Animal]);
    expect([f(new Dog(), new Dog()), f(1, 2), which(f, 1, 2).line]).toEqual([
      "dog second",
      "dog first",
      2,
    ]);
    resolveNoMatch(f, [Number, "*"]);
    expect(() => f(1, 2)).toThrow("resolveNoMatch(f, h): f has no variant (number, *)");
  });
});

describe("superclass", () => {
  const { f, Animal, Dog, Puppy, Cat } = program(`
    export multi f(a: Puppy) { return ["puppy", a]; }
    multi f(a: Dog) { return ["dog", a]; }
    multi f(a: Animal) { return ["animal", a]; }
    multi f(a: number) { return ["number", a]; }
    multi f(a) { return ["any", a]; }`);

  test("dispatches from the parents, or from a base, and the variant gets the value itself", () => {
    const puppy = new Puppy();
    const marks = [
      superclass(puppy),
      superclass(superclass(puppy)),
      superclass(puppy, Animal),
      superclass(puppy, Puppy),
    ];
    expect(marks.map((each) => f(each)[0])).toEqual(["dog", "animal", "animal", "puppy"]);
    expect(marks.every((each) => f(each)[1] === puppy)).toBe(true);
    expect([f(superclass(new Animal()))[0], f(superclass(1))]).toEqual(["any", ["any", 1]]);
  });

  test("refuses a base that the value lacks", () => {
    expect(() => superclass(new Cat(), Dog)).toThrow(
      "superclass(x, Base): x must be an instance of Dog, got Cat",
    );
  });
});

describe("createMulti and addVariant", () => {
  test("take classes, subsets, schemas, the primitives' constructors and `*`", () => {
    const f = createMulti("f");
    expect(thrown(() => f(1)).message).toBe("f(number): no variant matches. It has none.");
    const types = [Date, Int, Number, String, Boolean, z.object({ id: z.number() }), "*"];
    types.forEach((type, index) => addVariant(f, [type], () => index));
    const values = [new Date(), 1, 1.5, "", true, { id: 1 }, { id: "" }];
    expect([...values, ...values].map((each) => f(each))).toEqual([
      0, 1, 2, 3, 4, 5, 6, 0, 1, 2, 3, 4, 5, 6,
    ]);
    expect([f.name, info(f).variants.length]).toEqual(["f", 7]);
  });

  test("take a fun, with its wheres, defaults, names and conversions", () => {
    const { f } = program(`
      export const f = createMulti("f");
      addVariant(f, fun (n: number is coerce, limit where n > limit = 5) { return "above"; });
      addVariant(f, fun (n: Primitive) { return "other"; });
      addVariant(f, fun (:size where size > 0) { return "sized"; });`);
    expect([f(6), f(5), f("2", 1), f({ size: 1 })]).toEqual(["above", "other", "above", "sized"]);
    expect(thrown(() => f(1, 2)).message).toContain("limit must satisfy n > limit, got number 2");
    expect(outcome(() => f({ size: 0 }))).toBe("no_match");
  });

  test("a compiled multi that is warm sees the addition", () => {
    const { f } = program(`export multi f(n: number) { return "number"; }`);
    expect(f(1)).toBe("number");
    addVariant(f, [Int], () => "int");
    expect([f(1), f(1.5), f(1)]).toEqual(["int", "number", "int"]);
  });

  test.each([
    [() => createMulti(), "createMulti(name): name must be a string, got undefined"],
    [
      () => addVariant(Math.max, [], () => {}),
      "addVariant(f, types, fn): f must be a multi, got function max",
    ],
    [
      () => addVariant(createMulti("f"), ["number"], () => {}),
      'must be a class, role, subset, schema or enum, got string "number"',
    ],
    [() => addVariant(createMulti("f"), [Number]), "fn must be a function, got undefined"],
    [() => addVariant(createMulti("f"), Math.max), "function max has no signature"],
    [
      () => resolveNoMatch(createMulti("f"), 1),
      "h must be a function or a list of types, got number 1",
    ],
    [() => setDispatcher(createMulti("f")), "make must be a function, got undefined"],
    [() => analyse(createMulti("f"), [Date]), "expected a list of types, got function Date"],
  ])("bad input is refused: %#", (action, message) => {
    expect(action).toThrow(message);
  });
});

test("setDispatcher replaces the rule, and is made again after an addition", () => {
  const { f } = program(`
    export multi f(a: number) { return "first"; }
    multi f(a: Primitive) { return "second"; }`);
  const counts = [];
  setDispatcher(f, (variants) => {
    counts.push(variants.length);
    return ([a]) => (a === 0 ? undefined : a === -1 ? 7 : variants.at(-1));
  });
  expect([f(1), f(2), which(f, 1).line]).toEqual(["second", "second", 3]);
  expect([outcome(() => f(0)), outcome(() => f({}))]).toEqual(["no_match", "argument_type"]);
  expect(() => f(-1)).toThrow(
    "f: the dispatcher must return one of the variants or undefined, got number 7",
  );
  addVariant(f, ["*"], () => "third");
  expect([f(1), counts]).toEqual(["third", [2, 3]]);
});

test("which describes the variant, and runs no body", () => {
  const { f, ran } = program(`
    export const ran = [];
    export multi f(n: number where n > 0 = 1) { ran.push(1); }
    async multi f(n: number) { ran.push(2); }`);
  expect([which(f), which(f, 0), which(f, "")]).toEqual([...info(f).variants, undefined]);
  expect(which(f, 0)).toMatchObject({ name: "f", file: "main.js", line: 4, argsMin: 1 });
  expect(ran).toEqual([]);
});

describe("analyse", () => {
  test("gives the winners, the ambiguities and the holes", () => {
    const { f } = meeting();
    const { cases, ambiguous, unmatched } = analyse(f);
    const [first, second, third] = info(f).variants;
    expect(cases).toHaveLength(9);
    expect(ambiguous).toMatchObject([
      { types: ["Dog", "Dog"], winner: undefined, tied: [first, second] },
    ]);
    expect(unmatched.map((each) => each.types.join())).toEqual([
      "Animal,Animal",
      "Animal,Cat",
      "Cat,Animal",
    ]);
    expect(cases.at(-1)).toMatchObject({
      winner: third,
      viable: [{ variant: third, distance: 0, conditional: true }],
    });
  });

  test("reports on the classes given, as a table", () => {
    const { f, Puppy, Dog, Cat } = meeting();
    expect(
      String(
        analyse(f, [
          [Puppy, Cat],
          [Dog, Cat, Number],
        ]),
      ).split("\n"),
    ).toEqual([
      "f: 3 variants, 6 combinations, 1 ambiguous, 2 unmatched",
      "",
      "  #1  f(a: Dog, b: Animal) at main.js:2",
      "  #2  f(a: Animal, b: Dog) at main.js:3",
      "  #3  f(a: Cat, b: Cat where b.friendly) at main.js:4",
      "",
      "  arguments        runs (distance)           also viable",
      "  (Puppy, Dog)     AMBIGUOUS #1 (2), #2 (2)",
      "  (Puppy, Cat)     #1 (2)",
      "  (Puppy, number)  no match",
      "  (Cat, Dog)       #2 (1)",
      "  (Cat, Cat)       #3? (0), else no match",
      "  (Cat, number)    no match",
      "",
      "  ? only for the right values",
      "",
      "To settle the ties, add:",
      "  f(_: Dog, _: Dog)",
    ]);
  });

  test("reads each list as one call where no variant takes that many arguments", () => {
    const { f, Dog, Cat } = meeting();
    expect(analyse(f, [[Dog, Cat]]).cases.map((each) => each.types)).toEqual([["Dog", "Cat"]]);
  });

  test("refuses more than 100,000 combinations", () => {
    const f = createMulti("f");
    for (let count = 0; count < 18; count++) addVariant(f, Array(4).fill(class {}), () => {});
    expect(() => analyse(f)).toThrow(
      "Cannot analyse f: 104,976 combinations are more than the limit of 100,000. Give fewer classes",
    );
  });
});
