// `funq check` keeps views on disk. Whatever changes, it must say what it would with none kept.
import { readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { makeProject, writeFiles } from "../support/project.js";
import { check, lines, outcome, places, tsconfig } from "./support.js";

const cacheOf = (dir) => join(dir, "node_modules/.cache/funq");
const entriesOf = (dir) => readdirSync(cacheOf(dir)).map((name) => join(cacheOf(dir), name));
const manifest = (funq) => JSON.stringify({ type: "module", funq });

// These two tie if a Dog is an Animal, which only the file that declares them can tell.
const tying = (header) =>
  lines(header, 'import "funq";', "multi f(a: Dog, b: Animal) {}", "multi f(a: Animal, b: Dog) {}");
const from = (name) => tying(`import { Animal, Dog } from "${name}";`);
const UNRELATED = "export class Animal {} export class Dog {}";
const RELATED = "export class Animal {} export class Dog extends Animal {}";
const PATHS = { paths: { "#pets": ["./new/pets.js", "./old/pets.js"] } };

test.each([
  [
    "its own text",
    { "a.ts": 'import "funq"; fun f() {}' },
    { "a.ts": 'import "funq"; fun f(a) {}' },
  ],
  ["an imported file", { "a.ts": from("./pets.js"), "pets.ts": UNRELATED }, { "pets.ts": RELATED }],
  [
    "a file behind `export *`",
    { "a.ts": from("./all.js"), "all.ts": 'export * from "./pets.js";', "pets.ts": UNRELATED },
    { "pets.ts": RELATED },
  ],
  [
    "the file that an import leads to",
    {
      "a.ts": from("./pets.js"),
      "pets.js": UNRELATED,
      "tsconfig.json": tsconfig({ allowJs: true }),
    },
    { "pets.ts": RELATED },
  ],
  [
    "the file that `paths` lead to",
    { "a.ts": from("#pets"), "old/pets.ts": UNRELATED, "tsconfig.json": tsconfig(PATHS) },
    { "new/pets.ts": RELATED },
  ],
  [
    "the settings",
    { "a.ts": 'import "funq"; export fun f(a: keyof Date) {}' },
    { "package.json": manifest({ unchecked: "warn" }) },
  ],
  [
    "the global declarations",
    {
      "a.ts": 'import "funq"; export fun f(a: Id) {}',
      "package.json": manifest({ types: "all", unchecked: "warn" }),
    },
    { "globals.d.ts": "type Id = string;" },
  ],
])("a view is made again after a change to %s", async (_, files, change) => {
  const dir = makeProject({ "tsconfig.json": tsconfig({ lib: ["es5"] }), ...files });
  const own = async () => (await check(dir, 7)).stdout.match(/^a\.ts.*TS(90001|7006).*/gm);
  const before = await own();
  expect(entriesOf(dir)).toHaveLength(1);
  writeFiles(dir, change);
  const after = await own();
  expect(after).not.toEqual(before);
  rmSync(cacheOf(dir), { recursive: true });
  expect(after).toEqual(await own());
});

test("a kept view gives the same report, and a damaged one is made again", async () => {
  const dir = makeProject({
    "tsconfig.json": tsconfig(),
    "a.ts": lines('import "funq";', "fun f(:n: number where n.nope) {}"),
  });
  const cold = await check(dir, 7);
  expect(places(cold)).toEqual(["a.ts(2,26) TS2339"]);
  const [entry] = entriesOf(dir);
  const { ino } = statSync(entry);
  expect(outcome(await check(dir, 7))).toEqual(outcome(cold));
  expect(statSync(entry).ino).toBe(ino);
  writeFileSync(entry, "{");
  expect(outcome(await check(dir, 7))).toEqual(outcome(cold));
});
