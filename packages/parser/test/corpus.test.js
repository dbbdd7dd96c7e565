// Ordinary code keeps its meaning: real files read the same with the basic keywords switched on.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "../../../dist/compiler.cjs";
import { parse } from "./support.js";

const ambient = ["fun", "method", "multi", "quote"];
const FILES_EACH = 25;

function sample(folder) {
  const base = join(__dirname, "../../../node_modules", folder);
  const names = readdirSync(base, { recursive: true }).filter((name) => /\.[cm]?[jt]s$/.test(name));
  const files = [];
  for (const name of names.sort()) {
    const source = readFileSync(join(base, name), "utf8");
    if (source.length < 60_000 && /(?<![\w$])(fun|method|multi|quote)(?![\w$])/.test(source)) {
      if (files.push({ source, filename: name }) === FILES_EACH) break;
    }
  }
  return files;
}

const text = ({ program }) =>
  JSON.stringify(program, (key, value) => (/^loc$|Comments$/.test(key) ? undefined : value));

test.each(["eslint/lib", "zod/src", "undici-types", "@babel/traverse/lib", "jest-mock/build"])(
  "in %s",
  (folder) => {
    const files = sample(folder);
    expect(files.length).toBeGreaterThan(0);
    for (const { source, filename } of files) {
      const file = parse(source, { filename, ambient });
      expect([filename, file.funq.hasConstructs]).toEqual([filename, false]);
      expect([filename, text(file) === text(parse(source, { filename }))]).toEqual([
        filename,
        true,
      ]);
      expect(compile(source, { filename, ambient }).code).toBe(source);
    }
  },
);
