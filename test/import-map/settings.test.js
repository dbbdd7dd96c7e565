import { join } from "node:path";
import { compile } from "funq/compiler";
import { makeProject, writeFiles } from "../support/project.js";
import { compileFailure, run, thrown } from "../support/run.js";

const manifest = (funq) => JSON.stringify({ type: "module", funq }, null, 2);
const HOUSE = {
  proc: "fun",
  words: "qw",
  action: { keyword: "method", invocant: "me", name: "required" },
};

describe("the import map", () => {
  const body = `proc f(a: number) { return words[x y]; }
    const o = { n: 1, action m() { return me.n; } };
    export const result = [f(1), o.m()];`;

  test.each([
    ['import { proc, action, words } from "house";', { importMap: { house: HOUSE } }],
    ['import "house";', { importMap: { house: HOUSE } }],
    ['const { proc, action, words } = require("house");', { importMap: { house: HOUSE } }],
    ["", { ambient: HOUSE }],
  ])("gives keywords from a module that does not exist: %s", (head, settings) => {
    expect(run(head + body, settings).result).toEqual([["x", "y"], 1]);
  });

  test("keeps the values of a mixed import, and drops funq's attributes", () => {
    const source = 'import { proc, real } from "house" with { arity: "lax" }; proc f() { real(); }';
    const { code } = compile(source, { importMap: { house: HOUSE }, info: false });
    expect(code).toMatch(/^import \{ real \} from "house";/);
  });

  test("attributes override the map, and hold for their import alone", () => {
    const { loose, strict, o } = run(
      `import { proc as lax, action } from "house" with { arity: "lax", invocant: "it", checks: "off" };
       import { proc } from "house";
       export lax loose(a: number) { return a; }
       export proc strict(a: number) { return a; }
       export const o = { action m() { return it; } };`,
      { importMap: { house: HOUSE } },
    );
    expect([loose("a", 2), o.m()]).toEqual(["a", o]);
    expect(thrown(() => strict(1, 2)).code).toBe("argument_count");
  });

  test("the traits option applies names in scope", () => {
    const { f } = run(`import { fun } from "funq" with { traits: "twice plus" };
      const twice = (fn) => () => fn() * 2, plus = (fn) => () => fn() + 1;
      export fun f() { return 3; }`);
    expect(f()).toBe(7);
  });

  test("an attribute may not contradict the map", () => {
    const source = 'import { up } from "lib" with { quote: "qq" };';
    expect(compileFailure(source, { importMap: { lib: { up: { quote: "q" } } } })).toEqual({
      code: "quote_kind_mismatch",
      message: expect.stringContaining('is a "q" operator'),
      at: "1:9",
    });
  });

  test("a missing import names the mapped module", () => {
    expect(compileFailure("proc f() {}", { importMap: { house: HOUSE } }).message).toMatch(
      'import { proc } from "house";',
    );
  });

  test("names from Object.prototype are only names", () => {
    const importMap = JSON.parse('{ "__proto__": { "__proto__": "fun", "constructor": "q" } }');
    const source = `import { __proto__, constructor } from "__proto__";
      export __proto__ f() { return constructor/a/; }`;
    expect(run(source, { importMap }).f()).toBe("a");
    const plain = 'import { toString } from "constructor"; import { valueOf } from "funq";';
    expect(compile(plain, { importMap }).code).toBe(plain);
    expect(compileFailure('import { fun } from "funq" with { __proto__: "x" };').code).toBe(
      "option_invalid",
    );
  });
});

describe("package.json", () => {
  const dir = makeProject({
    "package.json":
      "\uFEFF" + manifest({ ambient: ["fun"], importMap: { "./src/style/index.js": HOUSE } }),
    "src/inner/package.json": '{ "name": "funq", "dependencies": { "funq": "1" } }',
  });
  const compiled = (file, source, options) =>
    compile(source, { filename: join(dir, file), ...options }).code;

  test("is the nearest that has settings, and may have a BOM", () => {
    expect(compiled("src/inner/a.js", "fun f() {}")).toContain("function f()");
  });

  test.each([
    ["a.js", "./src/style/index.js"],
    ["src/a.ts", "./style"],
    ["src/inner/a.js", "../../src/style/index.ts"],
    ["src/style/a.js", "."],
    ["src/style/deep/a.js", "../index.js"],
  ])("maps a path that %s spells %s", (file, specifier) => {
    const source = `import { proc } from "${specifier}"; proc f() {}`;
    expect(compiled(file, source, { ambient: [] })).toContain("function f()");
  });

  test("does not map another file of that name", () => {
    const source = 'import { proc } from "./style"; proc f() {}';
    expect(thrown(() => compiled("a.js", source)).code).toBe("syntax_invalid");
  });

  test("is overridden by options", () => {
    expect(thrown(() => compiled("a.js", "fun f() {}", { ambient: [] })).code).toBe(
      "keyword_not_imported",
    );
  });

  test("is read again when it changes", () => {
    const other = makeProject({ "package.json": manifest({ ambient: ["q"] }) });
    const read = () => compile("q[0];", { filename: join(other, "a.js") }).code;
    expect(read()).toContain('"0"');
    writeFiles(other, { "package.json": manifest({}) });
    expect(read()).toBe("q[0];");
  });

  test("gets the error for a wrong setting, at its key", () => {
    const other = makeProject({
      "package.json": manifest({ importMap: { house: { proc: { keyword: "fun", arty: "lax" } } } }),
    });
    expect(thrown(() => compile("", { filename: join(other, "a.js") }))).toMatchObject({
      code: "setting_invalid",
      reason: 'The funq setting `importMap.house.proc.arty` does not exist. Did you mean "arity"?',
      filename: join(other, "package.json"),
      loc: { line: 8, column: 10 },
    });
  });

  test("gets an error when it is not JSON", () => {
    const other = makeProject({ "package.json": '{\n  "funq": { "info": false, }\n}' });
    expect(thrown(() => compile("", { filename: join(other, "a.js") }))).toMatchObject({
      code: "settings_unreadable",
      reason: expect.stringContaining("not valid JSON"),
      loc: { line: 2, column: 27 },
    });
  });
});

test.each([
  [{ importmap: {} }, '`importmap` does not exist. Did you mean "importMap"?'],
  [{ checks: "off" }, '`checks` must be true or false, not "off".'],
  [{ unchecked: "warning" }, '`unchecked` cannot be "warning".'],
  [{ ambient: ["methd"] }, '`ambient` cannot list "methd". Did you mean "method"?'],
  [{ ambient: "fun" }, "`ambient` must be an object"],
  [
    { importMap: { "./a.js": { b: "fnu" } } },
    '`importMap["./a.js"].b` cannot be "fnu". Did you mean "fun"?',
  ],
  [{ importMap: { a: { b: {} } } }, 'exactly one of "keyword", "quote" and "plugin"'],
  [{ importMap: { a: { b: { quote: "q", name: "required" } } } }, "not of quote operators"],
  [{ importMap: { a: { "b c": "fun" } } }, "is not a name"],
  [{ importMap: { funq: {} } }, "names funq itself"],
])("%j is refused", (settings, message) => {
  expect(thrown(() => compile("", settings))).toMatchObject({
    code: "setting_invalid",
    message: expect.stringContaining(message),
  });
});
