import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { compile } from "funq/compiler";
import { parse } from "funq/parser";
import { makeProject, root } from "../support/project.js";
import { compileFailure, run, thrown } from "../support/run.js";

const PLUGINS = {
  twice: `{ place: "statement", expand(c) { const b = c.block(); return c.source\`\${b} \${b}\`; } }`,
  def: `{ place: "statement", expand(c) {
    const [name, signature] = [c.name(), c.signature()];
    return c.source\`fun \${name}\${signature} \${c.block({ function: true })}\`; } }`,
  flag: `{ place: "statement", expand: (c) => ({ type: "VariableDeclaration", kind: "const",
    declarations: [{ type: "VariableDeclarator", id: c.name(), init: { type: "BooleanLiteral", value: true } }] }) }`,
  nothing: `{ place: "statement", expand: () => [] }`,
  once: `{ place: "expression", expand(c) {
    const name = c.uniqueName("once");
    c.before(c.source\`const \${name} = \${c.expression()};\`);
    return name; } }`,
  text: `{ place: "expression", expand(c) { c.skipSpace(); return c.source\`\${c.read(/.*/).text}\`; } }`,
  where: `{ place: "expression", followedBy: /(?:)/,
    expand: (c) => c.source\`[\${[c.filename, ...c.enclosing.map((e) => e.keyword)]}]\` }`,
  base: `{ place: "expression", expand: (c) => c.source\`\${c.import("basename", "node:path")}(\${c.expression()})\` }`,
  has: `{ place: "member", expand(c) {
    const name = c.name();
    return c.source\`\${name} = \${c.accept("=") ? c.expression() : null}; method get\${name}() { return self.\${name}; }\`; } }`,
  guarded: `{ place: "statement", expand(c) {
    const block = c.block({ keywords: { proc: "fun" } });
    c.before("log.push('before');"); c.atBlockStart("log.push('start');"); c.atBlockEnd("log.push('end');");
    return block; } }`,
  edit: `{ place: "statement", expand: (c) => c.source\`\${c.tokens().map((t) => t.text === "plus" ? { ...t, text: "+" } : t)};\` }`,
  traced: `{ extends: "fun", options: { arity: "lax" }, keywords: { inner: "method" },
    expand(c, fn) { c.atBlockEnd(c.source\`log.push(\${fn.name ?? "?"});\`); } }`,
  drops: `{ place: "statement", expand(c) { c.atBlockEnd("f();"); return c.block().body; } }`,
  throws: `{ place: "statement", expand() { throw new Error("out of tea"); } }`,
  refuses: `{ place: "statement", expand: (c) => c.error("not that one.", c.name()) }`,
  garbles: `{ place: "statement", expand: () => "if (" }`,
  forgets: `{ place: "expression", expand() {} }`,
  misspelt: `{ place: "statment", expand() {} }`,
};

const entries = Object.fromEntries(
  [...Object.keys(PLUGINS), "absent", "plain"].map((name) => [name, { plugin: `./${name}.cjs` }]),
);
const manifest = JSON.stringify({ funq: { importMap: { mine: entries } } });
const dir = makeProject({
  "package.json": manifest,
  "plain.cjs": "module.exports = {};",
  "node_modules/dep/package.json": manifest,
  "node_modules/dep/twice.cjs": "throw new Error('a dependency ran code');",
  ...Object.fromEntries(
    Object.entries(PLUGINS).map(([name, definition]) => [
      `${name}.cjs`,
      `module.exports = require(${JSON.stringify(join(root, "dist/keyword.cjs"))}).defineKeyword(${definition});`,
    ]),
  ),
});
const filename = join(dir, "main.js");
const HEAD = 'import "mine"; import "funq/all"; export const log = [];\n';

