// The command `eslint`, and the version before the current one.
import { join } from "node:path";
import { rulesSuite } from "../../eslint/rules-suite.js";
import { makeProject, node, root } from "../../support/project.js";

rulesSuite(9);

test.each(["eslint", "eslint-9"])("the command %s lints a project by its settings", (eslint) => {
  const settings = { ambient: ["fun"], importMap: { "./sql.js": { qsql: { quote: "tag" } } } };
  const dir = makeProject(
    {
      "package.json": JSON.stringify({ type: "module", funq: settings }),
      "eslint.config.js": `import funq from "funq/eslint";
export default [funq.configs.recommended, { rules: { "no-undef": 2, "no-debugger": 2 } }];`,
      "a.js": 'import "./sql.js";\nfun f(:a) { return qsql{${a} ${b}} ?? qsql ([]); }',
      "b.fts": "fun f(a: number) { debugger; return <string>a; }",
    },
    [eslint],
  );
  const { stdout } = node([join(root, "node_modules", eslint, "bin/eslint.js"), "-f", "json"], dir);
  const reports = JSON.parse(stdout).flatMap(({ messages }) => messages);
  expect(reports).toMatchObject([
    { ruleId: "no-undef", line: 2, column: 32 },
    { ruleId: "no-debugger", line: 1, column: 20 },
  ]);
});

test("a file with no keyword keeps its own parser, and so the rules that need types", () => {
  const dir = makeProject(
    {
      "tsconfig.json": '{ "compilerOptions": { "lib": ["es2020"], "types": [] } }',
      "eslint.config.js": `import funq from "funq/eslint";
import tseslint from "typescript-eslint";
export default [tseslint.configs.base, funq.configs.recommended, {
  files: ["a.ts"],
  languageOptions: { parserOptions: { projectService: true } },
  rules: { "@typescript-eslint/no-floating-promises": 2 },
}, { files: ["b.js"], languageOptions: { ecmaVersion: 2015 } }];`,
      "a.ts": "Promise.resolve();",
      "b.js": "a ?? b;",
    },
    ["typescript-eslint"],
  );
  const { stdout } = node([join(root, "node_modules/eslint/bin/eslint.js"), "-f", "json"], dir);
  expect(JSON.parse(stdout).flatMap(({ messages }) => messages)).toMatchObject([
    { ruleId: "@typescript-eslint/no-floating-promises" },
    { message: "Parsing error: Unexpected token ?" },
  ]);
});
