// Each workload has its target, its `calls`, and for each contender a program that defines `f`.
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
  return { name, atMost: 1.2, recursive: true, contenders: { chain, funq, typed } };
}

const primitives = {
  name: "primitives",
  atMost: 2,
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
      const f = (a, b) => match([a, b])
        .with([P.number, P.number], () => 0).with([P.string, P.string], () => 1)
        .with([P.number, P.string], () => 2).with([P.string, P.number], () => 3)
        .with([P.boolean, P.boolean], () => 4).run();`,
    defmulti: `
      const f = defmulti((a, b) => typeof a + "," + typeof b);
      ["number,number", "string,string", "number,string", "string,number", "boolean,boolean"]
        .forEach((key, index) => f.add(key, () => index));`,
  },
};

const eachKind = (write) => KINDS.map(write).join("\n");

const shapes = {
  name: "12 shapes by kind",
  atMost: 1.5,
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
      const f = (shape) => match(shape)
        ${eachKind((kind) => `.with({ kind: "${kind}", ${kind}: P.number }, (shape) => shape.${kind})`)}.run();`,
    defmulti: `
      const f = defmulti((shape) => shape.kind);
      ${eachKind((kind) => `f.add("${kind}", (shape) => shape.${kind});`)}`,
  },
};

const sixteen = { size: 16, count: 40 };

export const workloads = [
  classWorkload({ name: "one class pair", atMost: 1.25, size: 4, variants: SIX, calls: [[1, 2]] }),
  classWorkload({ name: "4 classes, 6 variants", atMost: 1.25, size: 4, variants: SIX }),
  classWorkload({
    name: "4 imported classes",
    atMost: 1.25,
    size: 4,
    variants: SIX,
    imported: true,
  }),
  classWorkload({ name: "16 classes, 40 variants", atMost: 0.4, ...sixteen }),
  classWorkload({ name: "one argument, 60 classes", atMost: 0.45, size: 60, arity: 1, count: 60 }),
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
  classWorkload({ name: "multi method", atMost: 1.5, size: 4, variants: SIX, method: true }),
  classWorkload({ name: "three arguments", atMost: 1.5, size: 4, arity: 3, count: 8 }),
  classWorkload({ name: "mix classes", atMost: 0.6, ...sixteen, mixed: true }),
  classWorkload({ name: "crossed wildcards", atMost: 0.6, ...sixteen, wildcards: true }),
  classWorkload({ name: "added from another module", atMost: 0.6, ...sixteen, added: true }),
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
