import { addVariant, analyse, createMulti, info, which } from "funq";
import { outcome, program } from "./support.js";

describe.each([
  ["Animal[]", "Dog[]", "[new Dog()]", "[new Dog(), new Cat()]"],
  ["(number | string)[]", "number[]", "[1]", "[1, 'a']"],
  ["Set<Animal>", "Set<Dog>", "new Set([new Dog()])", "new Set([new Cat()])"],
  [
    "Map<string, Animal>",
    "Map<string, Dog>",
    "new Map([['a', new Dog()]])",
    "new Map([['a', new Cat()]])",
  ],
  ["Record<string, Animal>", "Record<string, Dog>", "{ a: new Dog() }", "{ a: new Cat() }"],
  ["[Animal, number]", "[Dog, number]", "[new Dog(), 1]", "[new Cat(), 1]"],
  ["{ pet: Animal }", "{ pet: Dog }", "{ pet: new Puppy() }", "{ pet: new Cat() }"],
  ["{ n: Primitive }", "{ n: number }", "{ n: 1 }", "{ n: 'a' }"],
  ["{ all: object[] }", "{ all: Dog[] }", "{ all: [new Dog()] }", "{ all: [{}] }"],
  ["Animal[] | null", "Dog[] | null", "[new Dog()]", "[new Cat()]"],
  ["Tree<Animal>", "Tree<Dog>", "{ pet: new Dog(), more: [] }", "{ pet: new Cat(), more: [] }"],
])("%s and %s", (wide, narrow, both, onlyWide) => {
  test("the narrower wins in either order", () => {
    const variants = (name, types) =>
      types
        .map((type) => `export multi ${name}(x: ${type}) { return ${JSON.stringify(type)}; }`)
        .join("\n");
    const { f, g, values } = program(
      `interface Tree<T> { pet: T; more: Tree<T>[] }
      ${variants("f", [wide, narrow])} ${variants("g", [narrow, wide])}
      export const values = [${both}, ${onlyWide}];`,
      { filename: "main.ts" },
    );
    for (const multi of [f, g, f, g])
      expect(values.map((each) => multi(each))).toEqual([narrow, wide]);
    expect(which(f, values[0])).toBe(info(f).variants[1]);
  });
});

test("named parameters, `next` and added variants follow the same order", () => {
  const { f, g, wide, narrow, Dog } = program(`
    export multi f(:pet: Animal) { return "animal"; }
    multi f(:pet: Dog) { return "dog"; }
    export multi g(all: Animal[]) { return "animals"; }
    multi g(all: Puppy[]) { return "puppies"; }
    multi g(all: Dog[]) { return "dogs, " + next(...); }
    export fun wide(all: Animal[]) { return "animals"; }
    export fun narrow(all: Dog[]) { return "dogs"; }`);
  const h = createMulti("h");
  for (const each of [wide, narrow]) addVariant(h, each);
  expect([f({ pet: new Dog() }), g([new Dog()]), g([]), h([new Dog()])]).toEqual([
    "dog",
    "dogs, animals",
    "puppies",
    "dogs",
  ]);
});

test("the first declared still wins where neither is narrower inside", () => {
  const { f, g, h, Dog } = program(`
    export multi f(x: { a: Animal, b: Dog }) { return 1; } multi f(x: { a: Dog, b: Animal }) { return 2; }
    export multi g(n: number where n > 0) { return 1; } multi g(n: Int) { return 2; }
    export multi h(a: Animal[], b: Dog[]) { return 1; } multi h(a: Dog[], b: Animal[]) { return 2; }`);
  const dog = new Dog();
  expect([f({ a: dog, b: dog }), g(1), h([dog], [dog])]).toEqual([1, 1, 1]);
});

describe("under Symbol.hasInstance", () => {
  const CLASSES = `
    export class Reply { static [Symbol.hasInstance](value) { return typeof value?.status === "number"; } }
    class Failure extends Reply { static [Symbol.hasInstance](value) { return value?.status >= 400; } }
    class Crash extends Failure { static [Symbol.hasInstance](value) { return value?.status >= 500; } }
    class Named { static [Symbol.hasInstance](value) { return !!value?.name; } }
    class OldDog extends Dog { static [Symbol.hasInstance](value) { return value?.age > 9; } }`;

  test("a subclass beats its parents, whatever the value's own class", () => {
    const { f, Reply, Dog, Puppy } = program(`${CLASSES}
      export multi f(x: Reply) { return "reply"; } multi f(x: Crash) { return "crash"; } multi f(x: Failure) { return "failure"; }
      multi f(x: Dog) { return "dog"; } multi f(x: OldDog) { return "old"; } multi f(x: Puppy) { return "puppy"; }`);
    const values = [
      ...[200, 404, 500].map((status) => ({ status })),
      Object.assign(new Reply(), { status: 404 }),
      ...[Dog, Puppy].flatMap((Class) => [1, 12].map((age) => Object.assign(new Class(), { age }))),
    ];
    const expected = ["reply", "failure", "crash", "failure", "dog", "old", "puppy", "puppy"];
    expect([...values, ...values].map((each) => f(each))).toEqual([...expected, ...expected]);
  });

  test("a class beats `object`", () => {
    const { f } = program(`${CLASSES}
      export multi f(x: object) { return "object"; } multi f(x: Reply) { return "reply"; }`);
    expect([{ status: 200 }, {}].map((each) => f(each))).toEqual(["reply", "object"]);
  });

  test("unrelated classes still tie", () => {
    const { f } = program(
      `${CLASSES} export multi f(x: Failure) {} multi f(x: Named) {} multi f(x: Reply) {}`,
    );
    expect(outcome(() => f({ status: 400, name: "a" }))).toBe("ambiguous");
  });
});

test("`analyse` can include the ancestors of the classes that are named", () => {
  const { f, Puppy } = program(`class Pet {} class Stray extends mix(Cat, Pet) {}
    export multi f(x: Puppy) {} multi f(x: Stray) {}`);
  const types = (cases) => cases.flatMap((each) => each.types).sort();
  expect(types(analyse(f).cases)).toEqual(["Puppy", "Stray"]);
  expect(types(analyse(f, { ancestors: true }).unmatched)).toEqual(["Animal", "Cat", "Dog", "Pet"]);
  expect(types(analyse(f, [[Puppy]], { ancestors: true }).cases)).toEqual([
    "Animal",
    "Dog",
    "Puppy",
  ]);
});
