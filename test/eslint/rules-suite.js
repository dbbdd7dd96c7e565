import js from "@eslint/js";
import tseslint from "typescript-eslint";
import { setupsOf } from "./lint.js";
import { sound, soundTypeScript } from "./programs.js";

const HEADER = 'import "funq/all";\n';

export function rulesSuite(major) {
  const setups = setupsOf(major);

  describe.each(setups)("%s", (_, { lint, fix }) => {
    test.each(Object.entries(sound))("reports nothing in sound %s", (_, source) => {
      expect(lint(source)).toEqual([]);
    });

    test.each([
      ["fun f(a) { debugger; }", ["2:14 no-unused-vars", "2:19 no-debugger"]],
      ["fun f(:a, :b) { return a; }", ["2:19 no-unused-vars"]],
      ["const f = fun (a, :b) => a === NaN;", ["2:27 no-unused-vars", "2:33 use-isnan"]],
      ["const f = fun () is g([1, , 2]) => 1; function g() {}", ["2:34 no-sparse-arrays"]],
      ["class A { method m(a) { return fun (b) => next(...); } }", ["2:44 no-unused-vars"]],
      ["fun f(&block) {}", ["2:15 no-unused-vars"]],
      ["fun f(a where a === NaN) {}", ["2:22 use-isnan"]],
      ["fun f(a where typeof a === 'strnig') {}", ["2:35 valid-typeof"]],
      ["fun f(:a = [1, , 2]) { return a; }", ["2:23 no-sparse-arrays"]],
      ["subset S of number where it === -0;", ["2:33 no-compare-neg-zero"]],
      ["const s = qq{a\n  ${[1, , 2]}};", ["3:9 no-sparse-arrays"]],
      ["fun* f { return 1; }", ["2:8 require-yield"]],
      ["class A { method *m { return 1; } }", [expect.stringMatching(/^2:.. require-yield/)]],
      ["role R(size) {}", ["2:15 no-unused-vars"]],
      ["role R extends A([1, , 2]) {} function A() {}", ["2:29 no-sparse-arrays"]],
      ["fun f([a] as b) {}", ["2:15 no-unused-vars", "2:21 no-unused-vars"]],
    ])("finds the fault in %j", (code, expected) => {
      expect(lint(`${HEADER}export ${code}`)).toEqual(expected);
    });

    test("finds what is declared and never used", () => {
      const source = `import { fun, multi, subset, qw } from "funq";
fun a() {}
multi b(x: number) {}
multi b(x: string) {}
subset C;`;
      expect(lint(source)).toEqual(
        ["1:30", "2:5", "3:7", "5:8"].map((place) => `${place} no-unused-vars`),
      );
    });

    test("finds undefined names, and provides each implicit one only in its place", () => {
      const source = `${HEADER}export fun f(a: Nubmer where a > limit) is traced {
  return [self, it, orig, inner, qq{\${b}}];
}
export class A { method m(this as me) { return [me, self, cls]; } }`;
      expect(lint(source, { "no-undef": "error" })).toEqual(
        ["2:17", "2:34", "2:44", "3:11", "3:17", "3:21", "3:27", "3:39", "5:53", "5:59"].map(
          (place) => `${place} no-undef`,
        ),
      );
    });

    test("finds undefined roles, sets and constants, but knows `coerce`", () => {
      const source = `${HEADER}export role A extends B {} export role C(d) extends E(d) {}
export fun f(a: number is coerce(set)) { return a; }
export multi g(Color.Red, [NaN, Kind.Box]) {}`;
      expect(lint(source, { "no-undef": "error" })).toEqual(
        ["2:23", "2:53", "3:34", "4:16", "4:33"].map((place) => `${place} no-undef`),
      );
    });

    test("still finds a name that is truly declared twice", () => {
      const source = `${HEADER}export class A { method m() {} method m() {} multi n() {} n() {} }`;
      expect(lint(source, { "no-dupe-class-members": "error" })).toEqual([
        "2:39 no-dupe-class-members",
        "2:59 no-dupe-class-members",
      ]);
    });

    test("fixes an arrow's body, and leaves it its parentheses", () => {
      const rules = { "arrow-body-style": "error", "arrow-parens": ["error", "as-needed"] };
      expect(fix(`${HEADER}export const f = fun (a) => { return a; };`, rules)).toBe(
        `${HEADER}export const f = fun (a) => a;`,
      );
    });

    test("obeys a directive comment in a signature", () => {
      const source = `${HEADER}export fun f(
  a: /* eslint-disable-line use-isnan */ number where a === NaN,
) {}`;
      expect(lint(source)).toEqual([]);
    });

    test("fixes bodies, conditions and interpolations in place", () => {
      const before = `${HEADER}export fun f(a: 'é😀' where !!a ? 1 : 0, :b = 'x') {
  let c = qq{'\${!!!a}'}
  return [q/'/, b, c];
}`;
      expect(fix(before, { "prefer-const": "error", semi: "error", quotes: "error" })).toBe(
        `${HEADER}export fun f(a: "é😀" where a ? 1 : 0, :b = "x") {
  const c = qq{'\${!a}'};
  return [q/'/, b, c];
}`,
      );
    });

    test("never fixes a construct into plain code", () => {
      const source = `${HEADER}subset S;
const a = 1;
export default [[a].map(fun (x: S) { return x; }), { b: fun (c) { return c; } }, q/a/ + a];`;
      const rules = ["prefer-arrow-callback", "object-shorthand", "one-var", "prefer-template"];
      expect(fix(source, Object.fromEntries(rules.map((rule) => [rule, "error"])))).toBe(source);
    });

    test("gives a syntax error its place", () => {
      expect(lint(`${HEADER}fun f(a b) {}`)).toEqual([
        expect.stringMatching(/^2:9 Parsing error: Expected `,` or `\)`/),
      ]);
      expect(lint("fun f() {}")).toEqual([expect.stringContaining('import { fun } from "funq"')]);
    });

    test("reads CommonJS", () => {
      const source = `const { fun: proc } = require("funq");
proc main(:code = 0) { return code; }
return main();`;
      const rules = { "@typescript-eslint/no-require-imports": "off" };
      expect(lint(source, rules, { languageOptions: { sourceType: "commonjs" } })).toEqual([]);
    });
  });

  describe.each([setups[major === 9 ? 1 : 2]])("%s", (_, { lint, fix, filename }) => {
    test("no rule at all throws, or makes a fix that does not parse", () => {
      const typed = Object.entries(tseslint.plugin.rules)
        .filter(([, { meta }]) => !meta.docs.requiresTypeChecking)
        .map(([name]) => `@typescript-eslint/${name}`);
      const core = Object.keys(js.configs.all.rules);
      const rules = Object.fromEntries([...core, ...typed].map((rule) => [rule, "error"]));
      const source = [
        ...Object.values(sound),
        ...(filename === "main.ts" ? [soundTypeScript] : []),
      ];
      for (const each of source) expect(lint(fix(each, rules)).join()).not.toContain("Parsing");
    });
  });

  describe.each(setups.filter(([title]) => title.endsWith(".ts")))("%s", (_, { lint, fix }) => {
    test("reports nothing in sound TypeScript", () => {
      expect(lint(soundTypeScript)).toEqual([]);
    });

    test("applies rules about types in signatures", () => {
      expect(lint(`${HEADER}export fun f(:a: any) { return a; }`)).toEqual([
        "2:18 no-explicit-any",
      ]);
    });

    test("keeps the imports and annotations that checks need", () => {
      const source = (kind) => `${HEADER}import { A, B } from "./a.js";
import ${kind}{ C } from "./c.js";
type Pair = [B, B];
export fun f(a: A, pair: Pair, n: number = 1) { return [a as C, pair, n]; }`;
      const rules = {
        "@typescript-eslint/consistent-type-imports": "error",
        "@typescript-eslint/no-inferrable-types": "error",
      };
      expect(fix(source(""), rules)).toBe(source("type "));
    });
  });
}
