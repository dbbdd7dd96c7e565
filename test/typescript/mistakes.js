// Programs that parse, but that a build refuses. What is expected of the checker comes from the build.
import { compile } from "funq/compiler";
import { thrown } from "../support/run.js";

const doubling = Array.from({ length: 14 }, (_, n) => `type T${n + 1} = [...T${n}, ...T${n}];`);

/** By the code of the error. More after a `-` tells apart the places that raise one code. */
const PROGRAMS = {
  invocant_read_only: "class A { method m() { self = this; } }",
  modifier_decorated:
    "declare const log: (...args: unknown[]) => void;\nclass A { m() {} @log before m() {} }",
  modifier_on_constructor: "class A { m() {} before m, constructor() {} }",
  modifier_private_parent: "class A {}\nclass B extends A { override #m() {} }",
  modifier_private_target: "class A { #m = 1; before #m() {} }",
  "modifier_private_target-missing": "class A { before #m() {} }",
  parameter_decorated: "declare const inject: any;\nclass A { method m(@inject :port: number) {} }",
  multi_arity_clash: "counted f(x: number) {}\ncounted f(x: string) {}",
  multi_duplicate: "multi f(x: number) { return 1; }\nmulti f(y: number) { return 2; }",
  "multi_duplicate-moved": "multi f(x) {}\nmulti f(x: 1) {}\n/* é😀 */ multi f(y: 1) {}",
  "multi_duplicate-object": "const o = { multi method m(x: 1) {}, multi method m(y: 1) {} };",
  multi_name_taken: "function f() {}\nmulti f(x: number) {}",
  "multi_name_taken-member": "class A { m() {} multi method m(x: number) {} }",
  multi_next_in_signature: "multi f(x: number = next(1)) {}",
  multi_rule_mixed: "multi f(x: number) {}\ncounted f(x: number, y: number) {}",
  multi_type_unchecked: "multi f(x: ReturnType<typeof Date.now>) {}",
  next_in_constructor: "class A { method constructor() { next(); } }",
  parameter_condition_it: "fun f(n: number where it > 0) {}",
  parameter_read_only: "fun f(n: number is ro) { n++; }",
  redispatch_in_signature: "class A { method m(x: number = next()) {} }",
  "redispatch_in_signature-orig": "class A { m(x = 1) {} around m(x = orig()) {} }",
  trait_on_constructor:
    "const logged = <F,>(f: F) => f;\nclass A { method constructor() is logged {} }",
  type_rest_not_array: "fun f(...all: number) {}",
  type_too_large: `type T0 = [1];\n${doubling.join("\n")}\nfun f(x: T14) {}`,
  type_unchecked: "fun f(x: ReturnType<typeof Date.now>) {}",
};

const IMPORTS = `import { around, before, fun, method, multi, next, override } from "funq";
import { multi as counted } from "funq" with { dispatch: "arity" };
`;

export const SETTINGS = { unchecked: "error" };

export const MISTAKES = Object.entries(PROGRAMS).map(([name, program]) => ({
  name,
  code: name.split("-")[0],
  source: IMPORTS + program,
}));

/** The code, the line and the column, both from 1, and the message of the build's error. */
export function buildError(source) {
  const { code, loc, reason } = thrown(() => compile(source, { filename: "a.ts", ...SETTINGS }));
  return { code, line: loc.line, column: loc.column + 1, message: `${reason} [${code}]` };
}

/** Three errors of funq's, on lines 3, 5 and 6, and one of TypeScript's on line 4. */
export const SEVERAL = `import { fun, multi } from "funq";
multi f(x: number) { return 1; }
multi f(y: number) { return 2; }
const text: string = 1;
fun g(n: number is ro) { n = 1; }
fun h(n: number is ro) { n = 2; }
`;

/** The call runs the second variant, so line 4 is wrong. */
export const LITERAL_TAG = `import { multi } from "funq";
multi f(x: { kind: string }): string { return "any"; }
multi f(x: { kind: "circle" }): number { return 1; }
const s: string = f({ kind: "circle" });
s.toUpperCase();
`;

/** The source cut off after each token, and with each token left out. */
export function halfTyped(source) {
  const from = source.startsWith(IMPORTS) ? IMPORTS.length : source.indexOf("\n");
  return [...source.matchAll(/[\w$#]+|\S/gu)]
    .filter(({ index }) => index >= from)
    .flatMap(({ 0: token, index }) => [
      source.slice(0, index + token.length),
      source.slice(0, index) + source.slice(index + token.length),
    ]);
}

/** A program for each warning, by its code. */
export const WARNINGS = {
  multi_ambiguous: 'import "funq"; multi f(a: number, b) {}\nmulti f(a, b: number) {}',
  multi_unreachable:
    'import "funq"; multi f(a: number) {} multi f(a: string) {}\nmulti f(b: number | string) {}',
  method_duplicate: 'import "funq"; class A { method m() {}\nmethod m() {} }',
  condition_always_true: 'import "funq";\nfun f(n: number where new Set([1])) {}',
};