const PROGRAMS = [
  ["twice { log.push(1); fun f(a) {} }", [1, 1]],
  ["for (const a of [1, 2]) twice { if (a > 1) continue; log.push(a); }", [1, 1]],
  ["def f(a: number, :q = 2) { return q/2 + a; } log.push(f(1), f(1, { q: 4 }));", [2, 3]],
  ["flag a; export { a }; export flag b\nlog.push(a, b);", [true, true]],
  ["twice { guarded {} }", ["before", "start", "end", "before", "start", "end"]],
  ["if (log) nothing; else nothing;", []],
  [
    "let n = 0; for (const _ of [1, 2]) { const f = () => once ++n; log.push(f(), f()); }",
    [1, 1, 2, 2],
  ],
  ["const _once = 1; if (!log) log.push(once log.push(0)); log.push(once _once);", [1]],
  ["log.push(text it's \"); // ${not} `code`\n);", ["it's \"); // ${not} `code`"]],
  [
    "method m() { twice { log.push((where).slice(1)); } } m.call({});",
    [
      ["method", "twice"],
      ["method", "twice"],
    ],
  ],
  ["log.push(where[0]);", [filename]],
  ['const basename = 1; log.push(base "a/b");', ["b"]],
  ["class A { has x = 2; has y\n has() {} } log.push(new A().getx(), new A().y);", [2, null]],
  [
    "(() => { guarded { proc f() {} return log.push(1); } })(); const proc = 1;",
    ["before", "start", 1, "end"],
  ],
  ["try { guarded { throw 1; } } catch {}", ["before", "start", "end"]],
  [
    "edit log\n.push(1 plus\n2, /;/.source, `a${1}`, q/plus;/, 4 / 2)\nlog.push(0);",
    [3, ";", "a1", "plus;", 2, 0],
  ],
  ["traced f(a) { inner m() {} return a; } log.push(f(1, 2)); (traced () {})();", ["f", 1, "?"]],
  ["const o = { twice: 1 }; o.twice; ((once, text) => log.push(once + text))(1, 2);", [3]],
];

test.each(PROGRAMS)("%s", (program, log) => {
  expect(run(HEAD + program, { filename }).log).toEqual(log);
});

test.each(PROGRAMS)("Babel 8 gives the same tree for %s", (program) => {
  const tree = (babel) =>
    JSON.stringify(parse(HEAD + program, { filename, babel }).program, (key, value) =>
      /^(extra|loc)$/.test(key) ? undefined : value,
    );
  expect(JSON.parse(tree(8))).toEqual(JSON.parse(tree(7)));
});

test("an imported value is required in CommonJS", () => {
  const source = 'const { base } = require("mine"); exports.name = base "a/b";';
  expect(compile(source, { filename }).code).toMatch(/require\("node:path"\)/);
  expect(run(source, { filename }).name).toBe("b");
});

test("the source map leads through blocks and edited tokens", () => {
  const source = `${HEAD}guarded {\n  first();\n  edit second(1 plus\n    third);\n}`;
  const { code, map } = compile(source, { filename });
  const origin = (text) => {
    const lines = code.slice(0, code.indexOf(text)).split("\n");
    const place = { line: lines.length, column: lines.at(-1).length };
    const { line, column } = originalPositionFor(new TraceMap(map), place);
    return `${line}:${column}`;
  };
  expect(["first", "second", "third", "'end'"].map(origin)).toEqual(["3:2", "4:7", "5:4", "2:0"]);
});

test.each([
  ["  throws x;", "plugin_failed", '"./throws.cjs" failed: out of tea', "2:2"],
  ["drops {}", "plugin_failed", "left the block out", "2:0"],
  ["refuses that;", "plugin_refused", "refuses: not that one.", "2:8"],
  ["  garbles x;", "plugin_output_invalid", '"./garbles.cjs" made code', "2:2"],
  ["x = forgets y;", "plugin_output_invalid", "for an expression, but got undefined", "2:4"],
  ["misspelt x;", "plugin_invalid", 'Did you mean "statement"?', "2:0"],
  ["plain x;", "plugin_invalid", "made by defineKeyword", "2:0"],
  ["absent x;", "plugin_not_found", '"./absent.cjs" cannot be found', "2:0"],
  ["twice {\n  a b }", "syntax_invalid", "Missing semicolon", "3:3"],
  ["edit f(1 plus\n  * 2);", "syntax_invalid", "Unexpected token", "3:2"],
  ["edit x = fun (a, a) {};", "parameter_duplicate", "used twice", "2:17"],
  ["twice { fun f(a?, b) {} }", "parameter_required_after_optional", "optional", "2:18"],
  ["twice {".repeat(40), "nesting_too_deep", "keywords", "2:224"],
])("%s is %s", (program, code, message, at) => {
  expect(compileFailure(HEAD + program, { filename })).toEqual({
    code,
    message: expect.stringContaining(message),
    at,
  });
});

test("a dependency's settings load no plugin", () => {
  const options = { filename: join(dir, "node_modules/dep/index.js") };
  expect(thrown(() => compile('import "mine"; twice {}', options))).toMatchObject({
    code: "plugin_in_dependency",
    reason: expect.stringContaining("a dependency's settings"),
    loc: { line: 1, column: 15 },
  });
});
