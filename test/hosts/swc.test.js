import { TraceMap, originalPositionFor } from "@jridgewell/trace-mapping";
import * as swc from "@swc/core";
import { transform, transformSync } from "funq/swc";
import {
  app,
  BAD_SOURCE,
  documented,
  expectAppRuns,
  expectBadSourceReport,
  fileByFile,
  hostProject,
  script,
} from "./support.js";

test.each([
  ["to ES modules", {}, "module"],
  ["to CommonJS, minified", { module: { type: "commonjs" }, minify: true }, "commonjs"],
])("compiles the program %s", (_name, options, type) => {
  const dir = hostProject({ ...app, ...documented("SWC") }, { quick: ["@swc/core"] });
  const prelude = `import { compileFile } from "./compile.js";
    const transform = (source, filename) => compileFile(source, filename, ${JSON.stringify(options)});`;
  script(fileByFile(prelude, type), dir);
  expectAppRuns(["out/main.js"], dir);
});

test("a file with no keyword compiles as it does without funq", () => {
  const options = { filename: "a.ts", sourceMaps: true };
  const source = "export const method = <T,>(fun: T) => fun;";
  expect(transformSync(source, options)).toEqual(swc.transformSync(source, options));
});

test("with no file name, the parser's options say that it is TypeScript", () => {
  const jsc = { parser: { syntax: "typescript" } };
  const source = 'import { qw } from "funq"; const a: string[] = qw[x];';
  expect(transformSync(source, { jsc, minify: true }).code).toContain('a=["x"]');
});

test("the map leads on through one that is given", () => {
  const earlier = { version: 3, sources: ["first.txt"], names: [], mappings: ";AASA" };
  const { map } = transformSync('import { qw } from "funq";\nwords(qw[a]);', {
    filename: "a.js",
    sourceMaps: true,
    inputSourceMap: JSON.stringify(earlier),
  });
  const origin = originalPositionFor(new TraceMap(map), { line: 1, column: 0 });
  expect(origin).toMatchObject({ source: "first.txt", line: 10 });
});

test("a mistake rejects the promise of `transform`", async () => {
  const error = await transform(BAD_SOURCE, { filename: "main.js" }).catch((caught) => caught);
  expectBadSourceReport(`${error.code} ${error.stack}`);
});
