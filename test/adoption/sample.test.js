import { run, thrown } from "../support/run.js";

const SIZE = 20_000;
const settings = { filename: "main.ts", scan: "sample" };
const checkOf = (type, types = "") =>
  run(`import { fun } from "funq"; ${types} export fun f(value: ${type}) {}`, settings).f;

const list = (leaves) => leaves.reduce((next, leaf) => ({ leaf, next }), undefined);
function tree(leaves) {
  const nodes = leaves.map((leaf) => ({ leaf, children: [] }));
  nodes.forEach((node, at) => at && nodes[Math.floor((at - 1) / 3)].children.push(node));
  return nodes[0];
}
const rows = (leaves) =>
  Array.from({ length: leaves.length / 10 }, (_, at) => leaves.slice(at * 10, at * 10 + 10));

const TYPES = `interface Leaf { id: number }
  interface List { leaf: Leaf; next?: List }
  interface Tree { leaf: Leaf; children: Tree[] }
  type Json = number | Leaf | Json[];`;

const CONTAINERS = [
  ["Leaf[]", (leaves) => leaves],
  ["Leaf[][]", rows],
  ["[string, ...Leaf[]]", (leaves) => ["a", ...leaves]],
  ["{ all: readonly Leaf[] } | null", (all) => ({ all })],
  ["Set<Leaf>", (leaves) => new Set(leaves)],
  ["Map<number, Leaf>", (leaves) => new Map(leaves.entries())],
  ["Map<Leaf, number>", (leaves) => new Map(leaves.map((leaf) => [leaf, 1]))],
  [
    "Record<string, Leaf>",
    (leaves) => Object.fromEntries(leaves.map((leaf, at) => [`k${at}`, leaf])),
  ],
  ["List", list],
  ["Tree", tree],
  ["Json", rows],
];

describe.each(CONTAINERS)("%s", (type, make) => {
  const f = checkOf(type, TYPES);

  test("takes bounded work", () => {
    let reads = 0;
    const value = make(
      Array.from({ length: SIZE }, () => ({
        get id() {
          return ++reads;
        },
      })),
    );
    for (let call = 0; call < 100; call++) {
      reads = 0;
      f(value);
      expect(reads).toBeLessThanOrEqual(16);
    }
  });

  test.each([0, 17, 59])("comes to a wrong element at %i of 60", (at) => {
    const value = make(
      Array.from({ length: 60 }, (_, index) => ({ id: index === at ? "x" : index })),
    );
    const error = thrown(() => {
      for (let call = 0; call < 20_000; call++) f(value);
    });
    expect(error.code).toBe("argument_type");
  });
});

test("an empty container and a cycle pass", () => {
  const ring = { leaf: { id: 1 } };
  ring.next = ring;
  const f = checkOf("[List, Leaf[], Set<Leaf>, Map<1, Leaf>, Record<string, Leaf>]", TYPES);
  for (let call = 0; call < 100; call++)
    expect(f([ring, [], new Set(), new Map(), {}])).toBeUndefined();
});

test("a walk that checks its context at each level stays linear", () => {
  const { walk } = run(
    `import "funq/enforce"; ${TYPES}
     export function walk(node: List | undefined, seen: Leaf[]): number { return node ? walk(node.next, (seen.push(node.leaf), seen)) + 1 : 0; }`,
    settings,
  );
  let reads = 0;
  const value = list(
    Array.from({ length: 1000 }, () => ({
      get id() {
        return ++reads;
      },
    })),
  );
  expect(walk(value, [])).toBe(1000);
  expect(reads).toBeLessThan(20 * 1000);
});

test("dispatch, coercion and isa read everything", () => {
  const { kind, sum, isNumbers } = run(
    `import { fun, multi, subset, isa } from "funq";
     export multi kind(all: number[]) { return "numbers"; }
     export multi kind(all: unknown[]) { return "mixed"; }
     export fun sum(all: number[] is coerce) { return all.reduce((a, b) => a + b); }
     subset Numbers of number[];
     export const isNumbers = (value) => isa(value, Numbers);`,
    settings,
  );
  const mixed = Array.from({ length: 1000 }, (_, at) => (at === 613 ? "1" : 1));
  for (let call = 0; call < 20; call++) {
    expect([kind(mixed), sum(mixed), isNumbers(mixed)]).toEqual(["mixed", 1000, false]);
  }
});
