// Records, computed keys, enums, namespaces and brands as people write them, against tsc's verdicts.
import { makeProject } from "../support/project.js";
import { ALWAYS, BRANDS, DECLARATIONS, LIBRARY, WITH_ALL } from "./kinds.js";
import { programOf } from "./oracle.js";
import { compileIn, IMPORTS, runProject, takes } from "./support.js";

const FILES = { "lib.ts": LIBRARY, "brands.d.ts": BRANDS };
const ROWS = [...ALWAYS, ...WITH_ALL];

function verdictsOfTsc() {
  const lines = DECLARATIONS.split("\n");
  const places = ROWS.map(([type, ...values], at) => {
    lines.push(`function check${at}(value: ${type}) {}`);
    return values.map((value) => lines.push(`check${at}(${value});`) - 1);
  });
  const texts = { ...FILES, "main.ts": lines.join("\n") };
  const faulty = programOf(makeProject(texts), texts).faultyLines("main.ts");
  expect(faulty.filter((line) => !places.flat().includes(line))).toEqual([]);
  return places.map((row) => row.map((line) => !faulty.includes(line)));
}

function dispatches(multi, value) {
  try {
    return multi(value);
  } catch (error) {
    if (error.code !== "no_match") throw error;
    return false;
  }
}

let expected;
beforeAll(() => {
  expected = verdictsOfTsc();
});

describe.each([
  ["local", ALWAYS],
  ["all", ROWS],
])('with "types": "%s"', (types, rows) => {
  let module;
  beforeAll(() => {
    const functions = rows.map(
      ([type, ...values], at) => `export fun check${at}(value: ${type}) {}
        export multi choose${at}(value: ${type}) { return true; }
        export const values${at} = [${values.join(", ")}];`,
    );
    const files = { ...FILES, "main.ts": DECLARATIONS + functions.join("\n") };
    module = runProject(files, { types });
  });

  test("all of them are checked", () => {
    expect(module.warnings.map(({ reason }) => reason)).toEqual([]);
  });

  test.each(rows.map(([type], at) => [type, at]))("%s", (_, at) => {
    const {
      [`check${at}`]: check,
      [`choose${at}`]: choose,
      [`values${at}`]: values,
    } = module.exports;
    expect(new Set(expected[at])).toEqual(new Set([true, false]));
    expect(values.map((value) => takes(check, value))).toEqual(expected[at]);
    expect(values.map((value) => dispatches(choose, value))).toEqual(expected[at]);
  });
});

test("inside its namespace, a type has the classes that are not exported", () => {
  const source = `export namespace Vault {
      class Key { turn() {} }
      export type Ring = Key[];
      export const key = new Key();
      export const open = fun (ring: Ring) {};
    }
    export fun carry(ring: Vault.Ring) {}`;
  const { Vault, carry } = runProject({ "main.ts": source }).exports;
  const rings = [[Vault.key], [{ turn() {} }], [{}]];
  expect(rings.map((ring) => takes(Vault.open, ring))).toEqual([true, false, false]);
  expect(rings.map((ring) => takes(carry, ring))).toEqual([true, true, false]);
});

test.each(["local", "all"])('a namespace sees its other blocks, with "types": "%s"', (types) => {
  const source = `export namespace Shop { export class Till { ring() {} } }
    export namespace Shop { export fun fit(kind: typeof Till) {} }
    export namespace Town.Bank { export class Safe {} }
    export namespace Town.Bank { export fun open(safe: Safe) {} export fun lock(all: Bank.Safe[]) {} }`;
  const {
    Shop,
    Town: { Bank },
  } = runProject({ "main.ts": source }, { types }).exports;
  expect([Shop.Till, Bank.Safe].map((each) => takes(Shop.fit, each))).toEqual([true, false]);
  const values = [new Bank.Safe(), new Shop.Till()];
  expect(values.map((each) => takes(Bank.open, each))).toEqual([true, false]);
  expect(values.map((each) => takes(Bank.lock, [each]))).toEqual([true, false]);
});

test("two symbols of one name do not share a check", () => {
  const scope = `{ const key = Symbol(); made.push([fun (all: { [key]: 1 }[]) {}, [{ [key]: 1 }]]); }`;
  const { made } = runProject({ "main.ts": `export const made = []; ${scope} ${scope}` }).exports;
  const verdicts = made.flatMap(([check]) => made.map(([, value]) => takes(check, value)));
  expect(verdicts).toEqual([true, false, false, true]);
});

test.each([
  ["z.object({ n: cents() })", true],
  ["pipe(string(), change(Number))", true],
  ["v.pipe(v.array(v.number()), v.mapItems(String))", true],
  ['type({ n: "string.integer.parse | null" })', true],
  ["z.string().refine((text) => text.toString() !== '')", false],
  ["z.object({ transformer: z.string() }).describe('to transform (x)')", false],
  ["pipe(string(), v.trim())", false],
])("whether %s transforms is %s", (schema, transforms) => {
  const source = `import { z } from "zod"; import * as v from "valibot"; import { type } from "arktype";
    import { pipe, string, transform as change } from "valibot";
    function cents() { return z.string().transform(Number); }
    const Price = ${schema};
    type Price = z.infer<typeof Price>;
    export fun pay(price: Price) {}`;
  const dir = makeProject({ "main.ts": IMPORTS + source });
  const { warnings } = compileIn(dir, "main.ts", { types: "all" });
  expect(warnings.map(({ reason }) => /transforms/.test(reason))).toEqual(transforms ? [true] : []);
});
