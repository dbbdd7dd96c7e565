// The page itself is tested in a browser, by `npm run test:browser`.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { makeProject, node, root } from "../support/project.js";
import { run } from "../support/run.js";

const folder = join(root, "examples/playground");

const printed = {
  "1-dispatch.js": ["the hull cracks", "fuel spills", "they bounce"],
  "2-signatures.js": [
    { room: "single", nights: 1, breakfast: false },
    { room: "double", nights: 3, breakfast: false },
    expect.stringContaining('"suite"'),
    expect.stringContaining("nights > 0"),
    expect.stringMatching(/brekfast.*breakfast/),
  ],
  "3-patterns.js": ["none, 7, 12k", "3k stars"],
  "4-objects.js": ["pouring 1 l", 1, "pouring 1 l", 1.5],
  "5-quotes.js": [
    ["Mon", "Tue", "Wed", "Thu", "Fri"],
    false,
    "example.org",
    { text: "select * where day = ?", values: ["Mon"] },
  ],
  "6-enforce.ts": [
    "Kim and Lee: 180",
    expect.stringContaining("booking.nights must be number"),
    expect.stringContaining("booking.guests[1].name must be string"),
  ],
};

test.each(readdirSync(join(folder, "samples")))("the sample %s runs", (name) => {
  const recorder = `export const lines = [];
const console = { log: (line) => lines.push(line), warn: (line) => lines.push(line) };\n`;
  const source = readFileSync(join(folder, "samples", name), "utf8");
  expect(run(recorder + source, { filename: name }).lines).toEqual(printed[name]);
});

test("the playground builds as a static site", () => {
  const site = join(makeProject({}), "site");
  expect(node([join(folder, "build.js"), site])).toMatchObject({ status: 0, stderr: "" });
  expect(readdirSync(site)).toEqual(
    expect.arrayContaining(["index.html", "page.js", "compile-worker.js", "run-worker.js"]),
  );
});
