import { ALL, expectRefusal, parse } from "./support.js";

const REFUSED = [
  ["fun f(a?, ‸b) {}", "parameter_required_after_optional", "cannot follow an optional"],
  ["fun f(a = 1, :n, ‸&b) {}", "parameter_required_after_optional", "cannot follow an optional"],
  ["fun f(...a, ‸...b) {}", "parameter_rest_duplicate", "only one rest"],
  ["fun f(...a, ‸...) {}", "parameter_rest_duplicate", "only one rest"],
  ["fun f(...:a, ‸...:b) {}", "parameter_rest_duplicate", "only one rest"],
  ["fun f(...a, ‸b) {}", "parameter_after_rest", "`...rest`"],
  ["fun f(..., ‸b) {}", "parameter_after_rest", "`...`"],
  ["fun f(...:a, ‸:b) {}", "parameter_after_rest", "`...:others`"],
  ["fun f(:a, ‸...b) {}", "parameter_named_with_rest", "cannot share"],
  ["fun f(...b, ‸:a) {}", "parameter_named_with_rest", "cannot share"],
  ["fun f(:a, ‸b) {}", "parameter_positional_after_named", "Move it forward"],
  ["fun f(a, ‸a) {}", "parameter_duplicate", "`a` is used twice"],
  ["fun f(a, ‸:a) {}", "parameter_duplicate", "`a` is used twice"],
  ["fun f(a, { b: [‸a] }) {}", "parameter_duplicate", "`a` is used twice"],
  ["fun f(:a|b, ‸:b as c) {}", "parameter_duplicate", "`b` is used twice"],
  ["method f(‸self) {}", "parameter_hides_invocant", "`self` is this method's invocant"],
  ["method f(this as me, ‸me) {}", "parameter_hides_invocant", "`me`"],
  ["fun f(‸...a = []) {}", "parameter_rest_optional", "no default"],
  ["fun f(‸a? = 1) {}", "parameter_optional_with_default", "Remove the `?`"],
  ["fun f(:‸class) {}", "parameter_inner_name", ":class as value"],
  ['fun f(:‸"a-b") {}', "parameter_inner_name", ':"a-b" as value'],
  ["fun f(‸private a) {}", "parameter_property_misplaced", "`private`"],
  ["fun f(a, ‸, b) {}", "parameter_expected", "Expected a parameter"],
  ["fun f(...‸0) {}", "parameter_expected", "Expected a parameter"],
  ["fun f(a ‸b) {}", "parameter_unfinished", "in this order"],
  ["fun f(a where a ‸is ro) {}", "parameter_unfinished", "in this order"],
  ["fun f(&a, ‸&b) {}", "block_duplicate", "only one block"],
  ["fun* f(‸&b) {}", "block_in_generator", "generator"],
  ["method f(a, ‸this) {}", "invocant_misplaced", "must come first"],
  ["method f(‸this as me?) {}", "invocant_optional", "always there"],
  ["fun f(a‸; b) {}", "boundary_misplaced", "only in a multi"],
  ["multi f(a; b‸; c) {}", "boundary_misplaced", "only once"],
  ["fun f(a is ro ‸is rw) {}", "trait_conflict", "`is rw` contradicts `is ro`"],
  ["fun f(a is copy ‸is copy) {}", "trait_conflict", "written twice"],
  ["quote f(a) is q ‸is tag {}", "trait_conflict", "`is tag` contradicts `is q`"],
  ["fun f(a ‸is coerce) {}", "trait_misplaced", "with a type"],
  ["fun f() ‸is default {}", "trait_misplaced", "a variant of a multi"],
  ["‸fun (a) {}", "function_name_required", "needs a name"],
  ["fun f()‸;", "function_body_missing", "needs a body"],
  ["class A { method m()‸; }", "function_body_missing", "needs a body"],
  ["role R { before m()‸; }", "function_body_missing", "`before`"],
  ["class A { async method ‸constructor() {} }", "constructor_invalid", "async"],
  ["class A { constructor() {} method ‸constructor() {} }", "constructor_duplicate", "multi"],
  ["‸before m() {}", "keyword_misplaced", "in a class or a role"],
  ["x = { ‸classmethod m() {} }", "keyword_misplaced", "in a class or a role"],
  ["class A { static ‸objectmethod m() {} }", "keyword_misplaced", "without `static`"],
  ["class A { ‸quote m() {} }", "keyword_misplaced", "as a declaration"],
  ["class A { ‸multi before m() {} }", "keyword_misplaced", "a `fun` or a `method`"],
  ["x = ‸multi f() {}", "keyword_misplaced", "as a declaration"],
  ["role R(‸arguments) {}", "syntax_invalid", "'arguments'"],
  ["role R([a] as ‸eval) {}", "syntax_invalid", "'eval'"],
  ["x = ‸role R {}", "keyword_misplaced", "as a declaration"],
  ["class A { ‸multi static method m() {} }", "keyword_misplaced", "after `static`"],
  ["if (x) ‸fun f() {}", "keyword_misplaced", "as a declaration"],
  ["x = ‸method (a) => a", "keyword_misplaced", "Only `fun (…) =>`"],
  ["‸method (a): B => a", "keyword_misplaced", "Only `fun (…) =>`"],
  ["‸multi fun f(a) => a", "keyword_misplaced", "`multi` can stand only before a body in braces"],
  ["x = ‸multi (a) => a", "keyword_misplaced", "`multi` can stand only before a body in braces"],
  ["class A { ‸fun m(a) => a }", "keyword_misplaced", "as an expression"],
  ["x = { ‸method m(a) => a }", "keyword_misplaced", "as an expression"],
  ["x = ‸fun* (a) => a", "keyword_misplaced", "an arrow cannot be a generator"],
  ["x = a || ‸fun (b = 1) => b", "keyword_misplaced", "Put it in parentheses"],
  ["x = new ‸fun () => {}", "keyword_misplaced", "Put it in parentheses"],
  ["x = fun ‸f(a) => a", "function_name_prohibited", "An arrow has no name"],
  ["x = fun ‸a => a", "function_name_prohibited", "Write `fun (…) =>`"],
  ["x = fun <T> ‸=> 1", "parameter_expected", "Expected a parameter"],
  ["x = fun (‸this as me) => me", "invocant_misplaced", "takes no invocant"],
  ["x = fun (a, ‸a) => a", "parameter_duplicate", "`a` is used twice"],
  ["x = fun (a‸; b) => a", "boundary_misplaced", "only in a multi"],
  ["x = fun (a) => ‸yield(a)", "yield_without_block", "Add `&block`"],
  ["x = fun (a) => ‸next(a)", "next_misplaced", "only in a method"],
  ["x = fun (a)\n‸=> a", "syntax_invalid", "No line break"],
  ["x = fun (‸a) => { let a; }", "syntax_invalid", "already been declared"],
  ["async () => fun (a) => ‸await a", "syntax_invalid", "await"],
  ["fun f() { ‸next(); }", "next_misplaced", "only in a method"],
  ["method f() { return function () { ‸next(); }; }", "next_misplaced", "arrow function"],
  ["method f() { ‸super(); }", "super_misplaced", "of a class or an object"],
  ["fun f(a) { ‸yield(a); }", "yield_without_block", "Add `&block`"],
  ["method f() { g(‸...); }", "forward_misplaced", "only to `super` or `next`"],
  ["class A { before m() { orig(‸...); } }", "forward_misplaced", "in an `around`"],
  ["class A { around m(orig) { orig(‸...); } }", "forward_misplaced", "in an `around`"],
  ["x = ‸q{a{b}", "quote_unterminated", "Close it with `}`"],
  ["x = qq/a\n ‸\\u12/", "quote_escape_invalid", "`\\u`"],
  ["x = ‸qr/(/", "quote_pattern_invalid", "Unterminated group"],
  ["x = ‸qr/a${b}/z", "quote_pattern_invalid", "flags"],
  ["x = q/2/; const ‸q = 1;", "keyword_captured", "import { q as q_ }"],
  ["function f() { const a = q/2/3; var ‸q = 1; }", "keyword_captured", "import { q as q_ }"],
  ["function f() { const half = () => q/2;\n const ‸q = 6; }", "keyword_captured", "on line 2"],
  ["{ { fun f() {} } var ‸fun; }", "keyword_captured", "on line 2"],
  ["(a = q/2/, ‸q) => 1", "keyword_captured", "`q`"],
  ["method m() { next(); function ‸next() {} }", "keyword_captured", "`next`"],
  ["‸fun\nf() {}", "keyword_line_break", "Join the two lines"],
  ["fun f(a: ‸) {}", "syntax_invalid", "Unexpected token"],
  ["fun f() { let a; let ‸a; }", "syntax_invalid", "already been declared"],
  ["fun f(‸a) { let a; }", "syntax_invalid", "already been declared"],
  ["async fun f(a = ‸await b) {}", "syntax_invalid", "await"],
  ["before(() => { a‸ b });", "syntax_invalid", "Missing semicolon"],
  ["x = fun (a: number, ‸, b) {};", "parameter_expected", "Expected a parameter"],
  ["let a‸: number;", "syntax_invalid", "Missing semicolon. In JavaScript, types stand only"],
  ["function g(a‸: number) {}", "syntax_invalid", "make this a .ts file"],
  ["const f = (n‸: number) => n;", "syntax_invalid", "make this a .ts file"],
  ["fun f(x where { x ‸> 0 }) {}", "syntax_invalid", "without braces"],
  ["f(a‸: 1, b: 2);", "syntax_invalid", "go in one object"],
];

