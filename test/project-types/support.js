// Projects on disk, which is where funq looks for the types of other files, run in this process.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { transformSync } from "@swc/core";
import { compile } from "funq/compiler";
import { makeProject } from "../support/project.js";

export const IMPORTS = 'import { fun, multi, subset, Int } from "funq";';

const TO_COMMONJS = { swcrc: false, jsc: { target: "esnext" }, module: { type: "commonjs" } };

export function compileIn(dir, name, settings = {}) {
  const filename = join(dir, name);
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  const options = { filename, stripTypes: true, unchecked: "warn", onWarning, ...settings };
  return { ...compile(readFileSync(filename, "utf8"), options), warnings };
}

/** Gives the exports of a file, its code and warnings, and the files in the order that they ran. */
export function runIn(dir, name, settings) {
  const modules = new Map();
  const loaded = [];
  function load(filename) {
    if (modules.has(filename)) return modules.get(filename);
    const output = compileIn(dir, relative(dir, filename), settings);
    const module = { ...output, exports: {}, loaded };
    modules.set(filename, module);
    const { code } = transformSync(output.code, TO_COMMONJS);
    const localRequire = (specifier) => {
      if (!specifier.startsWith(".")) return require(specifier);
      const path = join(dirname(filename), specifier);
      return load(existsSync(path) ? path : path.replace(/\.js$/, ".ts")).exports;
    };
    new Function("exports", "require", code)(module.exports, localRequire);
    loaded.push(relative(dir, filename).replaceAll("\\", "/"));
    return module;
  }
  return load(join(dir, name));
}

/** Runs main.ts, which gets funq's keywords on its first line. */
export function runProject(files, settings = { types: "all" }, packages = []) {
  const dir = makeProject({ ...files, "main.ts": IMPORTS + files["main.ts"] }, packages);
  return { ...runIn(dir, "main.ts", settings), dir };
}

/** Whether a checked function takes a value. */
export function takes(checked, value) {
  try {
    checked(value);
    return true;
  } catch (error) {
    if (error.code !== "argument_type") throw error;
    return false;
  }
}
