import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { cli, makeProject, node, root, writeFiles } from "../support/project.js";

const dir = makeProject({});
cpSync(join(root, "examples/keywords"), dir, { recursive: true });

function runProgram(source) {
  writeFiles(dir, { "try.js": `import "my-keywords";\n${source}` });
  return node([cli, "run", "try.js"], dir);
}

test("the example runs", () => {
  expect(node([cli, "run", "main.js"], dir)).toMatchObject({
    stderr: "",
    stdout: `Deposits [slow]
  ok add up
  ok know their bank
  FAILED fail with their own words: Not true: journal.length is 0
  closed with 42
`,
  });
});

test("each keyword is under 50 lines, on the public API alone", () => {
  for (const name of readdirSync(join(dir, "keywords"))) {
    const text = readFileSync(join(dir, "keywords", name), "utf8");
    expect(text.split("\n").length).toBeLessThan(50);
    expect(text.match(/^import .*/gm)).toEqual(['import { defineKeyword } from "funq/keyword";']);
  }
});

test("a suite cleans up when it throws, and the stack leads to the line", () => {
  const { stdout, stderr } = runProgram(`class Base { close() { console.log("closed"); } }
const test = "a name outside the suite";
suite Broken extends Base {
  unless (true) {} else { console.log(http://example.org:81/a?b=1#c); null.x; }
}`);
  expect(stdout).toMatch(/^Broken\n[^]*port: '81'[^]*closed\n$/);
  expect(stderr).toMatch(/try\.js:5:76/);
});

test("an action is checked as a method is, and must have a name", () => {
  const { stderr } = runProgram('const o = { action add(n: number) {} };\no.add("1");');
  expect(stderr).toMatch(/SignatureError: add\(n\).*must be number/);
  expect(runProgram("const a = action () {};").stderr).toMatch("function_name_required");
});
