// Compiled output must run on every later runtime. The files under fixtures/*/compiled* are never
// built again: a release that emits something new adds a folder.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { cli, makeProject, node } from "../support/project.js";

const fixtures = join(__dirname, "fixtures");
const releases = readdirSync(fixtures);

function filesOf(release, folder) {
  const dir = join(fixtures, release, folder);
  return Object.fromEntries(
    readdirSync(dir).map((name) => [name, readFileSync(join(dir, name), "utf8")]),
  );
}

const storedIn = (release) =>
  readdirSync(join(fixtures, release)).filter((name) => name.startsWith("compiled"));

describe.each(releases)("the program of %s", (release) => {
  const expected = JSON.parse(readFileSync(join(fixtures, release, "expected.json"), "utf8"));

  test.each([
    ...storedIn(release).map((folder) => [`as it is stored in ${folder}`, folder, ["main.js"]]),
    ["compiled now, with its settings", "source", [cli, "run", "main.ts"]],
  ])("%s", (_, folder, args) => {
    const { stdout, stderr } = node(args, makeProject(filesOf(release, folder)));
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual(expected);
  });
});

test.each(["funq/v1", "funq/v2"])("stored output uses every helper of %s", (entry) => {
  const code = releases
    .flatMap((release) => storedIn(release).map((folder) => filesOf(release, folder)))
    .flatMap(Object.values)
    .join("\n");
  expect(
    Object.keys(require(entry)).filter((name) => !new RegExp(`\\b${name}( as|:) _`).test(code)),
  ).toEqual([]);
});