describe.each([7, 8])("on Babel %i", (babel) => {
  test.each(REFUSED)("%s is %s", (text, code, message) => {
    expectRefusal(ALL + text, code, message, { babel, filename: "a.js" });
  });
});

test.each([
  ["‸fun f() {}", "fun"],
  ["export async ‸fun f(\n  a: number,\n) {}", "fun"],
  ["const f = ‸fun (a) { return a; };", "fun"],
  ["const f = ‸fun (a: Int): Int => a;", "fun"],
  ["class A { static ‸method m() {} }", "method"],
  ["‸multi fun f() {}", "multi"],
  ["const a = ‸qw[a b];", "qw"],
  ["‸subset Even of number where it % 2 === 0;", "subset"],
  ['import { fun } from "funq";\nfun f() {}\nclass A { ‸method m() {} }', "method"],
  ['{ const { fun } = require("funq"); }\n‸fun f() {}', "fun"],
  ['import { fun as proc } from "funq";\n‸fun f() {}', "fun"],
])("%s shows the import to add", (text, word) => {
  expectRefusal(text, "keyword_not_imported", `Add: import { ${word} } from "funq";`);
});

test.each([
  ["const method = 1; foo(method ‸2);"],
  ["fun(1); a = ‸;"],
  ['import { f } from "./f.js"; f(a ‸b);'],
  [ALL + "fun f() {}\nlet a = ‸;"],
])("%s is not blamed on funq", (text) => {
  expectRefusal(text, "syntax_invalid", "Unexpected token");
});

