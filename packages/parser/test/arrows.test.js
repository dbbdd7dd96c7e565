import { ALL, constructs, expectRefusal, findAll, parse } from "./support.js";

const NAMED = 'import { fun } from "funq";\n';

/** The text of each `fun` arrow. */
function arrowsIn(source, options) {
  const isArrow = ({ type, funq }) => type === "ArrowFunctionExpression" && funq;
  const found = findAll(parse(source, options).program, isArrow);
  return found.map(({ start, end }) => source.slice(start, end));
}

// Each arrow stands between « and ».
const ARROWS = [
  "x = «fun (a: Int where a > 0, [b, 0], :c ??= 1, ...:d): Int is e(1) => a», y",
  "«fun () => {}»\n/a/.test(b)",
  "«fun(a)=>a»",
  "«async fun (a) => await a»",
  "export default «async fun <T>(a: T) => a»;",
  "export default «fun (a): A => a»;",
  "if (a) «fun (a) => a»; else b: «fun () => 1»",
  "f(«fun <const T extends A<B>>(a: T): A<T>=> a», 1)",
  "x = «fun (a): a is A => true»",
  "x = «fun (a): asserts a => {}»",
  "x = «fun (a) is traced => a»",
  "x = «fun (a): (A) => a»",
  "x = «fun (a): (A) => { return a; }»",
  "x = «fun (a): ([A]) => ({})»",
  "x = «fun (a): a is (A) => true»",
  "x = «fun (a): (b: B) => (C) => a»",
  "x = «fun (a): () => B => a»",
  "x = «fun (a = (b) => b, c where (d) = 1) => a ? c : 0»",
  "x = c ? «fun (a): A => a» : «fun (b): B => b»",
  "x = c ? «fun (a) => (a)» : b => b",
  "x = c ? «fun (a): A | B => a» : d",
  "x = b ? c ? «fun (a): A => a» : d : e",
  "x = c ? [«fun (a): A => a», { b: «fun (a): A => a» }] : d",
  "x = c ? () => { «fun (a): A => a»; } : d",
  "x = c ? function () { const f = «fun (a): A => a»; } : d",
  "switch (a) { case 1: «fun (a): A => a» }",
  "for (let f = «fun (a) => a»; ; );",
  "function* g() { yield «fun (a) => a»; }",
  "class A { f = «fun (a = this.b) => super.c»; }",
  "x = `${«fun (q) => q/2»}`",
];

const NO_ARROWS = [
  "x = c ? fun (a) : b => d",
  "x = c ? fun (a) : (b) => d",
  "x = c ? fun<T>(a) : b => d",
  "x = c ? fun * (a) : b => d",
  "x = c ? 1 + fun (a) : b => d",
  "x = c ? () => e = fun (a) : b => d",
  "x = c ? e ? 1 : fun (a) : b => d",
  "x = e ? c ? fun (a) : b => d : f",
  "x = c ? method (a) : b => d",
  "switch (a) { case fun (a): b => d }",
  "switch (a) { case c ? fun (a) : b => d: e: f }",
  "switch (a) { case 1, fun (a): b => d }",
  "function* g() { c ? yield fun (a) : b => d }",
  "switch (a) { case c ? 1 : fun (a): b => d }",
  "x = c ? e ? f ? 1 : 2 : fun (a) : b => d",
  "x = fun => fun(1), async fun => 1",
  "x = fun(a)\ny => y",
];

describe.each([
  [7, "a.js", []],
  [7, "a.tsx", []],
  [7, "a.ts", ["estree"]],
  [8, "a.js", ["estree"]],
  [8, "a.ts", []],
  [8, "a.tsx", []],
])("on Babel %i, in %s %j", (babel, filename, plugins) => {
  const options = { babel, filename, plugins };

  test.each(ARROWS)("%s", (text) => {
    const expected = text.match(/(?<=«)[^»]*/g);
    for (const header of [ALL, NAMED]) {
      expect(arrowsIn(header + text.replace(/[«»]/g, ""), options)).toEqual(expected);
    }
  });

  test.each(NO_ARROWS)("under a bare import, %s is plain code", (text) => {
    expect(constructs(ALL + text, options)).toEqual([]);
  });

  test.each(["x = fun (a): (A) => B {}", "x = c ? fun (a): (A) => {} is b {} : d"])(
    "%s is a function that returns a function",
    (text) => {
      for (const header of [ALL, NAMED]) {
        expect(constructs(header + text, options)).toEqual(["fun"]);
        expect(arrowsIn(header + text, options)).toEqual([]);
      }
    },
  );

  test("is Babel's node with a head", () => {
    const source = 'import { fun as proc } from "funq"; async proc <T>(a, [b]): T is c => a';
    expect(parse(source, options).program.body[1].expression).toMatchObject({
      type: "ArrowFunctionExpression",
      async: true,
      generator: false,
      params: [{ name: "a" }, { name: "b" }],
      typeParameters: { type: "TSTypeParameterDeclaration" },
      returnType: { type: "TSTypeAnnotation" },
      body: { name: "a" },
      funq: { keyword: "fun", word: { name: "proc" }, traits: [{ expression: { name: "c" } }] },
      ...(plugins.includes("estree") && { expression: true }),
    });
  });

  test("sees the calls of the method around it, and its own block", () => {
    const source = `${ALL}class A extends B {
      method m(&) { return fun (a = next()) => [super(...), yield(a)]; }
      f = fun (&) => () => yield(1);
    }`;
    expect(constructs(source, options).join(" ")).toBe("method fun next super yield fun yield");
  });

  test("leaves each token and comment once", () => {
    const source = `${ALL}c ? fun /* 1 */ (a) /* 2 */ : (A) /* 3 */ => a : d`;
    const { tokens, comments } = parse(source, { ...options, tokens: true });
    const text = tokens.map(({ start, end }) => source.slice(start, end)).join("");
    expect(text.replace(/\s/g, "")).toBe(source.replace(/\s/g, ""));
    expect(comments).toHaveLength(3);
  });
});

test("an overload of the default export may return a function", () => {
  const source = `${NAMED}export default fun (a): (b) => B;\nexport default fun (a) {}`;
  expect(parse(source, { filename: "a.ts" }).program.body[1].declaration.type).toBe(
    "TSDeclareFunction",
  );
});

test("a keyword that requires a name makes no arrow", () => {
  const text = 'import { fun } from "funq" with { name: "required" };\nx = ‸fun () => 1';
  expectRefusal(text, "function_name_required", "needs a name");
});

test("a long chain of conditionals is read in one go", () => {
  const source = `${ALL}x = ${"c ? fun (a): A => a : ".repeat(100)}d`;
  expect(arrowsIn(source)).toHaveLength(100);
});
