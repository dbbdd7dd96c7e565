// What funq tells Babel of the files that lend types. The slow tests drive the watchers and caches.
import { join } from "node:path";
import { loadOptionsSync, transformAsync, transformSync } from "@babel/core";
import preset from "funq/babel";
import { makeProject, writeFiles } from "../support/project.js";

const options = {
  configFile: false,
  babelrc: false,
  presets: [preset, "@babel/preset-typescript"],
};
const borrowing = (name) => `import "funq"; import { T } from "./${name}"; fun f(x: T) {}`;
const lender = "export type T = 1;";

test("each file depends on its own lenders, though transforms overlap", async () => {
  const dir = makeProject({ "a.ts": lender, "b.ts": lender, "c.ts": lender });
  const lenders = async (source) => {
    const filename = join(dir, "main.ts");
    const { externalDependencies } = await transformAsync(source, { ...options, filename });
    return [...externalDependencies].filter((path) => path.endsWith(".ts"));
  };
  expect(await Promise.all([borrowing("a"), borrowing("b"), "1;"].map(lenders))).toEqual([
    [join(dir, "a.ts")],
    [join(dir, "b.ts")],
    [],
  ]);
});

test("a missing lender is a dependency", () => {
  const filename = join(makeProject({}), "main.ts");
  const { externalDependencies } = transformSync(borrowing("a"), { ...options, filename });
  expect(externalDependencies).toContain(join(filename, "../a.ts"));
});

describe("the key of a cache that hashes Babel's options", () => {
  function changes(files, edit) {
    const cwd = makeProject(files);
    const key = () =>
      JSON.stringify(loadOptionsSync({ ...options, presets: [preset], cwd, filename: "x.js" }));
    const before = key();
    writeFiles(cwd, edit);
    return key() !== before;
  }
  const project = {
    "a.ts": lender,
    "tsconfig.json": '{ "extends": "./base" }',
    "a.test.ts": 'import "./a";',
  };

  test.each([
    ["a.ts", "export type T = 2;"],
    ["new.d.ts", "type G = 1;"],
    ["tsconfig.json", "{}"],
    ["base.json", "{}"],
    ["package-lock.json", "{}"],
  ])("changes with %s", (name, text) => expect(changes(project, { [name]: text })).toBe(true));

  test.each([
    ["a.ts", lender],
    ["a.test.ts", 'import "./a"; 1;'],
    ["b.js", "export {};"],
  ])("stays after this save of %s", (name, text) =>
    expect(changes(project, { [name]: text })).toBe(false),
  );

  test("ignores the lock file of a project with no TypeScript", () => {
    expect(changes({ "a.js": "" }, { "package-lock.json": "{}" })).toBe(false);
  });
});
