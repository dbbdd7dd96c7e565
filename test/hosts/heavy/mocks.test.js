// A `fun` in what jest and Vitest move above the imports.
import { recipe } from "../../frameworks/support.js";
import { documented, hostProject, succeed } from "../support.js";

const SOURCES = {
  "package.json": '{ "type": "module", "funq": { "types": "all" } }',
  "db.js": 'export const query = () => "real", open = query, kind = query;',
  "grid.ts": "export class Grid {}",
};

const OPENING = `import { fun, multi, qw } from "funq";
  import { Grid } from "./grid";
  import { kind, open, query } from "./db.js";
  interface Row { id: \`r\${number}\` }
  class Local {}`;

const EXPORTS = `{
  multi fun kind(a: number) { return "number"; }
  multi fun kind(a: Row) { return "row"; }
  return {
    kind,
    query: fun (sql: string, :limit: number = 1): string[] { return qw[a b].slice(0, limit); },
    open: fun (grid: Grid, local: Local, rows: Row[]) { return "open"; },
  };
}`;

const CHECKS = `test("mocked and checked", () => {
  expect(query("", { limit: 2 })).toEqual(["a", "b"]);
  expect(open(new Grid(), new Local(), [{ id: "r1" }])).toBe("open");
  expect([kind(1), kind({ id: "r1" })]).toEqual(["number", "row"]);
  const calls = [() => query(1), () => open({}, new Local(), []), () => open(new Grid(), {}, []), () => open(new Grid(), new Local(), [{}])];
  for (const call of calls) expect(call).toThrow(expect.objectContaining({ code: "argument_type" }));
});`;

test.each(["jest with SWC", "jest with Babel"])("%s", (heading) => {
  const quick = [
    "jest",
    "babel-jest",
    "@jest/globals",
    "@swc/core",
    "@babel/preset-env",
    "@babel/preset-typescript",
  ];
  const files = {
    "global.test.ts": `${OPENING} jest.mock("./db.js", () => ${EXPORTS}); ${CHECKS}`,
    "enforced.test.ts": `import "funq/enforce"; import { query } from "./db.js";
      jest.mock("./db.js", () => ({ query: (sql: string) => sql, open(a: number) {} }));
      test("", () => { expect(query("a")).toBe("a"); expect(() => query(1)).toThrow("string"); });`,
    "required.test.cjs": `const { fun } = require("funq"); const { query } = require("./db.js");
      jest.mock("./db.js", () => ({ query: fun (sql: string) { return sql; } }));
      test("", () => { expect(query("a")).toBe("a"); expect(() => query(1)).toThrow("string"); });`,
  };
  // SWC hoists only the global `jest`.
  if (heading.endsWith("Babel")) {
    files["imported.test.ts"] = `import { jest } from "@jest/globals"; ${OPENING}
      jest.mock("./db.js", function () ${EXPORTS}); ${CHECKS}`;
  }
  const dir = hostProject({ ...SOURCES, ...files, ...documented(heading) }, { quick });
  const args = ["node_modules/jest/bin/jest.js", "-i", "--cacheDirectory=.cache"];
  expect(succeed(process.execPath, args, dir).stderr).toMatch(
    new RegExp(`Tests: +${Object.keys(files).length} passed`),
  );
});

test("Vitest", () => {
  const hoisted = `${OPENING} const made = vi.hoisted(() => ${EXPORTS}); vi.mock("./db.js", () => made); ${CHECKS}`;
  const files = {
    ...recipe("Mocks"),
    "factory.test.ts": `${OPENING} vi.mock("./db.js", () => ${EXPORTS}); ${CHECKS}`,
    "global.test.ts": hoisted,
    "imported.test.ts": `import { vi } from "vitest"; ${hoisted}`,
    "called.test.ts": `import "funq/enforce"; import { vi } from "vitest";
      const code = vi.hoisted(() => { try { ((n: number) => n)("a"); } catch (error) { return error.code; } });
      test("", () => expect(code).toBe("argument_type"));`,
  };
  const heavy = ["vite", "vitest"];
  const dir = hostProject({ ...SOURCES, ...files, ...documented("Vite and Vitest") }, { heavy });
  const args = ["node_modules/vitest/vitest.mjs", "run", "--globals"];
  expect(succeed(process.execPath, args, dir).stdout).toMatch(/Tests +5 passed/);
});
