// Random multis, and constants to call them with. A constant's declared type is exact: no value of
// another class, or with other keys, is passed under it.
import { Random } from "../fuzz/random.js";

/** Each class has a member of its own, since TypeScript tells classes apart by nothing else. */
export const LIBRARY = `export class Animal { animal = 1; }
export class Dog extends Animal { dog = 1; }
export class Puppy extends Dog { puppy = 1; }
export class Cat extends Animal { cat = 1; kind = "cat" as const; }
export interface FarCircle { kind: "circle"; r: number }
export type FarKey = string | number;
export type FarPet = Dog | Cat;
`;

/** The interfaces and aliases of another file. */
const FAR_TYPES = ["FarCircle", "FarKey", "FarPet"];

export const DECLARATIONS = `import { fun, method, multi } from "funq";
import { multi as ordered } from "funq" with { dispatch: "ordered" };
import { Animal, Dog, Puppy, Cat, ${FAR_TYPES.map((each) => `type ${each}`)} } from "./library.js";
class Base { base = 1; }
class Mid extends Base { mid = 1; r = 1 as const; }
class Leaf extends Mid { leaf = 1; }
class Stray extends Dog { stray = 1; }
class Whelp extends Puppy { whelp = 1; kind = "circle" as const; r = 1 as const; }
interface Square { kind: "square"; side: number }
type Key = "a" | 1;`;

/** A multi draws most of its types from one family, so that its variants compete. */
const FAMILIES = [
  ["number", "string", "boolean", "null", "undefined", "bigint", "1", "2", '"a"', '"b"', "true"],
  ["number", "string", "1", '"a"', "Key", "{ length: number }", "{}", ...FAR_TYPES.slice(1, 2)],
  ["Animal", "Dog", "Puppy", "Cat", "Stray", "object", "{ kind: string }", ...FAR_TYPES.slice(2)],
  ["Base", "Mid", "Leaf", "object", "{ r: number }"],
  [
    ...["{ kind: string }", '{ kind: "circle" }', '{ kind: "circle"; r: number }', "Square"],
    ...["{ r: number }", "{ r: 1 }", "{ kind: string; r?: number }", "object"],
    ...['{ kind: "circle" | "square" }', "{ spot: { r: number } }", "{ spot: object }"],
    ...FAR_TYPES.slice(0, 1),
  ],
  [
    ...["number[]", "string[]", "unknown[]", "(number | string)[]", "Animal[]", "Dog[]"],
    ...["[number]", "[number, number]", "[number, string]", "[1, ...number[]]"],
    ...["object", "{ length: number }"],
  ],
];

const instance = (name) => [name, `new ${name}()`];

/** Types, and their values. */
export const CONSTANTS = [
  ...["1", "2", "3", '"a"', '"b"', '"c"', "true", "false", "null", "undefined", "1n"].map(
    (each) => [each, each],
  ),
  ...["Animal", "Dog", "Puppy", "Cat", "Stray", "Whelp", "Base", "Mid", "Leaf"].map(instance),
  ['{ kind: "circle" }', '{ kind: "circle" }'],
  ['{ kind: "circle"; r: 1 }', '{ kind: "circle", r: 1 }'],
  ['{ kind: "circle"; r: 2 }', '{ kind: "circle", r: 2 }'],
  ['{ kind: "square"; side: 2 }', '{ kind: "square", side: 2 }'],
  ['{ kind: "square"; side: 2; r: 1 }', '{ kind: "square", side: 2, r: 1 }'],
  ['{ kind: "other" }', '{ kind: "other" }'],
  ["{ r: 1 }", "{ r: 1 }"],
  ["{ r: 2 }", "{ r: 2 }"],
  ["{ spot: { r: 1 } }", "{ spot: { r: 1 } }"],
  ['{ spot: { r: 1 }; kind: "circle"; r: 1 }', '{ spot: { r: 1 }, kind: "circle", r: 1 }'],
  ["{ length: 2 }", "{ length: 2 }"],
  ...["[]", "[1]", "[2]", "[1, 2]", "[2, 2]", '[1, "a"]', '["a"]'].map((each) => [each, each]),
  ["[Dog]", "[new Dog()]"],
  ["[Cat]", "[new Cat()]"],
];

function typeFrom(random, family) {
  const one = () => random.pick(...(random.chance(85) ? family : random.pick(...FAMILIES)));
  if (random.chance(12)) return random.pick("", "unknown");
  return random.chance(25) ? [...new Set([one(), one()])].join(" | ") : one();
}

function parametersFrom(random, families) {
  const count = random.chance(85) ? families.length : random.below(families.length + 1);
  const last = random.pick("rest", "optional", "optional", ...Array(9).fill("required"));
  return families.slice(0, count).map((family, at) => {
    const type = typeFrom(random, family);
    const kind = at === count - 1 ? last : "required";
    if (kind === "rest") return `...p${at}${type && `: (${type})[]`}`;
    return `p${at}${kind === "optional" ? "?" : ""}${type && `: ${type}`}`;
  });
}

/** Variant `n` gives the number `n`. Variants may be duplicates, which the caller has to drop. */
export function randomMulti(seed) {
  const random = new Random(seed);
  const families = Array.from({ length: random.pick(1, 1, 1, 2, 2, 3) }, () =>
    random.pick(...FAMILIES),
  );
  const name = `f${seed}`;
  const keyword = random.chance(20) ? "ordered" : "multi";
  const [isAnnotated, isMethod] = [random.chance(50), random.chance(20)];
  const lists = Array.from({ length: 2 + random.below(4) }, () => parametersFrom(random, families));
  const fallback = random.chance(25) ? random.below(lists.length) : -1;
  const variantOf = (at, called) => {
    const list = lists[at];
    const head = `(${list.join(", ")})${isAnnotated ? `: ${at}` : ""}${at === fallback ? " is default" : ""}`;
    return `${keyword} ${isMethod ? "method " : ""}${called}${head} { return ${at} as const; }`;
  };
  /** A multi of only some of the variants. */
  function only(indexes, called = `${name}_${indexes.join("_")}`) {
    const variants = indexes.map((at) => variantOf(at, called));
    return {
      source: (isMethod ? [`class Of${called} {`, ...variants, "}"] : variants).join("\n"),
      callee: isMethod ? `new Of${called}().${called}` : called,
      lists: indexes.map((at) => lists[at]),
      arity: families.length,
    };
  }
  return { ...only([...lists.keys()], name), random, only };
}

export const PRELUDE = `${DECLARATIONS}
${CONSTANTS.map(([type, value], at) => `const c${at} = ${value} as ${type};`).join("\n")}`;
