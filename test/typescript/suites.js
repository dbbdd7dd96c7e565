// In the fixtures, a comment such as /*2345*/ stands right before the place of an error with that
// code. Everything else must pass, and `same<T>()(value)` holds a value to exactly one type.
import { cli, node } from "../support/project.js";
import { fixtureProject, packageOf, positionOf } from "./support.js";

function expectedIn(name, text) {
  return [...text.matchAll(/\/\*(\d+)\*\//g)].map((mark) => {
    const { line, column } = positionOf(text, mark.index + mark[0].length);
    return `${name}(${line},${column}): error TS${mark[1]}`;
  });
}

export function typesSuite(version) {
  const { dir, files } = fixtureProject("types", ["zod"]);
  let result;
  beforeAll(() => {
    result = node([cli, "check", "--typescript", packageOf(version)], dir);
  });
  const reported = () => result.stdout.split("\n").filter((line) => /^\S/.test(line));

  test.each(Object.keys(files))("%s", (name) => {
    const expected = expectedIn(name, files[name]);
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
}
