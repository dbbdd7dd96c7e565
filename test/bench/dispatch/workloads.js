// Each workload has its `calls`, and for each contender a program that defines `f`. Some have a
// target over the chain, `atMost`.
import { additions } from "./additions.js";
import { classWorkload } from "./classes.js";

const SIX = [
  [0, 0],
  [1, 2],
  [2, 1],
  [1, 1],
  [3, 3],
  [2, 3],
];
const KINDS = [
  "circle",
  "square",
  "rect",
  "ellipse",
  "ring",
  "sector",
  "kite",
  "star",
  "arrow",
  "cross",
  "heart",
  "moon",
];

function recursion(name, funq, chain, typed) {
  return { name, recursive: true, contenders: { chain, funq, typed } };
}

const primitives = {
  name: "primitives",
  arity: 2,
  calls: `const calls = [[1, 2], ["a", "b"], [3, "c"], ["d", 4], [true, false]];`,
  contenders: {
    chain: `
      function f(a, b) {
        if (typeof a === "number" && typeof b === "number") return 0;
        if (typeof a === "string" && typeof b === "string") return 1;
        if (typeof a === "number" && typeof b === "string") return 2;
        if (typeof a === "string" && typeof b === "number") return 3;
        if (typeof a === "boolean" && typeof b === "boolean") return 4;
        throw new TypeError("no match");
      }`,
    funq: `
      multi f(a: number, b: number) { return 0; }
      multi f(a: string, b: string) { return 1; }
      multi f(a: number, b: string) { return 2; }
      multi f(a: string, b: number) { return 3; }
      multi f(a: boolean, b: boolean) { return 4; }`,
    typed: `
      const f = typed({
        "number, number": () => 0, "string, string": () => 1, "number, string": () => 2,
        "string, number": () => 3, "boolean, boolean": () => 4,
      });`,
    pattern: `
      const { number, string, boolean } = P;
      const [p0, p1, p2, p3, p4] =
        [[number, number], [string, string], [number, string], [string, number], [boolean, boolean]];
      const f = (a, b) => match([a, b])
        .with(p0, () => 0).with(p1, () => 1).with(p2, () => 2).with(p3, () => 3).with(p4, () => 4).run();`,
    defmulti: `
      const id = (x) => (typeof x === "number" ? 0 : typeof x === "string" ? 1 : typeof x === "boolean" ? 2 : 3);
      const f = defmulti((a, b) => id(a) * 4 + id(b));
      [0, 5, 1, 4, 10].forEach((key, index) => f.add(key, () => index));`,
  },
};

const eachKind = (write) => KINDS.map(write).join("\n");

const shapes = {
  name: "12 shapes by kind",
  arity: 1,
  calls: `const calls = [${eachKind((kind, at) => `[{ kind: "${kind}", ${kind}: ${at} }],`)}];`,
  contenders: {
    chain: `
      function f(shape) {
        if (typeof shape === "object" && shape !== null) {
          switch (shape.kind) {
            ${eachKind((kind) => `case "${kind}": if (typeof shape.${kind} === "number") return shape.${kind}; break;`)}
          }
        }
        throw new TypeError("no match");
      }`,
    funq: eachKind(
      (kind) => `multi f(shape: { kind: "${kind}", ${kind}: number }) { return shape.${kind}; }`,
    ),
    typed: `
      const instance = typed.create();
      instance.addTypes([${eachKind((kind) => `{ name: "${kind}", test: (x) => x?.kind === "${kind}" && typeof x.${kind} === "number" },`)}], "Object");
      const f = instance({ ${eachKind((kind) => `${kind}: (shape) => shape.${kind},`)} });`,
    pattern: `
      ${eachKind((kind) => `const ${kind} = { kind: "${kind}", ${kind}: P.number };`)}
      const f = (shape) => match(shape)
        ${eachKind((kind) => `.with(${kind}, (shape) => shape.${kind})`)}.run();`,
    defmulti: `
      const f = defmulti((shape) => shape.kind);
      ${eachKind((kind) => `f.add("${kind}", (shape) => shape.${kind});`)}`,
  },
};

const sixteen = { size: 16, count: 40 };

export const workloads = [
  classWorkload({ name: "one class pair", atMost: 1.4, size: 4, variants: SIX, calls: [[1, 2]] }),
  classWorkload({ name: "4 classes, 6 variants", atMost: 0.9, size: 4, variants: SIX }),
  classWorkload({ name: "16 classes, 40 variants", atMost: 0.33, ...sixteen }),
  classWorkload({ name: "one argument, 60 classes", atMost: 0.35, size: 60, arity: 1, count: 60 }),
  classWorkload({ name: "4 classes of the same file", size: 4, variants: SIX, local: true }),
  primitives,
  recursion(
    "recursion on a literal",
    `multi f(0) { return 0; }
     multi f(1) { return 1; }
     multi f(n: number) { return f(n - 1) + f(n - 2); }`,
    `function f(n) {
       if (n === 0) return 0;
       if (n === 1) return 1;
       if (typeof n === "number") return f(n - 1) + f(n - 2);
       throw new TypeError("no match");
     }`,
    `const instance = typed.create();
     instance.addTypes([{ name: "zero", test: (n) => n === 0 }, { name: "one", test: (n) => n === 1 }], "number");
     const f = instance({ zero: () => 0, one: () => 1, number: (n) => f(n - 1) + f(n - 2) });`,
  ),
  recursion(
    "recursion on a where",
    `multi f(n: number where n < 2) { return n; }
     multi f(n: number) { return f(n - 1) + f(n - 2); }`,
    `function f(n) {
       if (typeof n === "number" && n < 2) return n;
       if (typeof n === "number") return f(n - 1) + f(n - 2);
       throw new TypeError("no match");
     }`,
    `const instance = typed.create();
     instance.addTypes([{ name: "small", test: (n) => typeof n === "number" && n < 2 }], "number");
     const f = instance({ small: (n) => n, number: (n) => f(n - 1) + f(n - 2) });`,
  ),
  shapes,
  classWorkload({ name: "multi method", size: 4, variants: SIX, method: true }),
  classWorkload({ name: "three arguments", size: 4, arity: 3, count: 8 }),
  classWorkload({ name: "mix classes", ...sixteen, mixed: true }),
  classWorkload({ name: "crossed wildcards", ...sixteen, wildcards: true }),
  classWorkload({ name: "added from another module", ...sixteen, added: true }),
  classWorkload({ name: "added, on 4 classes", size: 4, variants: SIX, added: true }),
  ...additions,
];

/** Run first, so that the runtime's shared code has seen many types, as it has in a real program. */
export const warmers = Array.from({ length: 12 }, (_, index) =>
  classWorkload({
    size: 4 + index,
    arity: 1 + (index % 3),
    count: 4 + index,
    added: index % 4 === 3,
  }),
);
