import { compile } from "../../../dist/compiler.cjs";
import { compileFailure, run } from "../../../test/support/run.js";
import { ALL, constructs, expectRefusal } from "./support.js";

const nest = (open, core, close) => (count) => open.repeat(count) + core + close.repeat(count);
const within = (before, make, after) => (count) => before + make(count) + after;
const names = (count) => Array.from({ length: count }, (_, index) => `a${index}`).join();

describe.each([
  ["quotes", nest("qq{${", "1", "}}"), 32, "nesting_too_deep", "quotes", "2:160"],
  [
    "signatures",
    within("x=", nest("fun(a=", "1", "){}"), ""),
    6,
    "nesting_too_deep",
    "signatures",
    "2:41",
  ],
  [
    "patterns",
    within("fun f(", nest("[", "", "]"), "){}"),
    32,
    "nesting_too_deep",
    "patterns",
    "2:38",
  ],
  [
    "types",
    within("fun f(a:", nest("Set<", "T", ">"), "){}"),
    99,
    "nesting_too_deep",
    "types",
    "2:408",
  ],
  [
    "array types",
    within("fun f(a:T", nest("", "", "[]"), "){}"),
    100,
    "nesting_too_deep",
    "types",
    "2:8",
  ],
  ["blocks", nest("{", "", "}"), 200, "nesting_too_deep", "statements", "2:200"],
  [
    "objects",
    within("x=", nest("{a:", "1", "}"), ""),
    197,
    "nesting_too_deep",
    "statements",
    "2:596",
  ],
  ["chains", nest("", "a", "+a"), 998, "chain_too_long", "more than 1000 deep", "2:0"],
  ["parameters", within("fun f(", names, "){}"), 255, "parameter_limit", "at most 255", "2:1171"],
])("%s", (_, make, most, code, message, at) => {
  test("compile up to the limit", () => {
    expect(compile(ALL + make(most), { filename: "a.ts" }).code).not.toContain("funq/all");
  });

  test("are refused far past it", () => {
    expect(compileFailure(ALL + make(20_000), { filename: "a.ts" })).toEqual({
      code,
      message: expect.stringContaining(message),
      at,
    });
  });
});

test.each([
  ["unary operators", nest("!", "a", "")],
  ["JSX", nest("<a>", "", "</a>")],
  ["destructuring", within("let ", nest("[", "a", "]"), " = b")],
])("deep %s is refused too", (_, make) => {
  expect(compileFailure(ALL + make(50_000)).code).toBe("nesting_too_deep");
});

test("Babel's own backtracking is cut short", () => {
  const source = ALL + "x = " + nest("<T>(a = ", "1", ")")(40);
  expect(compileFailure(source, { filename: "a.ts" })).toMatchObject({
    code: "nesting_ambiguous",
    message: expect.stringContaining("too many ways"),
    at: expect.stringMatching(/^2:/),
  });
});

test("nested calls that might be functions are not retried at every level", () => {
  expect(constructs(ALL + nest("method(() => {", "", "})")(50))).toEqual([]);
});

test("a huge file is refused, unless it only mentions an ambient keyword", () => {
  const filler = `/*${"x".repeat(10_000_000)}*/`;
  expectRefusal("‸" + ALL + filler, "source_too_large", "at most 10,000,000 characters");
  expect(constructs(`request.method; ${filler}`, { ambient: ["method"] })).toEqual([]);
});

test("text full of false imports is read in good time", () => {
  expect(constructs(`${ALL}${"/* import {".repeat(50_000)}*/ q/a/`)).toEqual(["q"]);
});

describe("files as people save them", () => {
  const program =
    'export fun größe(\n\tä: string,\n) { return q{a\nb} + ä; }\nimport "funq/all";\n';

  test.each([
    ["a BOM", "\uFEFF" + program],
    ["CRLF", program.replaceAll("\n", "\r\n")],
    ["a shebang", "#!/usr/bin/env node\n" + program],
    ["all of them", "\uFEFF#!/usr/bin/env node\r\n" + program.replaceAll("\n", "\r\n")],
  ])("with %s", (_, source) => {
    const { code } = compile(source, { info: false });
    expect(run(code.replace(/^#!.*/, "")).größe("c")).toBe("a\nbc");
  });

  test.each([
    'x = "😀"; x = q/😀/; fun f(a, ‸a) {}',
    "x = qq{😀\r\n${1}\r\n😀}; fun f(a, ‸a) {}",
    "/* 😀\r\n */ fun 𝒻(a: { b: 1,\r\n c: 2 }, ‸a) {}",
  ])("an error keeps its place in %j", (text) => {
    expectRefusal(ALL + text, "parameter_duplicate", "`a`");
  });
});
