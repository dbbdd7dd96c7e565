// The configurations that the page of tools shows, in the tools themselves.
import { join } from "node:path";
import { makeProject, node, root } from "../support/project.js";
import { blocksOf } from "./pages.js";

const PROGRAM = 'import { fun } from "funq";\nexport fun f( :a:number ){ return missing }\n';

const shownUnder = (title) =>
  blocksOf("docs/tools.md").find(({ heading }) => heading === title).text;
const runOnProgram = (command, dir) => node([join(root, "node_modules", command), "a.js"], dir);

test("ESLint reads funq with the documented configuration", () => {
  const files = { "eslint.config.js": shownUnder("ESLint"), "a.js": PROGRAM };
  const dir = makeProject(files, ["@eslint/js", "typescript-eslint"]);
  const { stdout } = runOnProgram("eslint/bin/eslint.js", dir);
  expect(stdout).toMatch(/2:35 +error +'missing' is not defined/);
});

test("Prettier formats funq with the documented configuration", () => {
  const dir = makeProject({ ".prettierrc": shownUnder("Prettier"), "a.js": PROGRAM });
  const { stdout } = runOnProgram("prettier/bin/prettier.cjs", dir);
  expect(stdout).toContain("export fun f(:a: number) {\n  return missing;\n}\n");
});
