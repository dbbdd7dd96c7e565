import { compile } from "funq/compiler";
import { run, runModules, thrown } from "../support/run.js";

const value = (expression, before = "") =>
  run(`import "funq/all"; ${before}; export const result = ${expression};`).result;

test.each([..."([{</|!#~%^@'\""])("%s is a delimiter", (open) => {
  const close = { "(": ")", "[": "]", "{": "}", "<": ">" }[open] ?? open;
  expect(value(`q${open}a \\${close} b${close}`)).toBe(`a ${close} b`);
  expect(value(`qq${open}a \\${close} \${"${close === '"' ? "" : close}"}${close}`)).toBe(
    `a ${close} ${close === '"' ? "" : close}`,
  );
  expect(value(`q${open}${close}`)).toBe("");
  expect(value(`qr${open}\\${close}${close}u`).test(close)).toBe(true);
});

test.each([
  ["q{a {b} c}", "a {b} c"],
  ["q/\\n \\\\ ${x} `/", "\\n \\ ${x} `"],
  ["q{// a /* b}", "// a /* b"],
  ["q/a\r\nb/", "a\nb"],
  ["q(https://example.org/a).length", 21],
  ["qq/\\n\\x41\\u0042\\u{1F600}\\0\\$\\\r\n{`\\r\\ud800/", "\nAB😀\0${`\r\ud800"],
  ["qq{a {${qq{${1 + 1}}}} b}", "a {2} b"],
  ["qq/$\\{a}/", "${a}"],
  ["qw[ a\n b\\] [c] ]", ["a", "b]", "[c]"]],
  ["qw[]", []],
  ["q/6/ / 2", 3],
  ["`${q/}/}`", "}"],
])("%j is %j", (expression, expected) => {
  expect(value(expression)).toEqual(expected);
});

test("a quote that starts a body is no directive", () => {
  const { code } = compile('require("funq/all"); function f() { q/use strict/; return this; }');
  expect(new Function(`${code}; return f();`)()).toBeDefined();
});

describe("a declared operator", () => {
  test.each([
    ["is q", ["a  ${1}\\n"]],
    ["", ["a  1\n"]],
    ["is qw", ["a", "${1}\\n"]],
    ["is tag", [["a  ", "\n"], 1]],
  ])("%s gets its arguments", (kind, args) => {
    expect(value("op/a  ${1}\\n/", `quote op(...all) ${kind} { return all; }`)).toEqual(args);
  });

  test("is hoisted, may be async and recurse, and is a function with no delimiter", async () => {
    const { results } = run(`import { quote } from "funq";
      export const results = Promise.all([down/ab/, down ("c"), ["d"].map((s) => down (s))[0]]);
      async quote down(text: string) { return text.length > 1 ? down/\${text.slice(1)}/ : text; }`);
    expect(await results).toEqual(["b", "c", "d"]);
  });

  test.each([
    ["a\\n${0}\\u", ["a\n", undefined], ["a\\n", "\\u"]],
    ["`\\n${0}\\u", ["`\n", undefined], ["`\\n", "\\u"]],
  ])("gets one frozen strings object for %s", (text, cooked, raw) => {
    const site = `() => op{${text}}`;
    const [first, other] = value(`[${site}, ${site}]`, "quote op(s, ...) is tag { return s; }");
    expect([[...first()], first().raw]).toEqual([cooked, raw]);
    expect(first()).toBe(first());
    expect(first()).not.toBe(other());
    expect(Object.isFrozen(first()) && Object.isFrozen(first().raw)).toBe(true);
  });
});

describe("an imported operator", () => {
  const library = `import { quote } from "funq";
    export quote up(text) is q { return text.toUpperCase(); }
    const same = (fn) => (text) => fn(text);
    quote wrapped(text) is q is same { return text; }
    export { wrapped };
    export const raw = String.raw;
    export default (...words) => words.length;`;
  const result = (main, settings) =>
    runModules({ "main.js": main, "lib.js": library }, settings).result;

  test("may be any function or tag, under any name", () => {
    const main = `import { up as qU } from "./lib.js" with { quote: "q" };
      import { raw } from "./lib.js" with { quote: "tag" };
      import count from "./lib.js" with { quote: "qw" };
      export const result = [qU/a$/, raw<\\n\${1}>, count[a b c]];`;
    expect(result(main)).toEqual(["A$", "\\n1", 3]);
  });

  test.each([
    'import { up } from "./lib.js"; export const result = up/a/;',
    'import "./lib.js"; import "./lib.js"; export const result = up/a/;',
    'const { up: u } = require("./lib.js"); exports.result = u/a/;',
    'require("./lib.js"); exports.result = up/a/;',
  ])("comes through the import map in %s", (main) => {
    expect(result(main, { importMap: { "./lib.js": { up: { quote: "q" } } } })).toBe("A");
  });

  test.each([
    'import { up } from "./lib.js"; export const result = up/a/;',
    'const { up } = require("./lib.js"); exports.result = up/a/;',
  ])("may be ambient in %s", (main) => {
    expect(
      runModules(
        { "main.js": main, "lib.js": "export const up = (s) => s + s;" },
        {
          ambient: { up: { quote: "q" } },
        },
      ).result,
    ).toBe("aa");
  });

  test.each(["up", "wrapped"])("%s cannot be read as another kind", (name) => {
    const error = thrown(() =>
      result(`import { ${name} } from "./lib.js" with { quote: "qq" }; ${name}/a/;`),
    );
    expect(error.code).toBe("quote_kind_mismatch");
    expect(error.message).toMatch('declared as a "q" operator, but is imported as "qq"');
  });
});

