import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { makeProject, node, root } from "../support/project.js";

/** A copy of funq beside every package of this checkout but one. */
function installWithout(missing) {
  const others = readdirSync(join(root, "node_modules")).filter(
    (name) => name !== missing && name !== "funq",
  );
  const dir = makeProject({ "tsconfig.json": "{}" }, others);
  for (const part of ["package.json", "dist"]) {
    cpSync(join(root, part), join(dir, "copy", part), { recursive: true });
  }
  return dir;
}

test("a command names the optional package that it lacks", () => {
  const env = { ...process.env, NODE_PATH: "" };
  expect(node(["copy/dist/cli.js", "check"], installWithout("typescript"), { env })).toMatchObject({
    status: 1,
    stderr:
      'error [peer_missing]: funq check needs the package "typescript". Install it: npm install --save-dev typescript\n',
  });
});
