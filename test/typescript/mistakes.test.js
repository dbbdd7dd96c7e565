import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "funq/compiler";
import { makeProject, root } from "../support/project.js";
import { buildError, LITERAL_TAG, MISTAKES, SETTINGS, SEVERAL, WARNINGS } from "./mistakes.js";
import { check, tsconfig } from "./support.js";

let result;
beforeAll(async () => {
  const dir = makeProject({
    "package.json": JSON.stringify({ type: "module", funq: SETTINGS }),
    "tsconfig.json": tsconfig(),
    "several.ts": SEVERAL,
    "tag.ts": LITERAL_TAG,
    ...Object.fromEntries(MISTAKES.map(({ name, source }) => [`${name}.ts`, source])),
    ...Object.fromEntries(Object.entries(WARNINGS).map(([code, source]) => [`${code}.ts`, source])),
  });
  result = await check(dir, process.env.FUNQ_TYPESCRIPT ?? 7);
});

const linesOf = (name) => result.stdout.split("\n").filter((line) => line.startsWith(`${name}(`));
const placesIn = (name) => linesOf(name).map((line) => line.split(": ", 2).join(": "));

test("the check fails, and does not crash", () => {
  expect(result).toMatchObject({ status: 2, stderr: "" });
});

test.each(MISTAKES)("reports $name where a build does", ({ name, code, source }) => {
  const { line, column, message, ...error } = buildError(source);
  expect(error.code).toBe(code);
  expect(linesOf(`${name}.ts`).filter((each) => each.includes("TS90001"))).toEqual([
    `${name}.ts(${line},${column}): error TS90001: ${message}`,
  ]);
});

test.each(Object.keys(WARNINGS))("warns of %s where a build does", (code) => {
  const said = [];
  compile(WARNINGS[code], { filename: "a.ts", onWarning: (each) => said.push(each) });
  const [{ loc, reason }] = said;
  expect(linesOf(`${code}.ts`).filter((each) => each.includes("TS90001"))).toEqual([
    `${code}.ts(${loc.line},${loc.column + 1}): warning TS90001: ${reason} [${code}]`,
  ]);
});

test("there is a program for each error that the analysis raises", () => {
  const folder = join(root, "packages/transform/src/analyze");
  const raised = readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .flatMap((name) => [
      ...readFileSync(join(folder, name), "utf8").matchAll(/compileError\(\s*"(\w+)"/g),
    ])
    .map(([, code]) => code);
  expect(new Set([...MISTAKES.map(({ code }) => code), ...Object.keys(WARNINGS)])).toEqual(
    new Set(raised),
  );
});

test("shows all the errors of a file, beside those of its types", () => {
  expect(placesIn("several.ts")).toEqual([
    "several.ts(3,1): error TS90001",
    "several.ts(4,7): error TS2322",
    "several.ts(5,26): error TS90001",
    "several.ts(6,26): error TS90001",
  ]);
});

test("a literal in a shape decides the type of a call", () => {
  expect(placesIn("tag.ts")).toEqual(["tag.ts(4,7): error TS2322"]);
});