describe("qr", () => {
  test("with no holes is a literal", () => {
    expect(compile('import "funq/all"; x = qr{a/b{2}\\d}gi;').code).toContain("/a\\/b{2}\\d/gi");
    expect(value("qr//").test("")).toBe(true);
    expect(value("qr/a\nb/").test("a\nb")).toBe(true);
  });

  test.each(["", "u", "v"])("matches any string literally, with flags %j", (flags) => {
    const text = String.fromCharCode(...Array.from({ length: 128 }, (_, code) => code)) + "&&😀";
    const [whole, set] = value(`(s) => [qr/^\${s}$/${flags}, qr/^[\${s}]+$/${flags}]`)(text);
    expect([whole.test(text), whole.test(text.replace(".", "x"))]).toEqual([true, false]);
    expect([set.test(text), set.test("é")]).toEqual([true, false]);
  });

  test.each([
    ['qr/^${"ab"}+$/', "abab", "abb"],
    ["qr/^a{${2}}$/", "aa", "a"],
    ['qr/^[${"a-c"}]$/', "-", "b"],
    ["qr/^${/a|b/}c$/", "bc", "a"],
    ["qr/^(x)${/(a|b)\\1/}$/", "xaa", "xax"],
    ['qr/^(x)\\1${"0"}$/', "xx0", "xx"],
    ["qr/^${/a/i}$/i", "A", "b"],
    ['qr/^[${""}^a]$/', "^", "b"],
    ['qr/^[${""}${""}^a]$/u', "^", "b"],
    ['qr/^[${""}^a]$/v', "^", "b"],
    ['qr/^[a${""}-z]$/', "-", "m"],
    ['qr/^[a-${""}z]$/u', "-", "m"],
    ['qr/^[a\\-${""}z]$/', "-", "m"],
    ['qr/^[${"a"}-${"z"}]$/', "m", "-"],
    ['qr/^[a&${""}&b]$/v', "&", "c"],
    ['qr/^[\\x4${""}1]$/', "1", "A"],
    ['qr/^[\\0${"1"}]$/', "1", "\x01"],
    ['qr/^[\\w--${""}]$/v', "a", "-"],
    ['qr/^[\\w--${"ab"}]$/v', "c", "b"],
    ['qr/^[[a]${"b-d"}]$/v', "-", "c"],
    ['qr/^a${""}+$/', "a", "aa"],
    ['qr/^a${"b"}${""}*$/', "ab", "abb"],
    ['qr/^a{${""}2}$/', "a{2}", "aa"],
    ['qr/^(x)\\1${""}0$/', "xx0", "xx"],
    ['qr/^(x)\\1${""}${"0"}$/', "xx0", "xx"],
    ['qr/^(${""}?!a)$/', "!a", ""],
    ['qr/^\\x4${""}1$/', "x41", "A"],
    ['qr/^\\u004${"1"}$/', "u0041", "A"],
    ['qr/^\\c${"J"}$/', "\\cJ", "\n"],
    ['qr/^\\\\${""}d$/', "\\d", "1"],
    ['qr/^\\(?${"="}$/', "=", ""],
  ])("%s matches %s but not %s", (expression, yes, no) => {
    const pattern = value(expression);
    expect([pattern.test(yes), pattern.test(no)]).toEqual([true, false]);
  });

  test("an inner flag holds, or on an older engine is asked for", () => {
    const match = () => value('qr/^a${/b/i}/.test("aB")');
    if (parseInt(process.versions.node) >= 23) expect(match()).toBe(true);
    else expect(match).toThrow('/b/i needs the flag "i"');
  });

  test("never drops the meaning of an inner pattern", () => {
    expect(() => value("qr/${/\\p{L}/u}/")).toThrow('needs the flag "u"');
    expect(() => value('qr/(?${"="}a)/')).toThrow("Invalid group");
    expect(() => value("qr/[${/a/}]/")).toThrow("cannot stand inside [...]");
  });
});
