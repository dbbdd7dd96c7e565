import { funq } from "../support/command.js";
import { makeProject } from "../support/project.js";
import { checkSuite } from "./check-suite.js";
import { check, lines, places, tsconfig } from "./support.js";

describe("funq check on TypeScript 7", () => checkSuite(7));

test("follows references with no flag", async () => {
  const dir = makeProject({
    "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
    "tsconfig.app.json": tsconfig({ noEmit: true }, { include: ["src"] }),
    "src/a.ts": lines('export const port: number = "80";'),
  });
  const result = await check(dir, 7);
  expect([result.status, places(result)]).toEqual([2, ["src/a.ts(1,14) TS2322"]]);
});

test.each([
  [["--typescript", "absent"], 'funq check needs the package "absent"', 1],
  [["--typescript"], "--typescript needs the name or the path of a package.", 2],
  [["-b", "--clean"], "funq check has no --clean: it emits nothing.", 2],
])("refuses %j", async (args, message, code) => {
  const { status, stderr } = await funq(["check", ...args], makeProject({}));
  expect(status).toBe(code);
  expect(stderr).toContain(message);
});

test("reports bad settings once, in package.json", async () => {
  const dir = makeProject({
    "package.json": '{ "funq": { "ambient": ["fn"] } }',
    "tsconfig.json": tsconfig(),
    "a.ts": "",
  });
  const { status, stderr } = await check(dir, 6);
  expect(status).toBe(1);
  expect(stderr).toMatch(/setting_invalid.*package\.json/);
});
