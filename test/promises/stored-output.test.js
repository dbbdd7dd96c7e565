// Compiled output must run on every later runtime. The files under fixtures/*/compiled are never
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

describe.each(releases)("the program of %s", (release) => {
  const expected = JSON.parse(readFileSync(join(fixtures, release, "expected.json"), "utf8"));

  test.each([
    ["as it was compiled then", "compiled", ["main.js"]],
    ["compiled now, with its settings", "source", [cli, "run", "main.ts"]],
  ])("%s", (_, folder, args) => {
    const { stdout, stderr } = node(args, makeProject(filesOf(release, folder)));
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toEqual(expected);
  });
});

test("stored output uses every helper of the versioned entry", () => {
  const code = releases
    .flatMap((release) => Object.values(filesOf(release, "compiled")))
    .join("\n");
  expect(
    Object.keys(require("funq/v1")).filter((name) => !new RegExp(`\\b${name}( as|:) _`).test(code)),
  ).toEqual([]);
});
