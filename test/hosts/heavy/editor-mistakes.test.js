// The editors show what a build refuses, and the analysis survives code that is being typed.
import { join } from "node:path";
import { makeProject } from "../../support/project.js";
import { startLanguageServer, startTsserver } from "../../typescript/editors.js";
import { buildError, halfTyped, LITERAL_TAG, MISTAKES } from "../../typescript/mistakes.js";
import { SETTINGS, SEVERAL, WARNINGS } from "../../typescript/mistakes.js";
import { check, tsconfig } from "../../typescript/support.js";

const PACKAGE = JSON.stringify({ type: "module", funq: SETTINGS });
const PLUGIN = { plugins: [{ name: "funq/typescript" }] };
const MAPPER = { contentMappers: [{ package: "funq", extensions: [".fts"] }] };

describe.each([
  ["tsserver 5", 5, "main.ts"],
  ["tsserver 6", 6, "main.ts"],
  ["the language server of TypeScript 7", 7, "main.fts"],
])("%s", (_, version, file) => {
  let dir, editor;
  beforeAll(async () => {
    const config = version === 7 ? tsconfig({}, MAPPER) : tsconfig(PLUGIN);
    dir = makeProject({ "package.json": PACKAGE, "tsconfig.json": config, [file]: "" });
    editor = version === 7 ? await startLanguageServer(dir) : startTsserver(dir, version);
  });
  afterAll(() => editor.close());

  async function diagnosticsOf(source) {
    await editor.open(file, source);
    return editor.diagnostics(file);
  }

  test.each(MISTAKES)("shows $name where a build does", async ({ source }) => {
    const { line, column } = buildError(source);
    const [token] = /^(\w+|.)/.exec(source.split("\n")[line - 1].slice(column - 1));
    const found = await diagnosticsOf(source);
    expect(found.filter((each) => each.endsWith(" 90001"))).toEqual([
      `${file}:${line}:${token} 90001`,
    ]);
  });

  test("shows all the errors of a file, beside those of its types", async () => {
    expect(await diagnosticsOf(SEVERAL)).toEqual(
      ["3:multi 90001", "4:text 2322", "5:n 90001", "6:n 90001"].map((each) => `${file}:${each}`),
    );
  });

  test("shows a warning as one, or not at all where it could only be an error", async () => {
    const shown = await diagnosticsOf(WARNINGS.multi_ambiguous);
    if (version === 7) return expect(shown).toEqual([]);
    const found = await editor.request("syntacticDiagnosticsSync", { file: join(dir, file) });
    expect(found).toMatchObject([{ category: "warning", code: 90001, start: { line: 2 } }]);
  });

  test("a literal in a shape decides the type of a call", async () => {
    expect(await diagnosticsOf(LITERAL_TAG)).toEqual([`${file}:4:s 2322`]);
  });
});

const RICH = `import { fun, method, multi, next, role, subset, augment, Int } from "funq";
subset Even of Int | null where it % 2 === 0;
type Tree = { kids?: Tree[] } | [1, ...Tree[]];
role Named { method name(): string; }
class A<T> extends Error { multi method constructor(x: Even) { super(); } multi method #m(:a = 1, ...:b) {} }
export multi f({ kind: "a", r }, [h, ...t]; w?: A<1> is coerce) is default { return next(...); }
export multi f(x: Tree | Even where x, 0, ...all: \`a\${string}\`[]): number { return 1; }
export multi f(x: Named & { a: 1 }, y: Record<string, typeof A> ??= {}, ...) {}
`;

test("half-typed code never keeps a file from having a view", async () => {
  const short = MISTAKES.filter(({ code }) => code !== "type_too_large");
  const texts = [RICH, ...short.map(({ source }) => source)].flatMap(halfTyped);
  const dir = makeProject({
    "package.json": PACKAGE,
    "tsconfig.json": tsconfig(),
    ...Object.fromEntries(texts.map((text, at) => [`${at}.ts`, text])),
  });
  const { status, stdout, stderr } = await check(dir, 6);
  const failed = stdout.split("\n").filter((line) => line.includes("[view_failed]"));
  expect(failed.map((line) => `${line}\n${texts[parseInt(line)]}`)).toEqual([]);
  expect({ status, stderr }).toEqual({ status: 2, stderr: "" });
});
