// A cached call takes shortcuts for `next`, traits, conversions and imported classes. None may show.
import fc from "fast-check";
import { addVariant, createMulti } from "funq";
import { compileIn, runIn } from "../project-types/support.js";
import { makeProject, writeFiles } from "../support/project.js";
import { run, thrown } from "../support/run.js";
import { outcome, program } from "./support.js";

const WORLD = `
  import { multi, next, conversions, defineCoercion } from "funq";
  class A { constructor(n = 0) { this.n = n; } } class B extends A {} class C extends B {} class D extends A {}
  export const log = [];
  const note = (text, result) => (log.push(text), result);
  const show = (x) => (x instanceof A ? x.constructor.name + x.n : typeof x + x);
  const logged = (fn) => function (...args) { return note("trait", fn.apply(this, args)); };
  const swapping = (fn) => function (...args) { return fn.apply(this, args.reverse()); };
  export const values = [new A(), new B(), new C(), new D(), new (class E extends D {})(), 0, 1, -1, "1", "x", null];
  defineCoercion(B, Number, (n) => (n < 0 ? undefined : new B(n)));
  defineCoercion(D, B, (b) => new D(b.n));
  const set = conversions([B, Number, (n) => new B(n + 100)], [C, A, (a) => new C(a.n)]);
  export const later = () => defineCoercion(C, String, (text) => new C(text.length));`;

const TYPES = ["", ": A", ": B", ": C", ": D", ": number", ": 0", ": string"];
const CONVERTED = [
  ...["B", "C", "D", "number"].map((type) => `: ${type} is coerce`),
  ...["B", "C"].map((type) => `: ${type} is coerce(set)`),
];
const RESULTS = [
  ...["0", "0", "next(...)", "next.actual(...)", "(() => next(...))()", "next(ARGS)"],
  ...["next(SWAPPED)", "next(new C(7))", "next(...[ARGS])", "[next(...), next(1, 1)]"],
];

const worlds = (count) =>
  fc.record({
    variants: fc.uniqueArray(
      fc.record({
        types: fc.array(fc.constantFrom(...TYPES, ...CONVERTED), {
          minLength: count,
          maxLength: count,
        }),
        guard: fc.constantFrom("", "", "", " where note('where', INDEX % 2)"),
        trait: fc.constantFrom("", "", "", "", " is logged", " is swapping"),
        result: fc.constantFrom(...RESULTS),
      }),
      {
        minLength: 2,
        maxLength: 6,
        selector: ({ types }) => `${types}`.replace(/ is [\w()]+/g, ""),
      },
    ),
    calls: fc.array(fc.array(fc.nat(), { minLength: count, maxLength: count }), {
      minLength: 40,
      maxLength: 40,
    }),
  });

function declare({ types, guard, trait, result }, index) {
  const names = types.map((_, at) => "p" + at);
  const parameters = types.map((type, at) => names[at] + type) + guard.replace("INDEX", index);
  const rest = result.replace("ARGS", names).replace("SWAPPED", names.toReversed());
  return `export multi f(${parameters})${trait} { return [${index}, this, ${names.map((each) => `show(${each})`)}, ${rest}]; }`;
}

function observe(f, args, log) {
  try {
    return [f.apply("receiver", args), log.splice(0)];
  } catch (error) {
    if (!error.code) throw error;
    return [error.code, error.message, log.splice(0)];
  }
}

test.each([1, 2, 3])("a cached call of %i arguments does what a first call does", (count) => {
  const agrees = fc.property(worlds(count), ({ variants, calls }) => {
    const { f, values, log, later } = run([WORLD, ...variants.map(declare)].join("\n"));
    function compare() {
      for (const picks of [...calls, ...calls]) {
        const args = picks.map((pick) => values[pick % values.length]);
        const fresh = createMulti("f");
        addVariant(fresh, f);
        const [cached, first] = [f, fresh].map((each) => JSON.stringify(observe(each, args, log)));
        if (cached !== first) expect(cached).toBe(first);
      }
    }
    compare();
    later();
    compare();
  });
  const numRuns = Number(process.env.FUNQ_RUNS ?? 12);
  fc.assert(agrees, { seed: Number(process.env.FUNQ_SEED ?? 2026), numRuns, endOnFailure: true });
});

/** The results of the first call and of two later ones. */
const thrice = (action) => [action(), action(), action()];

