// What only tsserver is asked here: edits that it makes to a file with a view.
import { join } from "node:path";
import { makeProject } from "../../support/project.js";
import { startTsserver } from "../../typescript/editors.js";
import { tsconfig } from "../../typescript/support.js";

const dir = makeProject({
  "tsconfig.json": tsconfig({ plugins: [{ name: "funq/typescript" }] }),
  "tools.ts":
    "export const shout = (text: string) => text; export const spare = 1; export class Tool {}",
  "more.ts": "export const extra = 1;",
  "main.ts": "",
});
const file = join(dir, "main.ts");
let editor;
beforeAll(() => {
  editor = startTsserver(dir, 6);
});
afterAll(() => editor.close());

function edited(text, [{ textChanges }]) {
  const index = ({ line, offset }) =>
    text
      .split("\n")
      .slice(0, line - 1)
      .reduce((sum, each) => sum + each.length + 1, offset - 1);
  return textChanges.reduceRight(
    (result, { start, end, newText }) =>
      result.slice(0, index(start)) + newText + result.slice(index(end)),
    text,
  );
}

test("organising imports keeps the keywords, operators and types in use, and their attributes", async () => {
  const body = "method f(tool: Tool) { return shout/hi/; }\n";
  const text = `import { Tool, spare } from "./tools.js";
import { shout } from "./tools.js" with { quote: "q" };
import { multi, method } from "funq" with { invocant: "me" };
${body}`;
  await editor.open("main.ts", text);
  const changes = await editor.request("organizeImports", {
    scope: { type: "file", args: { file } },
  });
  expect(edited(text, changes)).toBe(`import { method } from "funq" with { invocant: "me" };
import { Tool } from "./tools.js";
import { shout } from "./tools.js" with { quote: "q" };
${body}`);
});

test("a quick fix adds the import for a name in a `where` clause", async () => {
  const text = 'import { fun } from "funq";\nexport fun f(n: number where n > extra) {}\n';
  await editor.open("main.ts", text);
  const range = { startLine: 2, startOffset: 34, endLine: 2, endOffset: 39 };
  const fixes = await editor.request("getCodeFixes", { file, ...range, errorCodes: [2304] });
  const { changes } = fixes.find(({ fixName }) => fixName === "import");
  expect(edited(text, changes)).toBe(text.replace("\n", '\nimport { extra } from "./more.js";\n'));
});

test("renames a named parameter, and a subset, from any of their uses", async () => {
  await editor.open(
    "main.ts",
    `import { fun, subset } from "funq";
subset Word of string;
fun f(:size = 1, :word: Word = "") {
  return size + Word.toString();
}
f({ size: 2 });`,
  );
  const sizes = ["main.ts:3:size", "main.ts:4:size", "main.ts:6:size"];
  expect(await editor.renames("main.ts", "return si|ze")).toEqual(sizes);
  expect(await editor.renames("main.ts", "{ si|ze: 2")).toEqual(sizes);
  const words = ["main.ts:2:Word", "main.ts:3:Word", "main.ts:4:Word"];
  expect(await editor.renames("main.ts", "Wo|rd.toString")).toEqual(words);
});

test("renames a variant together with the multi that it is added to", async () => {
  await editor.open("tools.ts", 'import { multi } from "funq";\nexport multi show(x: string) {}');
  await editor.open(
    "main.ts",
    'import { multi } from "funq";\nimport { show } from "./tools.js";\nmulti show(x: number) {}\nshow(1);',
  );
  expect(await editor.renames("tools.ts", "sh|ow(x")).toEqual([
    "main.ts:2:show",
    "main.ts:3:show",
    "main.ts:4:show",
    "tools.ts:2:show",
  ]);
});

test("says which import is missing, in place of TypeScript's syntax errors", async () => {
  await editor.open("main.ts", "export fun f(n: number) {}\n");
  const [only, ...others] = await editor.request("syntacticDiagnosticsSync", { file });
  expect(only.text).toContain('import { fun } from "funq"');
  expect(others).toEqual([]);
});

test("shows only funq's error in a file that no patch can mend", async () => {
  await editor.open("main.ts", `import "funq";\n${"fun f(a b c) d e {\n".repeat(30)}`);
  const found = await editor.diagnostics("main.ts");
  expect(found).toEqual(["main.ts:2:b 90001"]);
});
