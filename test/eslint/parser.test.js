import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import js from "@eslint/js";
import { Linter } from "eslint";
import { configs, parser } from "funq/eslint";
import tseslint from "typescript-eslint";
import { root } from "../support/project.js";

const options = { range: true, loc: true, tokens: true, comment: true, sourceType: "module" };

function outline(node, visitorKeys, lines = []) {
  const { start, end } = node.loc;
  lines.push([node.type, node.range, start.line, start.column, end.line, end.column].join(" "));
  const children = visitorKeys[node.type].flatMap((key) => node[key] ?? []).filter(Boolean);
  for (const child of children) outline(child, visitorKeys, lines);
  return lines;
}

function read({ parseForESLint }, source, filePath) {
  const { ast, visitorKeys } = parseForESLint(source, { ...options, filePath });
  return {
    nodes: ast.body.flatMap((statement) => outline(statement, visitorKeys)),
    tokens: ast.tokens.map(({ value, range }) => `${value} ${range}`),
    comments: ast.comments.map(({ type, value, range }) => `${type} ${value} ${range}`),
  };
}

test("ordinary code beside keywords is read as typescript-eslint reads it", () => {
  const folder = join(root, "packages/parser/src/syntax");
  const files = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]);
  files.push(["a.jsx", "class A { #b = <c d='e'>f {`g${/h/u}`}</c>; static { this.#b?.c; } }"]);
  for (const [name, text] of files) {
    const source = `import { fun } from "funq";\n${text}`;
    expect(read(parser, source, name)).toEqual(read(tseslint.parser, source, name));
  }
});

test("a plugin's keyword counts as using and assigning the names in it", () => {
  const source = `import { action, unless } from "my-keywords";
import { limit, unused } from "./lib.js";
export class A {
  #seen = 0;
  action m(x) {
    let count = 0;
    unless (x < limit) { count++; me.#seen; return; }
    return count + me.y + missing;
  }
}`;
  const config = [js.configs.recommended, configs.recommended, { rules: { "prefer-const": 2 } }];
  const cwd = join(root, "examples/keywords");
  expect(new Linter({ cwd }).verify(source, config, join(cwd, "main.js"))).toMatchObject([
    { ruleId: "no-unused-vars", line: 2, column: 17 },
    { ruleId: "no-undef", line: 8, column: 27 },
  ]);
});
