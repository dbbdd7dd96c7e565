import { compile } from "funq/compiler";
import { cli, makeProject, node } from "../support/project.js";
import { claimsOf, verify } from "./claims.js";
import { blocksOf, PAGES, proseOf, textOf } from "./pages.js";

const CONFIGURATION = /\.config\.\w+$/;

const toolTests = textOf(["test/hosts", "test/docs", "test/stacks"], ".js");

const nameOf = ({ file, language }) => file ?? `snippet.${language}`;
const filesOf = (blocks) =>
  Object.fromEntries(blocks.filter(({ file }) => file).map(({ file, text }) => [file, text]));

/** The settings, from an earlier block, that map a module which the snippet imports, or that make it report. */
function settingsFor({ text }, earlier) {
  return earlier
    .filter(({ language }) => language === "json")
    .map((block) => JSON.parse(block.text))
    .findLast(
      ({ funq }) =>
        Object.keys(funq?.importMap ?? {}).some((key) => text.includes(`"${key}"`)) ||
        (funq?.checks === "report" && text.includes("onViolation")),
    );
}

/** Runs a snippet as a user would, and compares its output with its comments. */
function runOnDisk(block, earlier, manifest) {
  const name = nameOf(block);
  const dir = makeProject({
    ...filesOf(earlier),
    "package.json": JSON.stringify(manifest),
    [name]: block.text,
  });
  const output = [...block.text.matchAll(/console\.log\(.*; \/\/ (.*\n)/g)].map(([, line]) => line);
  expect(output).not.toEqual([]);
  const { status, stdout, stderr } = node([cli, "run", name], dir);
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: output.join(""), stderr: "" });
}

/** Only its tool can run a configuration. The test that does so finds it by its heading. */
function checkRunByTool({ heading }) {
  expect(toolTests.includes(`"${heading}"`)).toBe(true);
}

function checkProgram(block, earlier) {
  const filename = nameOf(block);
  const settings = settingsFor(block, earlier);
  if (settings) return runOnDisk(block, earlier, { type: "module", ...settings });
  if (!CONFIGURATION.test(filename)) return verify(block.text, filename, filesOf(earlier));
  checkRunByTool(block);
  expect(compile(block.text, { filename }).code).toMatch(/^(export default|module\.exports)/m);
  expect(claimsOf(block.text, filename)).toEqual([]);
}

function checkNoProgram({ text }) {
  expect(text).not.toMatch(/^import .*["'];$|\/\/ (=>|throws) /m);
}

const CHECKS = {
  js: checkProgram,
  ts: checkProgram,
  json: ({ text }) => expect(JSON.parse(text)).toEqual(expect.any(Object)),
  jsonc: checkRunByTool,
  toml: checkRunByTool,
  perl: checkNoProgram,
  sh: checkNoProgram,
  text: checkNoProgram,
};

const RECIPES = "docs/frameworks.md";

// Only a framework can run these. The test that does so takes the named files under a heading.
test(`every block of ${RECIPES} is a file of a recipe that is tested`, () => {
  const tests = textOf(["test/frameworks", "test/hosts/heavy"], ".js");
  for (const { heading, text } of blocksOf(RECIPES)) {
    expect(text).toMatch(/^(\/\/|<!--) [\w./-]+( -->)?\n/);
    expect(tests).toMatch(new RegExp(`(recipe\\(|heading: )"${heading}"`));
  }
});

describe.each(PAGES.filter((page) => page !== RECIPES))("%s", (page) => {
  const blocks = blocksOf(page);

  test("has no block that goes unchecked", () => {
    expect(blocks.filter(({ language }) => !Object.hasOwn(CHECKS, language))).toEqual([]);
    expect(proseOf(page)).not.toMatch(/```|~~~|<pre/);
  });

  blocks.forEach((block, index) => {
    test(`the ${block.language} block at line ${block.line}`, () => {
      CHECKS[block.language](block, blocks.slice(0, index));
    });
  });
});

test.each(["total.ts", "hello.js"])(
  "the README's %s prints what it says, in a project fresh from npm init",
  (name) => {
    runOnDisk(
      blocksOf("README.md").find(({ file }) => file === name),
      [],
      { name: "fresh" },
    );
  },
);

test.each([
  "1 + 1; // => 3",
  "1 + 1; // throws TypeError",
  "null.a; // throws RangeError",
  "null.a; // throws TypeError\n// TypeError: another message",
  "if (false) {\n  1; // => 1\n}",
  "const a = 1; // => 1",
  "console.log(1); // 2",
  "missing();",
])("a false snippet fails: %j", (source) => {
  expect(() => verify(source, "false.js")).toThrow();
});
