import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { funq } from "../support/command.js";
import { makeProject } from "../support/project.js";

export const json = (value) => `${JSON.stringify(value, null, 2)}\n`;

export function filesIn(dir) {
  const entries = readdirSync(dir, { recursive: true, withFileTypes: true });
  const paths = entries
    .filter((each) => each.isFile())
    .map((each) => join(each.parentPath, each.name));
  return Object.fromEntries(
    paths.map((path) => [
      path.slice(dir.length + 1).replaceAll("\\", "/"),
      readFileSync(path, "utf8"),
    ]),
  );
}

/** A project with nothing installed. A file that is no text is written as JSON. */
export function bareProject(files) {
  const texts = Object.entries({ "package.json": { type: "module" }, ...files }).map(
    ([name, content]) => [
      name,
      typeof content === "string" || Buffer.isBuffer(content) ? content : json(content),
    ],
  );
  const dir = makeProject(Object.fromEntries(texts));
  rmSync(join(dir, "node_modules"), { recursive: true });
  return dir;
}

/** Runs `funq init`, and proves that a second run changes nothing. */
export async function init(files, ...flags) {
  const dir = bareProject(files);
  const result = await funq(["init", ...flags], dir);
  const after = filesIn(dir);
  const again = await funq(["init", ...flags], dir);
  expect(filesIn(dir)).toEqual(after);
  expect(again.stdout).toMatch(/^Nothing to change\./);
  expect(again.status).toBe(result.status);
  return { ...result, dir, files: after, manifest: JSON.parse(after["package.json"].trim()) };
}

/** In `marked`, «…» is what funq init must add, and ‹…› what it must remove. */
export async function expectEdits(marked, others = {}) {
  const version = (drop) =>
    Object.fromEntries(
      Object.entries(marked).map(([name, text]) => [
        name,
        text.replace(drop, "").replace(/[«»‹›]/g, ""),
      ]),
    );
  const existing = Object.entries(version(/«[^»]*»/g)).filter(([, text]) => text !== "");
  const result = await init({ ...others, ...Object.fromEntries(existing) });
  expect(result).toMatchObject({ status: 0, stderr: "", files: version(/‹[^›]*›/g) });
  return result;
}

/** The file must stay as it is, and the output must say why, and what to write. */
export async function expectLeft(name, files, ...said) {
  const result = await init(files);
  if (typeof files[name] === "string") expect(result.files[name]).toBe(files[name]);
  expect(result.status).toBe(1);
  expect(result.stderr).toContain(`error [init_incomplete]: Not set up: ${name}.`);
  for (const text of [`${name} is left to you.`, ...said]) expect(result.stdout).toContain(text);
  return result;
}
