import { cli, makeProject, node } from "../support/project.js";
import { blocksOf, read, textOf } from "./pages.js";

const PAGE = "docs/errors.md";

const captures = (text, pattern) => [...text.matchAll(pattern)].map(([, code]) => code);

const source = textOf(["packages"], ".ts");
const runtimeUnions = captures(read("packages/runtime/src/errors.ts"), /type \w+Code =([^;]+)/g);

/** The codes in the source, by the heading that lists them. */
const CODES = {
  "At run time": captures(runtimeUnions.join(), /"(\w+)"/g),
  "At compile time": captures(textOf(["packages/parser/src/errors"], ".ts"), /^ {2}(\w+): \(/gm),
  "Commands and hosts": captures(source, /\buserError\(\s*"(\w+)"/g),
};

test.each(Object.entries(CODES))("%s lists the source's codes and no others", (heading, codes) => {
  const section = read(PAGE)
    .split(/^## /m)
    .find((text) => text.startsWith(heading));
  const rowsWithCauseAndFix = captures(section, /^\| `(\w+)` +\| \S.* \| \S.* \|$/gm);
  expect(codes).not.toEqual([]);
  expect(rowsWithCauseAndFix.sort()).toEqual([...new Set(codes)].sort());
});

const known = Object.values(CODES).flat();

test("a code that is set by hand is listed too", () => {
  const set = captures(source, /\bcode: "([a-z]+_\w+)"/g);
  expect(set.filter((code) => !known.includes(code))).toEqual([]);
});

test("every code is named by a test", () => {
  const tests = textOf(["test", "packages"], ".test.js");
  expect(known.filter((code) => !new RegExp(`["'\`[/]${code}\\b`).test(tests))).toEqual([]);
});

test("the sample of a compile error is what the command prints", () => {
  const { text } = blocksOf(PAGE).find(({ language }) => language === "text");
  const dir = makeProject({ "pad.js": captures(text, /^[> ] \d \| (.*)/gm).join("\n") });
  expect(node([cli, "compile", "pad.js"], dir).stderr).toBe(text);
});
