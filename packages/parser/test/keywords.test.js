// When a word is a keyword, and when it is only a name.
import { ALL, constructs, expectRefusal } from "./support.js";

describe.each([7, 8])("on Babel %i", (babel) => {
  const read = (source, options) => constructs(source, { babel, ...options });

  test.each([
    "req.method; x = { method: 1, fun() {}, multi, role, async method() {}, get before() {} };",
    "class A { method() {} method = 1; static fun() {} async multi() {} method\nfoo() {} }",
    "class A extends fun {} class B extends method(1) {} class C extends role {}",
    "fun: for (;;) break fun;",
    "fun(1); method(a, () => {}); x = c ? fun(a) : b; fun * 2; fun < 3; async(fun);",
    "fun(a)\n{ b; }",
    "fun in o; role instanceof A; for (subset of list); for (method in o);",
    "function f() { return method(1); } function method() {}",
    "function f() { next(); } function next() {}",
    "x = q / 2 / 3; x = qq (1);",
    "x = async fun => fun;",
  ])("%s has none", (source) => {
    expect(read(ALL + source)).toEqual([]);
  });

  test.each([
    "(req, res, next) => next()",
    "next => next()",
    "async ({ next }) => { next(); }",
    "function f(q) { return q/2; }",
    "function f(...q) { return q[0]; }",
    "function f(q, half = q/2) {}",
    "(q, half = q/2) => half",
    "async ({ q }, [half] = [q/2]) => half",
    "function q() { return q(1); }",
    "x = function q() { return q(1); }",
    "x = class q { m() { return q[0]; } }",
    "class q { m() { return q[0]; } }",
    "const q = 6; q/2",
    "const { q, half = q/2 } = o;",
    "{ var q; } q/2",
    "for (const q of list) q/2;",
    "try {} catch (q) { q/2 }",
    "x = { m(q) { return q/2; } }",
  ])("a binding hides the word in %s", (source) => {
    expect(read(`${ALL}method m() { ${source} }`)).toEqual(["method"]);
  });

  test("a funq function's own names hide it too", () => {
    const source = "fun f(q where q/2, :qq = q/2) { qq/2 } role R(qw) { x = qw/2 }";
    expect(read(ALL + source)).toEqual(["fun", "role"]);
  });

  test("an import hides it, and a type does not", () => {
    expect(read(ALL + 'import { q } from "./q.js"; q/2')).toEqual([]);
    const source = "type q = 1; let f: (q: 1) => void; function g(a: (q: 1) => 1) { q/2/ }";
    expect(read(ALL + source, { filename: "a.ts" })).toEqual(["q"]);
  });

  test("the word is back after the binding's scope", () => {
    expect(read(ALL + "{ const q = 1; } (q => q/2); (f(q), q/a/); q/a/")).toEqual(["q", "q"]);
  });

  test.each([
    ["x = fun (a) {}; x = fun* (a) {}; x = fun<T>(a) {}; x = fun {}", 4],
    ["x = c ? fun (a): number { } : fun (b) is traced {}", 2],
    ["x = fun (a)\n{}", 1],
    ["fun of(a) {} fun as {} export fun from() {} export default async fun () {}", 4],
    ["fun /* a comment */ f() {}", 1],
  ])("%s has only functions", (source, count) => {
    expect(read(ALL + source)).toEqual(Array(count).fill("fun"));
  });

  test("an import counts wherever it stands", () => {
    expect(read('fun f() { q/a b/ }\nimport { fun, q } from "funq";')).toEqual(["fun", "q"]);
    expect(read('proc f() {}; import { fun as proc } from "funq"')).toEqual(["fun"]);
  });

  test.each([
    'x = q/2;\n// import { q } from "funq";',
    'x = q/2/1;\nconst text = `\nimport { q } from "funq";\n`;',
    '/* import "funq/all" */ q(1);',
    'import type { q } from "funq"; q/2',
  ])("text that only looks like an import counts for nothing: %s", (source) => {
    expect(read(source, { filename: "a.ts" })).toEqual([]);
  });

  test("bare imports give their groups", () => {
    const members = "class A { before\nm() {} }";
    expect(read(`import "funq"; quote u(a) {} multi f() {} q/2; ${members}`)).toHaveLength(2);
    expect(read('import "funq/modifiers"; class A { around m() {} }')).toEqual(["around"]);
    expect(read('import "@funq/runtime"; fun f() {}')).toEqual(["fun"]);
  });

  test("a require counts from there to the end of its block", () => {
    const source = `q/1; { q/2; const { q: qs, fun } = require("funq"), a = qs/a/; fun f() {} } qs/3`;
    expect(read(source)).toEqual(["q", "fun"]);
    expect(read('require("funq"); method m() {}')).toEqual(["method"]);
  });

  test("a declared operator counts in its whole scope, and nowhere else", () => {
    const quote = "quote up(a = f(), { b } = {}): { c: 1 } is q {}";
    expect(read(`${ALL}up/it's/; ${quote}`)).toEqual(["q", "quote"]);
    expect(read(`${ALL}up(1); { up/a/; ${quote} } up/2`)).toEqual(["q", "quote"]);
    expect(read(`${ALL}const up = 1; up/2; { up(a); ${quote} }`)).toEqual(["q", "quote"]);
    expect(read(`${ALL}{ up[a]; quote up() is qw {} } { up[a]; quote up() is tag {} }`)).toEqual([
      "qw",
      "quote",
      "tag",
      "quote",
    ]);
    expect(read(`${ALL}up/2; // quote up() {}`)).toEqual([]);
  });

  test("after multi, fun and method need no import, and the file's names work", () => {
    const source = `import { multi, fun as proc } from "funq";
      multi fun f() {} multi proc f(a) {} multi method(a) {}
      class A { multi method m() {} multi m(a) {} static multi async fun m() {} }`;
    const [fun, method] = ["multi fun", "multi method"];
    expect(read(source)).toEqual([fun, fun, fun, method, method, fun]);
  });

  test("TypeScript's override stays its own before a property or a keyword", () => {
    const source = `class A extends B { override x = 1; override get y() {} override method m() {}
      public override async n() {} constructor(override z, w) {} }`;
    expect(read(ALL + source, { filename: "a.ts" })).toEqual(["method", "override"]);
  });
});

