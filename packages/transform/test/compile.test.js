import { join, resolve } from "node:path";
import { TraceMap, originalPositionFor } from "@jridgewell/trace-mapping";
import { compile } from "funq/compiler";
import { makeProject, node } from "../../../test/support/project.js";
import { compileFailure, thrown } from "../../../test/support/run.js";

const CHECKED = "fun f(n: number) { return n; }";

test.each([
  ["no keyword", "const  fun = 1 // method", {}],
  ["only a mention of funq", 'const  name = "funq"', {}],
  ["an ambient word as a name", "request . method", { ambient: ["method"] }],
  ["a byte-order mark", "\uFEFFlet  a", { stripTypes: true }],
])("a file with %s comes back untouched", (_name, source, options) => {
  expect(compile(source, { filename: "a.js", ...options })).toEqual({
    code: source,
    map: null,
    dependencies: [resolve("package.json")],
  });
});

test("TypeScript and JSX are kept, and `stripTypes` removes only the types", () => {
  const source = 'import { q } from "funq"; const a: string = <p>{q[x]!}</p>;';
  expect(compile(source, { filename: "a.tsx" }).code).toBe('const a: string = <p>{"x"!}</p>;');
  expect(compile(source, { filename: "a.tsx", stripTypes: true }).code).toBe(
    'const a = <p>{"x"}</p>;',
  );
});

test("stripping keeps an import that only a signature uses", () => {
  const source = 'import "funq"; import { A, B } from "./a.js"; fun f(a: A) { let b: B; }';
  expect(compile(source, { filename: "a.ts", stripTypes: true }).code).toContain(
    'import { A } from "./a.js"',
  );
});

describe("helpers are loaded as the file's kind of module asks", () => {
  const loading = (source, name, type) => {
    const dir = makeProject({ "package.json": JSON.stringify({ type }) });
    const { code } = compile(source, { filename: join(dir, name), ambient: ["fun"] });
    return /^import /m.test(code) ? "import" : /require\("funq\/v2"\)/.test(code) && "require";
  };

  test.each([
    ["import", CHECKED, "a.mjs", "commonjs"],
    ["require", CHECKED, "a.cjs", "module"],
    ["import", CHECKED, "a.js", "module"],
    ["require", CHECKED, "a.js", undefined],
    ["import", `${CHECKED} export {};`, "a.js", undefined],
    ["import", `${CHECKED} await f(1);`, "a.js", undefined],
    ["require", `${CHECKED} module.exports = f; return;`, "a.js", "module"],
  ])("%s for %j in %s, in a package of type %s", (expected, ...rest) => {
    expect(loading(...rest)).toBe(expected);
  });
});

test("every name of the user's maps to its own line and column", () => {
  const source = `import "funq";
fun area(width: number where width > least, :height = fallback): number {
      return   product(width,
  height) }`;
  const { code, map } = compile(source, { filename: "a.js" });
  const place = (text, name) => {
    const lines = text.slice(0, text.indexOf(name)).split("\n");
    return { line: lines.length, column: lines.at(-1).length };
  };
  const origin = (name) => originalPositionFor(new TraceMap(map), place(code, name));
  expect(origin("product")).toMatchObject({ source: "a.js", ...place(source, "product") });
  expect(origin("fallback")).toMatchObject(place(source, "fallback"));
});

test.each([
  ["plain syntax", "let a = ;", "a.js", "1:8"],
  ["what TypeScript's stripping refuses", '\nenum A { b = "b", c }', "a.ts", "2:0"],
])("an error in %s is a compile error with a frame", (_name, source, filename, at) => {
  const options = { filename, stripTypes: true };
  expect(compileFailure(source, options)).toMatchObject({ code: "syntax_invalid", at });
  const { message, stack } = thrown(() => compile(source, options));
  expect(message).toMatch(new RegExp(`^${filename}: [A-Z].+\\(${at}\\)\n\n`));
  expect(stack).not.toMatch(/^\s+at /m);
});

test("a tree too deep to walk is refused at its deepest place", () => {
  const source = `let a;\nlet b = a${".a".repeat(20_000)};`;
  expect(compileFailure(source, { filename: "a.ts", stripTypes: true })).toMatchObject({
    code: "nesting_too_deep",
    at: "2:8",
  });
});

test("warnings go to `onWarning`, with their frames", () => {
  const warnings = [];
  const source = 'import "funq";\nimport type { A } from "a";\nfun f(a: A) {}';
  compile(source, {
    filename: "a.ts",
    unchecked: "warn",
    onWarning: (each) => warnings.push(each),
  });
  expect(warnings).toMatchObject([{ loc: { line: 3 }, frame: expect.stringContaining("> 3 |") }]);
});

test("a wrong argument or option is named", () => {
  expect(() => compile(Buffer.from(""))).toThrow(
    "compile() takes the source as a string, but got object.",
  );
  expect(thrown(() => compile("", { cheks: false }))).toMatchObject({ code: "setting_invalid" });
});

test("@babel/core is loaded only to strip types", () => {
  const text = `const { compile } = require("funq/compiler");
    const loaded = () => Object.keys(require.cache).some((path) => /@babel.core/.test(path));
    compile('import "funq"; ${CHECKED}', { filename: "a.ts" });
    const before = loaded();
    compile("", { filename: "a.ts", stripTypes: true });
    console.log(before, loaded());`;
  expect(node(["--eval", text]).stdout).toBe("false true\n");
});

describe.each(["a.js", "a.ts"])(
  "the imports of newer and older engines pass through %s",
  (filename) => {
    test.each([
      'import defer * as heavy from "./heavy.js";',
      'import source wasm from "./x.wasm";',
      'import.defer("./heavy.js");',
      'import.source("./x.wasm");',
    ])("%s", (line) => {
      const source = `import { q } from "funq";\n${line}\nf(q[a]);`;
      expect(compile(source, { filename, stripTypes: true }).code).toContain(`${line}\nf("a");`);
    });

    test("`assert` becomes `with`", () => {
      const source = 'import "funq"; import "./a.json" assert { type: "json" };';
      expect(compile(source, { filename }).code).toBe('import "./a.json" with { type: "json" };');
    });
  },
);

test("a frame shows only a part of a very long line, with the mark under its place", () => {
  const filler = "a();".repeat(50_000);
  const { frame, loc } = thrown(() => compile(`${filler}\n${filler}a = = 1;${filler}\n`));
  const [, line, mark] = frame.split("\n");
  expect(loc).toMatchObject({ line: 2, column: filler.length + 4 });
  expect(frame.length).toBeLessThan(600);
  expect(line).toMatch(/^> 2 \| ….*…$/);
  expect(line.slice(mark.indexOf("^"))).toMatch(/^= 1;/);
});
