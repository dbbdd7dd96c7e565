// The stub, the cache and the plain rule must always choose the same variant.
import fc from "fast-check";
import { addVariant, createMulti, info, resolveAmbiguous, superclass, which } from "funq";
import { runModules } from "../support/run.js";
import { outcome } from "./support.js";

const CLASSES = 10;
const NAMES = Array.from({ length: CLASSES }, (_, index) => "C" + index);

/** Each class's parents are earlier ones. */
const graphs = fc
  .tuple(fc.boolean(), ...NAMES.map((_, index) => fc.uniqueArray(fc.nat(index), { maxLength: 2 })))
  .map(([mixes, ...lists]) =>
    lists.map((list, index) => list.filter((each) => each < index).slice(0, mixes ? 2 : 1)),
  );

const VALUE_TYPES = [
  ...[
    "",
    "number",
    "string",
    "Primitive",
    "Int",
    "0",
    "1",
    "'a'",
    "null",
    "number | string",
    "0 | 1",
    "0 | Primitive",
  ],
  ...[
    "object",
    "{ kind: 'a' }",
    "{ kind: 'b' }",
    "{ kind: string }",
    "{ length: number }",
    "{ a?: number }",
    "number[]",
    "unknown[]",
    "[number]",
    "Function",
  ],
];
const CLASS_TYPES = ["", "object", "number", "Even", "C0 | C3", "C1[]", "{ kind: 'a' }", ...NAMES];

const VALUES = [
  "0",
  "1",
  "2",
  "1.5",
  "'a'",
  "'3'",
  "null",
  "undefined",
  "[]",
  "[1]",
  "['a']",
  "{}",
  "{ kind: 'a' }",
  "{ kind: 'b' }",
  "() => {}",
  "Object.assign(new C2(), { kind: 'a' })",
  "Object.assign([], { kind: 'a' })",
  "[new C1()]",
];
const INSTANCES = NAMES.flatMap((name) => [`new ${name}()`, `new (class extends ${name} {})()`]);

function worlds(types, maxLength) {
  const rarely = (value) => fc.oneof({ weight: 5, arbitrary: fc.constant("") }, fc.constant(value));
  const variant = fc.record({
    types: fc.array(fc.constantFrom(...types), { minLength: 1, maxLength: 2 }),
    guard: rarely(" where guard(INDEX)"),
    last: fc.oneof(
      { weight: 8, arbitrary: fc.constant("") },
      fc.constantFrom(", z?: number", ", ...", ", z = 1", "; z?"),
    ),
    trait: rarely(" is default"),
  });
  const selector = ({ types }) => String(types);
  return fc.record({
    parents: graphs,
    variants: fc.uniqueArray(variant, { minLength: 2, maxLength, selector }),
    late: fc.nat(2),
    calls: fc.array(fc.array(fc.nat(), { minLength: 1, maxLength: 2 }), {
      minLength: 80,
      maxLength: 80,
    }),
  });
}

function declare({ types, guard, last, trait }, index) {
  const parameters = types.map((type, at) => `p${at}${type && ": " + type}`).join(", ");
  return `export multi f(${parameters}${guard.replace("INDEX", index)}${last})${trait} { return ${index}; }`;
}

function build({ parents, variants, late }, values) {
  const heritage = (list) =>
    list.length > 1
      ? `extends mix(${list.map((each) => NAMES[each])})`
      : list.length
        ? `extends C${list}`
        : "";
  const lines = variants.map(declare);
  const split = Math.max(1, lines.length - late);
  return runModules({
    "main.js": `
      import { multi, mix, subset, Int, Primitive } from "funq";
      ${parents.map((list, index) => `export class C${index} ${heritage(list)} {}`).join("\n")}
      export subset Even of Int where it % 2 === 0;
      export const asked = [];
      export const guard = (index) => (asked.push(index), index % 2 === 0);
      ${lines.slice(0, split).join("\n")}
      export const values = [${values}];
      export const extend = () => require("./late.js");`,
    "late.js": `
      import { multi, Int, Primitive } from "funq";
      import { f, guard, Even, ${NAMES} } from "./main.js";
      ${lines.slice(split).join("\n")}`,
  });
}

/** What happens, and which guards are asked on the way. */
function observe({ asked }, action) {
  return [outcome(action), asked.splice(0)];
}

/** What the rule alone says of a call of `f`: the index of a variant, or the code of an error. */
function ruleOf(f) {
  const { variants } = info(f);
  // `which` gives nothing for a tie and for a miss alike, so a copy sends its ties to a variant.
  class Tie {}
  const copy = createMulti("f");
  addVariant(copy, f);
  addVariant(copy, [Tie], () => {});
  resolveAmbiguous(copy, [Tie]);
  return (args) => {
    const variant = which(copy, ...args);
    if (!variant) return "no_match";
    return variants.includes(variant) ? variants.indexOf(variant) : "ambiguous";
  };
}

function checkAgreement(world, values) {
  const built = build(world, values);
  const { f } = built;
  const compare = () => {
    // A multi with no stub has only the cache; `which` has only the rule.
    const cached = createMulti("f");
    addVariant(cached, f);
    const rule = ruleOf(f);
    for (const picks of [...world.calls, ...world.calls]) {
      const args = picks.map((pick) => {
        const value = built.values[pick % values.length];
        return pick % 23 === 5 ? superclass(value) : value;
      });
      const expected = observe(built, () => rule(args));
      const actual = [f, cached].map((multi) => observe(built, () => multi(...args)));
      if (String(actual) !== String([expected, expected]))
        expect(actual).toEqual([expected, expected]);
    }
  };
  compare();
  built.extend();
  compare();
}

test.each([
  ["literals, primitives and shapes", VALUE_TYPES, 6, VALUES],
  ["a few classes", CLASS_TYPES, 8, [...INSTANCES, "2", "{ kind: 'a' }", "[new C1()]"]],
  [
    "classes that the compiler can rank",
    ["", "number", "0", "C1 | C2 | null", ...NAMES.slice(0, 5)],
    7,
    [...INSTANCES, "0", "1", "null", "{}"],
  ],
  ["many classes", ["", ...NAMES], 24, INSTANCES],
])("the stub, the cache and the rule agree on %s", (_, types, maxLength, values) => {
  const numRuns = Number(process.env.FUNQ_RUNS ?? 15);
  const agrees = fc.property(worlds(types, maxLength), (world) => checkAgreement(world, values));
  fc.assert(agrees, { seed: Number(process.env.FUNQ_SEED ?? 2026), numRuns, endOnFailure: true });
});
