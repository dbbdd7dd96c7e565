// Babel has no API for syntax plugins, so the build ships each pinned parser with two more exports.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const require = createRequire(import.meta.url);

const INTERNALS = "\nexports.getParserClass = getParserClass; exports.tt = tt;\n";

/** Babel 8's parser is one ES module with no imports, and one list of exports at its end. */
function toCommonJs(source) {
  const list = /^export (\{[^}]*\});$/m;
  if (!list.test(source)) return source;
  return `"use strict";\n${source.replace(list, "Object.assign(exports, $1);")}`;
}

export function vendorBabelParsers(outDir) {
  mkdirSync(outDir, { recursive: true });
  for (const name of ["babel-parser-7", "babel-parser-8"]) {
    const folder = dirname(require.resolve(`${name}/package.json`));
    const source = readFileSync(join(folder, "lib/index.js"), "utf8");
    const code = toCommonJs(source.replace(/^\/\/# sourceMappingURL=.*$/m, ""));
    writeFileSync(join(outDir, `${name}.cjs`), code + INTERNALS);
    copyFileSync(join(folder, "LICENSE"), join(outDir, `${name}.LICENSE`));
  }
}
