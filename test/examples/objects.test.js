import { join } from "node:path";
import { cli, node, root } from "../support/project.js";

function linesOf(example) {
  const { status, stdout, stderr } = node([cli, "run", "main.js"], join(root, "examples", example));
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout.trimEnd().split("\n");
}

test("plugins", () => {
  expect(linesOf("plugins")).toEqual([
    ...Array(4).fill("[audit] saved notes.txt"),
    ".env is protected",
    "four after two, three",
    "1 file(s), 2 old version(s)",
  ]);
});

test("settings", () => {
  expect(linesOf("settings")).toEqual([
    "Secure > Service > Cached",
    '{"ttl":300,"port":443,"middleware":["tls","errors","cache"],"timeout":30}',
  ]);
});
