import { join } from "node:path";
import { makeProject, node, root } from "../support/project.js";

const start = (...args) => node([join(root, "examples/json-summary/start.js"), ...args]);
const rows = (text) => text.split("\n").map((line) => line.split(/\s+/).join(" "));

test("it summarises the lock file by default", () => {
  const { status, stdout } = start();
  expect([status, rows(stdout)[1]]).toEqual([
    0,
    expect.stringMatching(/^package-lock.json: depth \d+$/),
  ]);
  expect(stdout).toMatch(/^version +\d{3,}$/m);
});

test("it counts each kind of value in a file that it is given", () => {
  const data = { a: [1, 2, 2.5, null, true], b: { a: "https://example.org", c: "text" } };
  const dir = makeProject({ "data.json": "\uFEFF" + JSON.stringify(data) });
  const { stdout } = start(join(dir, "data.json"));
  expect(stdout).toMatch("data.json: depth 3");
  expect(rows(stdout)).toEqual(
    expect.arrayContaining([
      "object 2",
      "array 1",
      "integer 2",
      "fraction 1",
      "null 1",
      "boolean 1",
      "URL 1",
      "string 1",
      "a 2",
    ]),
  );
});

test("a file that is not JSON gets one line", () => {
  const { status, stderr } = start("LICENSE");
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^Cannot read .*LICENSE as JSON: .*\n$/),
  ]);
});