describe("`next` in a cached call", () => {
  test("passes on the arguments as they came, and the receiver", () => {
    const { world } = program(`
      export const world = new (class {
        #name = "world";
        multi method f(a: Animal, n) { return [this.#name, n]; }
        multi method f(a: Dog, n) { n = "changed"; return next(...); }
      })();
      world.dog = new Dog();`);
    expect(thrice(() => world.f(world.dog, 1))).toEqual(Array(3).fill(["world", 1]));
  });

  test("keeps apart the calls of async and generator variants that overlap", async () => {
    const { f, g, Dog, Puppy } = program(`
      export async multi f(a: Animal, n) { return "animal " + n; }
      export async multi f(a: Dog, n) { await 0; return "dog " + (await next(...)); }
      export async multi f(a: Puppy, n) { await 0; return "puppy " + (await next(...)); }
      export multi* g(a: Animal, n) { yield n; }
      export multi* g(a: Dog, n) { yield "dog"; yield* next(a, n + 1); }`);
    const calls = [Dog, Puppy, Dog, Puppy].map((Class, at) => f(new Class(), at));
    expect(await Promise.all(calls)).toEqual([
      ...["dog animal 0", "puppy dog animal 1"],
      ...["dog animal 2", "puppy dog animal 3"],
    ]);
    const started = [1, 2, 3].map((n) => g(new Dog(), n));
    expect(started.map((each) => [...each].join())).toEqual(["dog,2", "dog,3", "dog,4"]);
  });

  test("refuses an argument that the next variant does not take", () => {
    const { f, Dog } = program(`
      export multi f(a: Animal) { return 1; }
      export multi f(a: Dog) { return next("cat"); }`);
    expect(thrice(() => thrown(() => f(new Dog())).code)).toEqual(Array(3).fill("argument_type"));
  });
});

test("a cached call converts by the parameter's own set, as it is at the time", () => {
  const { fixed, changing, change } = run(`
    import { multi, conversions } from "funq";
    class Box { constructor(text) { this.text = text; } }
    const by = (name) => conversions([Box, Number, (n) => new Box(name + n)]);
    const constant = by("c");
    let variable = by("v");
    export const change = () => (variable = by("w"));
    export multi fixed(n: number is coerce, box: Box is coerce(constant)) { return box.text + n; }
    export multi changing(box: Box is coerce(variable)) { return box.text; }`);
  expect(thrice(() => [fixed("1", 2), changing(3)])).toEqual(Array(3).fill(["c21", "v3"]));
  change();
  expect(changing(3)).toBe("w3");
});

describe("a multi whose classes have changed since it was compiled", () => {
  const main = `
    import { multi } from "funq";
    import { A, B, C } from "./classes.js";
    export * from "./classes.js";
    export multi f(x: A, y: A) { return "AA"; }
    export multi f(x: B, y: A) { return "BA"; }
    export multi f(x: C, y: A) { return "CA"; }`;
  const then = "export class A {} export class B extends A {} export class C extends B {}";

  test.each([
    ["not at all", then, ["AA", "BA", "CA"]],
    [
      "to the opposite order",
      "export class A {} export class C extends A {} export class B extends C {}",
      ["AA", "BA", "CA"],
    ],
    [
      "so that a child is the parent",
      "export class C {} export class B extends C {} export class A extends B {}",
      ["AA", "no_match", "no_match"],
    ],
    [
      "to be unrelated",
      "export class A {} export class B {} export class C {}",
      ["AA", "no_match", "no_match"],
    ],
    [
      "to a mix",
      `import { mix } from "funq";
       export class A {} class X {} export class B extends mix(X, A) {} export class C extends mix(class {}, B) {}`,
      ["AA", "BA", "CA"],
    ],
    [
      "to answer instanceof themselves",
      `export class A {} export class C extends A {}
       export class B extends A { static [Symbol.hasInstance](x) { return !(x instanceof C); } }`,
      ["BA", "BA", "CA"],
    ],
  ])("%s", (_, now, expected) => {
    const dir = makeProject({ "main.js": main, "classes.js": then });
    const { code } = compileIn(dir, "main.js");
    expect(code).toContain("assumeClasses");
    writeFiles(dir, { "compiled.js": code, "classes.js": now });
    const { f, A, B, C } = runIn(dir, "compiled.js").exports;
    const results = () => [A, B, C].map((Class) => outcome(() => f(new Class(), new Class())));
    expect(thrice(results)).toEqual(Array(3).fill(expected));
  });
});
