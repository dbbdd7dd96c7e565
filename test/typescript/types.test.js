// In the fixtures, a comment such as /*2345*/ stands right before the place of an error with that
// code. Everything else must pass, and `same<T>()(value)` holds a value to exactly one type.
import { cli, node } from "../support/project.js";
import { fixtureProject, packageOf, positionOf, VERSIONS } from "./support.js";

const { dir, files } = fixtureProject("types", ["zod"]);

function expectedIn(name) {
  return [...files[name].matchAll(/\/\*(\d+)\*\//g)].map((mark) => {
    const { line, column } = positionOf(files[name], mark.index + mark[0].length);
    return `${name}(${line},${column}): error TS${mark[1]}`;
  });
}

describe.each(Object.keys(VERSIONS))("TypeScript %s", (version) => {
  let result;
  beforeAll(() => {
    result = node([cli, "check", "--typescript", packageOf(version)], dir);
  });
  const reported = () => result.stdout.split("\n").filter((line) => /^\S/.test(line));

  test.each(Object.keys(files))("%s", (name) => {
    const expected = expectedIn(name);
    const found = reported()
      .filter((line) => line.startsWith(`${name}(`))
      .map((line) => expected.find((each) => line.startsWith(`${each}:`)) ?? line);
    expect(found).toEqual(expected);
  });

  test("reports nothing else, and no name of the view's own", () => {
    expect(result.stderr).toBe("");
    expect(reported().filter((line) => !(line.split("(")[0] in files))).toEqual([]);
    expect(result.stdout).not.toContain("__funq");
  });
});
