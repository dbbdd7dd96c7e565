// Prints the JavaScript that typia generates for the TypeScript module on standard input.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);
const ts = require("typescript");
const { default: transform } = require("typia/lib/transform");

const source = readFileSync(0, "utf8");
const name = fileURLToPath(new URL("input.ts", import.meta.url)).replaceAll("\\", "/");
const options = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ["lib.es2022.d.ts"],
  types: [],
};
const host = ts.createCompilerHost(options);
host.readFile = (path) => (path === name ? source : ts.sys.readFile(path));
const program = ts.createProgram([name], options, host);

function addDiagnostic({ messageText }) {
  throw new Error(ts.flattenDiagnosticMessageText(messageText, "\n"));
}

program.emit(program.getSourceFile(name), (_, code) => console.log(code), undefined, false, {
  before: [transform(program, {}, { addDiagnostic })],
});
