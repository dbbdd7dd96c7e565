import { join } from "node:path";
import { parseSync, transformFromAstSync, transformSync } from "@babel/core";
import preset from "funq/babel";
import { makeProject, writeFiles } from "../support/project.js";
import { thrown } from "../support/run.js";
import { babelSuite } from "./suites.js";
import { documented, hostProject, script } from "./support.js";

const options = { configFile: false, babelrc: false, presets: [preset] };

describe("Babel 7", () => babelSuite("quick"));

test("a file with no keyword compiles as it does without the preset", () => {
  const source = "const fun = (method) => method / 2; /* quote */ export { fun };";
  expect(transformSync(source, options).code).toBe(
    transformSync(source, { ...options, presets: [] }).code,
  );
});

test("CommonJS stays CommonJS, though Babel parses it as a module", () => {
  const source =
    'const { fun } = require("funq"); module.exports = fun id(n: number) { return n; };';
  const module = {};
  new Function("module", "require", transformSync(source, options).code)(module, require);
  expect(module.exports(1)).toBe(1);
  expect(thrown(() => module.exports("1")).code).toBe("argument_type");
});

test("a tree from Babel's `parse` can be transformed later", () => {
  const source = 'import { fun } from "funq"; export fun f(n: number) { return n; }';
  expect(transformFromAstSync(parseSync(source, options), source, options).code).toBe(
    transformSync(source, options).code,
  );
});

test("a keyword with no import gets the import to add", () => {
  const error = thrown(() => transformSync("fun f() {}", options));
  expect(error).toMatchObject({ code: "keyword_not_imported", loc: { line: 1, column: 0 } });
  expect(error.message).toContain('import { fun } from "funq"');
});

test("an error of lowering names its file once, with one frame", () => {
  const source = 'import { fun } from "funq";\nfun f(n is ro) { n = 1; }';
  const error = thrown(() => transformSync(source, { ...options, filename: "ro.js" }));
  expect(error.loc.line).toBe(2);
  expect(error.message.split("ro.js")).toHaveLength(2);
  expect(error.message.split("> 2 |")).toHaveLength(2);
  expect(error.stack).not.toMatch(/^\s+at /m);
});

test("a change to the settings is seen by a running Babel, and named to its watchers", () => {
  const cwd = makeProject({ "package.json": '{ "funq": { "ambient": ["qw"] } }' });
  const compile = () => transformSync("qw[a]", { ...options, cwd, filename: "a.js" });
  expect(compile().code).toBe('["a"];');
  expect([...compile().externalDependencies]).toEqual([join(cwd, "package.json")]);
  writeFiles(cwd, { "package.json": "{}" });
  expect(compile().code).toBe("qw[a];");
});

test("another parser can have its own files, as documented", () => {
  const dir = hostProject(
    {
      ...documented("Beside another parser"),
      "other-parser.cjs": `module.exports = () => ({
        parserOverride: (source, options, parse) => parse(JSON.stringify(source), options),
      });`,
    },
    { quick: ["@babel/core", "@babel/preset-typescript"] },
  );
  const { stdout } = script(
    `import { transformSync } from "@babel/core";
    console.log(transformSync('import { qw } from "funq"; qw[a]', { filename: "src/a.js" }).code);
    console.log(transformSync("any text", { filename: "other/b.js" }).code);`,
    dir,
  );
  expect(stdout).toBe('["a"];\n"any text";\n');
});
