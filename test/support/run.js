// Compiles programs and runs them in this process.
import { posix } from "node:path";
import * as babel from "@babel/core";
import * as swc from "@swc/core";
import { compile } from "funq/compiler";

const withBabel = (code) =>
  babel.transformSync(code, {
    configFile: false,
    babelrc: false,
    sourceType: "unambiguous",
    plugins: ["@babel/plugin-transform-modules-commonjs"],
  }).code;

const withSwc = (code) =>
  swc.transformSync(code, {
    swcrc: false,
    isModule: "unknown",
    jsc: { target: "esnext" },
    module: { type: "commonjs" },
  }).code;

/** Many programs here tie, or have a variant that never runs, on purpose. */
function onWarning() {}

function toCommonJs(source, filename, settings) {
  const { code } = compile(source, { filename, stripTypes: true, onWarning, ...settings });
  // SWC is several times as quick, but loses a function that a `case` uses before its declaration.
  return /\bswitch\b/.test(code) ? withBabel(code) : withSwc(code);
}

/** Runs the first of `files` (a name to its source), and gives its exports. */
export function runModules(files, settings = {}) {
  const modules = new Map();
  function load(filename) {
    if (!modules.has(filename)) {
      const module = { exports: {} };
      modules.set(filename, module);
      const localRequire = (name) =>
        name.startsWith(".") ? load(posix.join(posix.dirname(filename), name)) : require(name);
      const code = toCommonJs(files[filename], filename, settings);
      new Function("module", "exports", "require", code)(module, module.exports, localRequire);
    }
    return modules.get(filename).exports;
  }
  return load(Object.keys(files)[0]);
}

/** Runs one module, and gives its exports. */
export function run(source, { filename = "main.js", ...settings } = {}) {
  return runModules({ [filename]: source }, settings);
}

/** What `action` throws. */
export function thrown(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Expected an error, but nothing was thrown.");
}

/** The code, the bare message and the `line:column` of a program's compile error. */
export function compileFailure(source, { filename = "main.js", ...settings } = {}) {
  const error = thrown(() => compile(source, { filename, onWarning, ...settings }));
  if (error.name !== "SyntaxError" || !error.loc) throw error;
  return { code: error.code, message: error.reason, at: `${error.loc.line}:${error.loc.column}` };
}