test("a syntax error at an imported name and a delimiter suggests the attribute", () => {
  const text = 'import { shout } from "./s.js";\nshout/hello‸ world/;';
  expectRefusal(text, "quote_not_declared", 'add `with { quote: "q" }`');
});

test.each(["fun f(...:‸this) {}", "fun f(:a as ‸this) {}", "fun f([‸this]) {}"])(
  "%s is refused in TypeScript",
  (text) => {
    expectRefusal(ALL + text, "parameter_expected", "Expected a parameter", { filename: "a.ts" });
  },
);

test.each(["f(a‸: T = 1);", "(a‸: T = 1);"])("%s has a stray annotation", (text) => {
  for (const babel of [7, 8])
    expectRefusal(ALL + text, "syntax_invalid", "type annotation", { babel, filename: "a.ts" });
});

test("with errorRecovery, a senseless signature is listed and the tree is whole", () => {
  const file = parse(ALL + "fun f(a?, b) {} let c;", { errorRecovery: true });
  expect(file.errors.map(({ code }) => code)).toEqual(["parameter_required_after_optional"]);
  expect(file.program.body).toHaveLength(3);
});

test("an error has the file, a frame, and no stack of the compiler", () => {
  expect.assertions(2);
  try {
    parse(ALL + "fun f(a, a) {}", { filename: "shapes.js" });
  } catch (error) {
    expect(error.message).toMatch(/^shapes\.js: The name `a`.*\(2:9\)\n\n[^]*> 2 \| fun f\(a, a\)/);
    expect(error.stack).not.toMatch(/^\s+at /m);
  }
});

test("a declared class has no bodies", () => {
  const text = ALL + "declare class A { method a(): void; ‸method b() {} }";
  expectRefusal(text, "keyword_misplaced", "without a body", { filename: "a.ts" });
});

test("Babel 8 is given no plugin that it would warn of", () => {
  /* global requireInWorker */
  const warn = jest.spyOn(requireInWorker("node:console"), "warn");
  expect(parse("let a;", { babel: 8 }).program.body).toHaveLength(1);
  expect(warn).not.toHaveBeenCalled();
  warn.mockRestore();
});
