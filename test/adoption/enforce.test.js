import { join } from "node:path";
import { compile } from "funq/compiler";
import { makeProject, node, root } from "../support/project.js";
import { run, thrown } from "../support/run.js";

const filename = "main.ts";
const enforced = (source, settings) => run(source, { filename, enforce: true, ...settings });
const codeOf = (action) => thrown(action).code;

describe("what is checked", () => {
  test.each([
    ["a declaration", "export function f(n: number) { return n; }"],
    ["a default export", "export default function f(n: number) { return n; } export { f };"],
    ["an expression", "export const f = function (n: number) { return n; };"],
    ["an arrow", "export const f = (n: number) => n;"],
    ["a generic arrow", "export const f = <T extends number>(n: T) => n;"],
    ["a curried arrow", "export const f = ((a: string) => (n: number) => n)('a');"],
    ["an object's method", "export const { f } = { f(n: number) { return n; } };"],
    ["a method", "class A { f(n: number) { return n; } } export const { f } = new A();"],
    ["a static method", "class A { static f(n: number) { return n; } } export const { f } = A;"],
    ["a field's arrow", "class A { f = (n: number) => n } export const { f } = new A();"],
    [
      "a private method",
      "class A { #f(n: number) { return n; } f = (n) => this.#f(n) } export const { f } = new A();",
    ],
    [
      "a constructor",
      "class A { constructor(public n: number) {} } export const f = (n) => new A(n).n;",
    ],
    [
      "a derived constructor",
      "class B {} class A extends B { constructor(readonly n: number) { super(); } } export const f = (n) => new A(n).n;",
    ],
    [
      "a setter",
      "const a = { set n(n: number) { this.m = n; } }; export const f = (n) => ((a.n = n), a.m);",
    ],
    ["a pattern", "const g = ({ n }: { n: number }) => n; export const f = (n) => g({ n });"],
    ["a rest", "export const f = (...all: number[]) => all[0];"],
    ["a default", "export function f(n: number = 1) { return n; }"],
    ["a generator", "function* g(n: number) { yield n; } export const f = (n) => [...g(n)][0];"],
    [
      "an overloaded function",
      "export function f(n: 1): 1; export function f(n: number): number; export function f(n: number) { return n; }",
    ],
    [
      "a namespace's function",
      "namespace N { export function f(n: number) { return n; } } export const { f } = N;",
    ],
  ])("%s", (_name, source) => {
    const { f } = enforced(source);
    expect(f(2)).toBe(2);
    expect(codeOf(() => f("2"))).toBe("argument_type");
  });

  test("a result, and an async function's", async () => {
    const { f, g } = enforced(
      "export const f = (x): number => x; export async function g(x): Promise<number> { return x; }",
    );
    expect([f(1), await g(1), await g(Promise.resolve(2))]).toEqual([1, 1, 2]);
    expect(codeOf(() => f("1"))).toBe("return_type");
    await expect(g("1")).rejects.toMatchObject({ code: "return_type" });
    await expect(g(Promise.resolve("1"))).rejects.toMatchObject({ code: "return_type" });
  });

  test("a field's arrow is named with its class", () => {
    const { f } = enforced("class A { f = (n: number) => n } export const { f } = new A();");
    expect(thrown(() => f("1")).callee).toBe("A.f");
  });

  test("`this`, where it is annotated", () => {
    const { f } = enforced("export function f(this: { n: number }) { return this.n; }");
    expect([f.call({ n: 1 }), f.length]).toEqual([1, 0]);
    expect(codeOf(() => f.call({ n: "1" }))).toBe("invocant_type");
  });

  test("a missing argument is one that is undefined, and an extra one is no fault", () => {
    const { f } = enforced("export function f(a: number, b: unknown, c?: string) { return a; }");
    expect([f(1), f(1, 2, "3", 4)]).toEqual([1, 1]);
    expect(thrown(() => f())).toMatchObject({ code: "argument_type", parameter: "a" });
  });

  test.each(["all", "sample"])("the stored properties of an object with getters (%s)", (scan) => {
    const { f } = enforced("export function f({ b }: { a: number; b: number; c(): void }) {}", {
      scan,
    });
    const value = {
      get a() {
        throw new Error("It ran.");
      },
      b: "1",
      c() {},
    };
    expect(thrown(() => f(value)).message).toBe(
      'f({ b }): arguments[0].b must be number, got string "1"',
    );
  });

  test("an Error's look-alike passes, and any class for a class with no members", () => {
    const { f } = enforced(
      "abstract class Any { constructor(...args: any[]) {} } export function f(error: Error, of: typeof Any) { return 1; }",
    );
    expect(f({ name: "Own", message: "" }, Date)).toBe(1);
    expect(thrown(() => f({ name: "Own" }, Date)).parameter).toBe("error");
    expect(thrown(() => f(new Error(), {})).parameter).toBe("of");
  });

  test("all that TypeScript can write, unless `types` says otherwise", () => {
    const source = `type Flags<T> = { [K in keyof T]: boolean };
      export const f = (flags: Flags<{ a: 1 }>) => flags.a;`;
    expect(codeOf(() => enforced(source).f({ a: 1 }))).toBe("argument_type");
    expect(enforced(source, { types: "local" }).f({ a: 1 })).toBe(1);
  });
});

