// An `add` like that of mathjs: ten types, a variant for each, and conversions between the numeric ones.

const CLASSES = ["Big", "Fraction", "Complex", "Unit", "Dense", "Sparse"];
const PRIMITIVES = ["number", "bigint", "string", "boolean"];
const SAMPLES = {
  ...Object.fromEntries(CLASSES.map((name, at) => [name, `new ${name}(${at})`])),
  number: "2",
  bigint: "3n",
  string: '"four"',
  boolean: "true",
};

/** `[from, to, convert]` */
const CONVERSIONS = [
  ["number", "Big", "(x) => new Big(x)"],
  ["number", "Fraction", "(x) => new Fraction(x)"],
  ["number", "Complex", "(x) => new Complex(x)"],
  ["bigint", "Big", "(x) => new Big(Number(x))"],
  ["Fraction", "Complex", "(x) => new Complex(x.value)"],
  ["Big", "Complex", "(x) => new Complex(x.value)"],
];

const variants = [
  ...[...PRIMITIVES, ...CLASSES].map((type) => [type, type]),
  ["Dense", "Sparse"],
  ["Sparse", "Dense"],
  ["Dense", "number"],
  ["number", "Dense"],
];

/** Each body reads its operands, and gives a small number so that no contender allocates a result. */
function body(types, index) {
  const reads = types.map((type, at) => (CLASSES.includes(type) ? `${"ab"[at]}.value` : "1"));
  return `{ return ${index * 100} + ${reads.join(" + ")}; }`;
}

const isTarget = (type) => CONVERSIONS.some(([, to]) => to === type);
const parameter = (type, at) => `${"ab"[at]}: ${type}${isTarget(type) ? " is coerce(set)" : ""}`;
const classFor = (type) => ({ number: "Number", bigint: "BigInt" })[type] ?? type;

const contenders = {
  funq: `
    import { conversions } from "funq";
    const set = conversions(${CONVERSIONS.map(([from, to, convert]) => `[${to}, ${classFor(from)}, ${convert}]`)});
    ${variants.map((types, index) => `multi f(${types.map(parameter)}) ${body(types, index)}`).join("\n")}`,
  typed: `
    const instance = typed.create();
    instance.clear();
    instance.addTypes([
      ${PRIMITIVES.map((name) => `{ name: "${name}", test: (x) => typeof x === "${name}" }`)},
      ${CLASSES.map((name) => `{ name: "${name}", test: (x) => x instanceof ${name} }`)},
    ]);
    instance.addConversions([${CONVERSIONS.map(([from, to, convert]) => `{ from: "${from}", to: "${to}", convert: ${convert} }`)}]);
    const f = instance({ ${variants.map((types, index) => `"${types}"(a, b) ${body(types, index)}`)} });`,
};

function addition(name, calls) {
  const declare = (each) => `export class ${each} { constructor(value) { this.value = value; } }`;
  return {
    name,
    arity: 2,
    files: { "classes.js": CLASSES.map(declare).join("\n") },
    prelude: `import { ${CLASSES} } from "./classes.js";`,
    calls: `const calls = [${calls.map((types) => `[${types.map((type) => SAMPLES[type])}]`)}];`,
    contenders,
    typedAgrees: true,
  };
}

const converted = CONVERSIONS.flatMap(([from, to]) => [
  [from, to],
  [to, from],
]);

export const additions = [
  addition("add on ten types, numbers only", [["number", "number"]]),
  addition("add on ten types, no call converts", variants),
  addition("add on ten types, every call converts", converted),
];
