import { compile } from "funq/compiler";
import { info } from "funq";
import { run, thrown } from "../support/run.js";

const PRELUDE = `import { fun, method, multi, subset, qr, qw, addVariant, createMulti, isa } from "funq";
  const isEven = (n) => n % 2 === 0;
  const rules = { sizes: new Set(["S", "M"]), limit: 3, small(n) { return n < this.limit; } };
  const sticky = /^[A-Z]{3}$/g, frozen = Object.freeze(/^a/g);
  const [on, off, nothing, plain] = [true, false, undefined, {}];
  const allowed = async (user) => user === "root";
  const later = () => ({ then() {} });`;

const program = (source, settings) => run(`${PRELUDE}\n${source}`, settings);

function verdict(action) {
  try {
    action();
    return true;
  } catch (error) {
    if (/^(argument_(constraint|type)|no_match)$/.test(error.code)) return false;
    throw error;
  }
}

const PLACES = {
  "a fun": (clause) => `export fun f(x where ${clause}) {}`,
  "a nameless parameter": (clause) => `export fun f(_ where ${clause}) {}`,
  "a named parameter": (clause) =>
    `fun g(:x? where ${clause}) {} export const f = (x) => g({ x });`,
  "a generator": (clause) => `export fun* f(x where ${clause}) {}`,
  "a multi": (clause) => `export multi f(x where ${clause}) {} multi f() {}`,
  "a multi with a default": (clause) => `export multi f(x where ${clause} = 0) {}`,
  "a subset": (clause) => `subset S where ${clause}; export fun f(x: S) {}`,
  addVariant: (clause) =>
    `export const f = createMulti("f"); addVariant(f, fun (_ where ${clause}) {});`,
};

const CLAUSES = [
  ["isEven", [2, 0], [3]],
  ["Number.isInteger", [1], [1.5, "1"]],
  ["rules.small", [2], [3]],
  ["rules?.small", [2], [3]],
  ["rules.sizes", ["S"], ["XL"]],
  ["((n) => n > 0)", [1], [0]],
  ["(function (n) { return n > 0; })", [1], [0]],
  ["(fun (n) => n > 0)", [1], [0]],
  ["/^[A-Z]{3}$/", ["EUR"], ["euro", ["EUR"], Symbol("EUR")]],
  ["/^\\d+$/", [12, "12", 12n], [1.5, null]],
  ["sticky", ["EUR", "EUR", "USD"], ["euro"]],
  ["frozen", ["a", "a"], ["b"]],
  ["qr/^a+$/", ["aa"], ["b"]],
  ["qw/S M/", ["M"], ["L"]],
  ['["S", 1, NaN]', ["S", 1, NaN], ["XL", "1"]],
  ["on", [0], []],
  ["plain", [0], []],
  ["off", [], [1]],
  ["nothing", [], [1]],
];

test.each(Object.entries(PLACES))("in %s, a clause is matched by its value", (_, place) => {
  const functions = CLAUSES.map(
    ([clause]) => `(() => { ${place(clause).replace(/export /g, "")}; return f; })()`,
  );
  const { all } = program(`export const all = [${functions.join(",\n")}];`);
  const found = CLAUSES.map(([clause, good, bad], at) => [
    clause,
    [...good, ...bad].filter((value) => verdict(() => all[at](value))),
  ]);
  expect(found).toEqual(CLAUSES.map(([clause, good]) => [clause, good]));
});

test("a name that starts at a parameter, `it` or the receiver counts by its truth", () => {
  const { f, g, Box, S, outer } = program(`
    export fun f(list, x where list) {}
    export fun g({ tags } where tags, user where user.save) {}
    export subset S where it.tags;
    export class Box { items = [1]; method put(x where self.items where this.items) { return fun (y where self.items) {}; } }
    export fun outer(test) { return fun (x where test) {}; }`);
  f([1], 2);
  g({ tags: [] }, { save: () => false });
  expect([{ tags: [] } instanceof S, {} instanceof S]).toEqual([true, false]);
  new Box().put(2)(3);
  expect([2, 3].map((n) => verdict(() => outer((x) => x === 2)(n)))).toEqual([true, false]);
});

test("TypeScript's assertions do not change how a clause is read", () => {
  const { f } = program(`export fun f(x where (["a"] as const), y where isEven!) {}`, {
    filename: "main.ts",
  });
  expect([verdict(() => f("a", 2)), verdict(() => f("b", 2)), verdict(() => f("a", 1))]).toEqual([
    true,
    false,
    false,
  ]);
});

test("`info` gives a matched clause as a function of the value", () => {
  const { f } = program(`export fun f([a, b] where ((pair) => pair.length === a + b)) {}`);
  const [test] = info(f).positionalRequired[0].constraints;
  expect([test([1, 1]), test([1, 2])]).toEqual([true, false]);
});

describe("a clause that gives a promise", () => {
  const clauses = [
    "allowed(x)",
    "allowed",
    "later()",
    "(async () => true)",
    "!allowed(x)",
    "allowed(x) && x.length > 0",
    "x.length > 9 || allowed(x)",
    "x ? allowed(x) : false",
    "Promise.reject(new Error())",
  ];

  test.each([
    ["a fun", (clause) => `fun f(x where ${clause}) {}`],
    ["a multi", (clause) => `multi f(x where ${clause}) {} multi f(x) {}`],
    [
      "a subset",
      (clause) =>
        `subset S where ${clause.replace(/\bx\b/g, "it")}; multi f(x: S | null) {} multi f(x) {}`,
    ],
    [
      "a coerced subset",
      (clause) =>
        `subset S of string where ${clause.replace(/\bx\b/g, "it")}; fun f(x: S is coerce) {}`,
    ],
  ])("throws in %s", (_, place) => {
    const functions = clauses.map((clause) => `(() => { ${place(clause)}; return f; })()`);
    const { all } = program(`export const all = [${functions.join(",\n")}];`);
    expect(all.map((f) => thrown(() => f("guest")).code)).toEqual(
      clauses.map(() => "constraint_promise"),
    );
  });

  test("says which, and what to do", () => {
    const { remove } = program(`export fun remove(user where allowed(user)) {}`);
    expect(thrown(() => remove("guest"))).toMatchObject({
      name: "SignatureError",
      callee: "remove",
      expected: "allowed(user)",
      message:
        "remove: the condition allowed(user) gave a promise, and a signature cannot wait for one. Await it in the body",
    });
  });

  test("is not one that only looks at a promise", () => {
    const { f } = program(`export fun f(job where job && job instanceof Promise) { return 1; }`);
    expect(f(Promise.resolve())).toBe(1);
  });
});

test.each([
  ['new Set(["a"])', "Ask it about the value"],
  ["Even", "Write a subset as the type"],
])("`where %s` is warned of", (clause, fix) => {
  const warnings = [];
  const source = `import { fun, subset } from "funq"; subset Even where it % 2 === 0;\nfun f(x where ${clause}) {}`;
  compile(source, { filename: "main.js", onWarning: (each) => warnings.push(each) });
  expect(warnings).toMatchObject([
    {
      code: "condition_always_true",
      loc: { line: 2, column: 14 },
      reason: expect.stringContaining(fix),
    },
  ]);
});

test("a subset's condition may hold code that needs variables of its own", () => {
  const { f } = program(`
    subset Even of number where ({ method [String("test")](n) { return isEven(n); } }).test(it);
    export fun f(n: Even) {}`);
  expect([2, 3, "2"].map((each) => verdict(() => f(each)))).toEqual([true, false, false]);
});