test.each([
  ['export { ‸fun } from "funq";', "keyword_reexported", 'import { fun } from "funq"'],
  ['import * as f from "funq"; f.‸fun g() {}', "keyword_import_form", "import { fun }"],
  ['import * as f from "funq"; const { ‸q } = f;', "keyword_import_form", "import { q }"],
  ['const fun = require("funq").‸fun;', "keyword_import_form", 'const { fun } = require("funq")'],
  ['const { ‸fun } = await import("funq");', "keyword_import_form", "import { fun }"],
  ['import { q } from "funq"; q/a/; const ‸q = 1;', "keyword_captured", "import { q as q_ }"],
  ['import { qq } from "funq"; qq{${‸}}', "syntax_invalid", "Unexpected token"],
  ['import { fun } from "funq"; x = ‸fun\n(a) {}', "keyword_line_break", "Join"],
  ['import { fun } from "funq"; f(‸fun);', "keyword_as_value", "syntax, not a value"],
  ['import { q } from "funq"; x = { ‸q };', "keyword_as_value", "`q`"],
  ['import { fun } from "funq"; export { ‸fun };', "keyword_as_value", "exported"],
  ['import { fun } from "funq" with { ‸arty: "lax" };', "option_invalid", 'mean "arity"'],
  ['fun f() {} import { fun } from "funq" with { ‸arity: "lux" };', "option_invalid", '"lax"'],
  ['import { method } from "funq" with { ‸invocant: "a b" };', "option_invalid", "variable's name"],
  ['import { isa } from "funq" with { ‸checks: "off" };', "option_invalid", "names none"],
  ['import { a } from "a" with { ‸quote: "qx" };', "option_invalid", 'cannot be "qx"'],
  ['import * as a from "a" with { ‸quote: "q" };', "quote_import_form", "names of functions"],
  [
    'import { fun } from "funq" with { name: "required" }; x = ‸fun () {};',
    "function_name_required",
    "needs a name",
  ],
  [
    'import { fun } from "funq" with { name: "prohibited" }; x = fun ‸f() {};',
    "function_name_prohibited",
    "Remove the name",
  ],
])("%s is %s", (text, code, message) => {
  expectRefusal(text, code, message);
});

test("values may be taken from funq in any way", () => {
  const source = 'import * as f from "funq"; f.isa; (f => f.fun); export { info } from "funq";';
  expect(constructs(source)).toEqual([]);
});

test("a name that is imported as a keyword may still be a label, a parameter or a local", () => {
  const source = `import { next, q } from "funq";
    next: for (;;) { f(() => q); const q = 1; }
    (a, next) => next; ({ q }) => q; async (q = 1, [next]) => q; q => q;`;
  expect(constructs(source)).toEqual([]);
});