describe("what stays as it was", () => {
  test.each([
    [
      "names",
      `function a(x: number) {} const b = (x: number) => {}; let c; c = (x: number) => {};
       const o = { d: (x: number) => {}, e(x: number) {}, ["f" + 1]: (x: number) => {} };
       class K { g = (x: number) => {}; static h(x: number) {} }
       function i(j = (x: number) => {}) { return j; }
       export const out = [a, b, c, o.d, o.e, o.f1, new K().g, K.h, i(), [(x: number) => {}][0]].map((f) => f.name);`,
    ],
    [
      "lengths",
      `export const out = [
         (a: number, b?: number) => {}, (a: number, b: number = 1, c: number) => {}, (...all: number[]) => {},
         ({ a }: { a: 1 }, [b]: [1] = [1]) => {}, ({ a }: { a: 1 } = { a: 1 }, b: 1) => {}, function* (a: number) {},
         function (this: Date, a: number) {}, class { constructor(public a: number, private b = 1) {} },
       ].map((f) => f.length);`,
    ],
    [
      "own properties",
      `function f(a: number) {} const g = (a: number) => {};
       export const out = [f, g, { m(a: 1) {} }.m].map((each) => Reflect.ownKeys(each));`,
    ],
    [
      "`this`, and a variable named self",
      `const self = "outer";
       const o = { n: 1, m(a: number) { return [self, [a].map((b: number) => this.n + b)]; }, loose(a: 1) { return this; } };
       const { loose } = o; export const out = [o.m(1), loose(1)];`,
    ],
    [
      "funq's words",
      `const fun = (method: number, multi = 2) => method + multi; function next(orig: 1) { return orig; }
       const it = 1, where = 2, is = 3, qw = [4];
       export const out = [fun(1), next(1), it + where + is, qw[0]];`,
    ],
    ["hoisting", "export const out = f(1); function f(a: number): number { return a; }"],
    [
      "a call before a class that an annotation names",
      "export const out = f(1); function f(a: Late | number) { return a; } class Late { n = 1 }",
    ],
    [
      "`arguments` and `new.target`",
      `function f(a: number, { b }: { b: 1 }) { return [...arguments]; } function G(a: 1) { this.own = new.target === G; }
       export const out = [f(1, { b: 1 }, 3), new G(1).own];`,
    ],
    [
      "the order of defaults, getters in patterns aside",
      `const log = []; const note = (n) => (log.push(n), n);
       function f(a: number = note(1), { b = note(2) }: { b?: number } = {}, c: number = note(a + b)) { var a; return [a, b, c]; }
       export const out = [f(), log];`,
    ],
    [
      "what a default sees",
      `const x = "outer";
       function f({ a }: { a: 1 }, b: string = x) { const x = "inner"; return [b, x]; }
       export const out = f({ a: 1 });`,
    ],
    [
      "when a generator starts",
      `const log = []; function* g(a: number, b: number = log.push("default")) { log.push("body"); }
       const it = g(1); log.push("made"); it.next(); export const out = log;`,
    ],
    [
      "the turn in which a promise settles",
      `const log = [];
       async function value(): Promise<number> { return 1; }
       async function promise(): Promise<number> { return Promise.resolve(1); }
       async function caught(): Promise<number> { try { return Promise.reject(1); } catch { return 2; } }
       value().then(() => log.push("value")); promise().then(() => log.push("promise"));
       caught().catch(() => log.push("rejected"));
       export const out = (async () => { for (let turn = 0; turn < 6; turn++) { log.push(turn); await 0; } return log; })();`,
    ],
    [
      "the identity of a promise",
      "const p = Promise.resolve(1); const f = (): Promise<number> => p; export const out = f() === p;",
    ],
    [
      "parameter properties and fields",
      `class A { constructor(public a: number, protected b: string = "b") {} }
       class B extends A { c = 3; constructor(readonly d: number) { const e = d + 1; super(e); } }
       export const out = Object.entries(new B(1));`,
    ],
    [
      "the getters of an object with methods",
      `let reads = 0; interface Node { size: number; parts: Record<string, Node>; run(): void }
       const lazy = { get size() { return ++reads; }, parts: { get first() { reads++; return lazy; } }, run() {} };
       function f(node: Node) {} f(lazy); export const out = reads;`,
    ],
    [
      "a result that `finally` replaces",
      "function f(): number { try { return 1; } finally { return 2; } } export const out = f();",
    ],
  ])("%s", async (_name, source) => {
    expect(await enforced(source).out).toEqual(await run(source, { filename }).out);
  });

  test("directives and decorators, and no `arguments` in the output", () => {
    const { code } = compile(
      `"use client";
       import "funq/enforce";
       export async function save(id: number) { "use server"; return id; }
       export const load = ({ id }: { id: number }, ...rest: string[]) => { "use memo"; return id; };
       class A { @logged m(@inject(1) id: number) {} constructor(@inject(2) private n: number) {} }`,
      { filename },
    );
    expect(code).toMatch(/^"use client";/);
    expect(code).toMatch(/save\(id: number\) {\s*"use server";/);
    expect(code).toMatch(/=> {\s*"use memo";/);
    expect(code).toMatch(/@logged\s+m\(\s*@inject\(1\)\s+id: number\)/);
    expect(code).toMatch(/@inject\(2\)\s+private n: number/);
    expect(code).not.toMatch(/arguments/);
  });
});

test('with "all", the check of a result spares getters too, and that of a `fun`\'s argument does not', () => {
  const { make, take, reads } = run(
    `import { fun } from "funq"; interface Outcome { error: Error }
     export const reads = [];
     export fun make(error: unknown): Outcome { return { get error() { reads.push(error); return error; } }; }
     export fun take(outcome: Outcome) {}`,
    { filename, types: "all" },
  );
  const outcome = make(1);
  expect(reads).toEqual([]);
  expect(codeOf(() => take(outcome))).toBe("argument_type");
});

describe("`// funq-ignore`", () => {
  test.each([
    "// funq-ignore\nexport function f(n: number) { return n; }",
    "// funq-ignore: it is hot\n/** More. */\nexport const f = (n: number) => n;",
    "export const f = /* funq-ignore */ (n: number) => n;",
    "export function f(n: number) { // funq-ignore\n return n; }",
    "// funq-ignore\nexport function f(n: 1): 1;\nexport function f(n: number) { return n; }",
    "class A {\n// funq-ignore\nstatic f(n: number) { return n; }\n}\nexport const { f } = A;",
  ])("%j", (source) => {
    const { f, g } = enforced(`${source}\nexport function g(n: number) {}`);
    expect(f("1")).toBe("1");
    expect(codeOf(() => g("1"))).toBe("argument_type");
  });

  test("does not reach the functions inside, and is no comment in a string", () => {
    const { f, g } = enforced(`// funq-ignore
      export function f(n: number) {
        return ((m: number) => m)(n);
      }
      const text = "// funq-ignore"; export const g = (n: number) => n;`);
    expect(thrown(() => f("1")).parameter).toBe("m");
    expect(codeOf(() => g("1"))).toBe("argument_type");
  });
});

describe("switching it on", () => {
  const source = "export const f = (n: number) => n;";

  test("by the import", () => {
    const { f } = run(`import "funq/enforce"; ${source}`, { filename });
    expect(codeOf(() => f("1"))).toBe("argument_type");
  });

  test.each([`import "funq/enforce"; ${source}`, source])(
    "with checks off, %j is untouched",
    (text) => {
      expect(compile(text, { filename, enforce: true, checks: false })).toMatchObject({
        code: text,
        map: null,
      });
    },
  );

  test("by `require`", () => {
    const { f } = run(`require("funq/enforce"); exports.f = (n: number) => n;`, {
      filename: "main.cts",
    });
    expect(codeOf(() => f("1"))).toBe("argument_type");
  });

  test.each(["true", 1, [""]])("not by %j", (enforce) => {
    expect(thrown(() => compile(source, { filename, enforce }))).toMatchObject({
      code: "setting_invalid",
      message: expect.stringContaining("must be true, false or a list of globs"),
    });
  });

  test("a type that cannot be checked is reported with advice that is TypeScript", () => {
    const options = { filename, enforce: true, unchecked: "error" };
    expect(thrown(() => compile("function f(a: Lost) {}", options))).toMatchObject({
      code: "type_unchecked",
      message: expect.stringContaining("// funq-ignore"),
    });
  });

  test("by globs from the package.json", () => {
    const paths = [
      "src/a.ts",
      "src/deep/.b.mts",
      "src/view.tsx",
      "src/hot/c.ts",
      "src/a.test.ts",
      "d.ts",
      "src/node_modules/e/e.ts",
    ];
    const dir = makeProject({
      "package.json": JSON.stringify({
        funq: { enforce: ["src/**", "!src/hot/**", "!**/*.test.ts"] },
      }),
    });
    expect(paths.filter((path) => compile(source, { filename: join(dir, path) }).map)).toEqual(
      paths.slice(0, 3),
    );
  });

  test("beside funq's own syntax, which keeps its rules", () => {
    const { f, g } = run(
      `import "funq/enforce"; import { fun } from "funq"; ${source} export fun g(n: number) {}`,
      { filename },
    );
    expect([f(1, 2), codeOf(() => g(1, 2)), codeOf(() => f("1"))]).toEqual([
      1,
      "argument_count",
      "argument_type",
    ]);
  });

  test("in a project, it checks by the types of other files, and loads none for their sake", () => {
    const dir = makeProject({
      "package.json": JSON.stringify({ type: "module", funq: { enforce: true } }),
      "model.ts": `console.log("loaded");
        export interface Order { lines: { cents: number }[] }
        export class Till { open() {} }
        export enum Size { Small = "s".length }
        export const Email = { "~standard": { version: 1, vendor: "own", validate: (value) => ({ value }) } };
        export type Email = typeof Email extends never ? never : string;`,
      "main.ts": `import type { Order } from "./model.js";
        import { Till, Size, Email } from "./model.js";
        function pay(order: Order, till: Till, size: Size, email: Email) {}
        for (const args of [[{ lines: [] }, { open() {} }, 1, "a"], [{ lines: [{}] }, { open() {} }, 1, "a"], [{ lines: [] }, 1, 1, "a"]])
          try { pay(...args); console.log("paid"); } catch (error) { console.log(error.parameter); }`,
    });
    const { stdout, stderr } = node(["--import", join(root, "dist/register.js"), "main.ts"], dir);
    expect([stdout, stderr]).toEqual(["paid\norder\ntill\n", ""]);
  });
});
