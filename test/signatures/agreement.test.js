// Random types and values: compiled checks must agree with a model that shares no code with them.
import fc from "fast-check";
import { info } from "funq";
import { define } from "../support/define.js";

const isObject = (value) => Object(value) === value;
const leaf = (text, accepts, ...samples) => ({
  text,
  accepts,
  sample: fc.constantFrom(...samples),
});

const LEAVES = [
  leaf("number", (v) => typeof v === "number", 1.5, 0),
  leaf("Int", Number.isInteger, 2),
  leaf("string", (v) => typeof v === "string", "", "a"),
  leaf("boolean", (v) => typeof v === "boolean", true),
  leaf("null", (v) => v === null, null),
  leaf("undefined", (v) => v === undefined, undefined),
  leaf('"a"', (v) => v === "a", "a"),
  leaf("0", (v) => v === 0, 0),
  leaf("unknown", () => true, {}),
  leaf("object", isObject, {}, []),
  leaf("Primitive", (v) => !isObject(v), 1n),
  leaf("Date", (v) => v instanceof Date, new Date(0)),
  leaf("Even", (v) => Number.isInteger(v) && v % 2 === 0, 4),
  leaf("`a${string}`", (v) => typeof v === "string" && v.startsWith("a"), "ab"),
  leaf(
    "Nest",
    function nest(v) {
      return v === 0 || (Array.isArray(v) && v.every(nest));
    },
    0,
    [[0], []],
  ),
];

const anyValue = fc.oneof(
  ...LEAVES.map((each) => each.sample),
  fc.constantFrom([1], { a: 1 }, new Set([""])),
);
/** Mostly right, so that the wrong part of a value is often deep inside it. */
const near = (type) =>
  fc.oneof({ weight: 7, arbitrary: type.sample }, { weight: 1, arbitrary: anyValue });
const list = (type) => fc.array(near(type), { maxLength: 2 });

const FORMS = [
  (a) => ({
    text: `(${a.text})[]`,
    accepts: (v) => Array.isArray(v) && v.every((x) => a.accepts(x)),
    sample: list(a),
  }),
  (a) => ({
    text: `Set<${a.text}>`,
    accepts: (v) => v instanceof Set && [...v].every((x) => a.accepts(x)),
    sample: list(a).map((xs) => new Set(xs)),
  }),
  (a, b) => ({
    text: `Map<${a.text}, ${b.text}>`,
    accepts: (v) => v instanceof Map && [...v].every(([k, x]) => a.accepts(k) && b.accepts(x)),
    sample: fc.tuple(near(a), near(b)).map((entry) => new Map([entry])),
  }),
  (a) => ({
    text: `Record<string, ${a.text}>`,
    accepts: (v) =>
      isObject(v) &&
      ![Array, Map, Set, Date].some((Class) => v instanceof Class) &&
      Object.values(v).every((x) => a.accepts(x)),
    sample: list(a).map((xs) => ({ ...xs })),
  }),
  (a, b) => ({
    text: `[${a.text}, (${b.text})?]`,
    accepts: (v) =>
      Array.isArray(v) &&
      [1, 2].includes(v.length) &&
      a.accepts(v[0]) &&
      (v[1] === undefined || b.accepts(v[1])),
    sample: fc.tuple(near(a), list(b)).map(([x, rest]) => [x, ...rest]),
  }),
  (a, b) => ({
    text: `{ a: ${a.text}; b?: ${b.text} }`,
    accepts: (v) =>
      isObject(v) && "a" in v && a.accepts(v.a) && (v.b === undefined || b.accepts(v.b)),
    sample: fc.record({ a: near(a), b: near(b) }, { requiredKeys: [] }),
  }),
  (a, b) => ({
    text: `(${a.text}) | (${b.text})`,
    accepts: (v) => a.accepts(v) || b.accepts(v),
    sample: fc.oneof(a.sample, b.sample),
  }),
  (a, b) => ({
    text: `{ a: ${a.text} } & { c: ${b.text} }`,
    accepts: (v) => isObject(v) && "a" in v && "c" in v && a.accepts(v.a) && b.accepts(v.c),
    sample: fc.record({ a: near(a), c: near(b) }),
  }),
];

function types(depth) {
  const leaves = fc.constantFrom(...LEAVES);
  if (depth === 0) return leaves;
  const inner = types(depth - 1);
  const built = fc.tuple(fc.constantFrom(...FORMS), inner, inner).map(([form, a, b]) => form(a, b));
  return fc.oneof(leaves, built, built, built);
}

function passes(f, value) {
  try {
    return f(value);
  } catch (error) {
    if (error.code !== "argument_type") throw error;
    return false;
  }
}

test("compiled checks and info agree with the model", () => {
  const verdicts = { true: 0, false: 0 };
  const cases = types(3).chain((type) =>
    fc.tuple(fc.constant(type), fc.array(near(type), { minLength: 20, maxLength: 20 })),
  );
  const agree = ([type, values]) => {
    const source = `subset Even of Int where it % 2 === 0; type Nest = 0 | Nest[];
      export fun f(x: ${type.text}) { return true; }`;
    const { f } = define(source, "main.ts");
    for (const value of values) {
      const expected = type.accepts(value);
      verdicts[expected]++;
      expect([passes(f, value), info(f).positionalRequired[0].type.check(value)]).toEqual([
        expected,
        expected,
      ]);
    }
  };
  fc.assert(fc.property(cases, agree), { seed: 20261221, numRuns: 200 });
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(500);
});
