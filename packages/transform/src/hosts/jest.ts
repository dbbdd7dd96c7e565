/** `funq/jest`: a jest transformer on SWC. */
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type * as Swc from "@swc/core";
import { isTypeScriptFile } from "@funq/parser";
import { version } from "../../package.json" with { type: "json" };
import { currentProject } from "../pipeline/current-project.ts";
import { dependencyKey } from "../pipeline/dependency-key.ts";
import { hideFromCoverage, HINT } from "./coverage.ts";
import { loadSwc, lowerForSwc } from "./swc-input.ts";

/** The part of what jest passes that is used. */
interface JestOptions {
  config: { rootDir: string };
  configString: string;
  instrument: boolean;
  supportsStaticESM?: boolean;
}

interface JestTransformer {
  process(source: string, filename: string, jest: JestOptions): Swc.Output;
  getCacheKey(source: string, filename: string, jest: JestOptions): string;
}

function swcOptions(given: Swc.Options, filename: string, jest: JestOptions): Swc.Options {
  const parser: Swc.ParserConfig = isTypeScriptFile(filename)
    ? { syntax: "typescript", tsx: filename.endsWith("x"), decorators: true }
    : { syntax: "ecmascript", jsx: true, decorators: true };
  // These would win over a .swcrc, and SWC refuses a target beside `env`.
  const defaults: Swc.JscConfig = swcrcOf(jest)
    ? {}
    : { parser, target: given.env ? undefined : "es2022" };
  // `hidden.jest` hoists `jest.mock` above the imports.
  const transform = { ...given.jsc?.transform, hidden: { jest: true } } as Swc.TransformConfig;
  return {
    ...given,
    filename,
    // When jest instruments the code, it reads the map from the text alone.
    sourceMaps: "inline",
    module: { ...given.module, type: jest.supportsStaticESM ? "es6" : "commonjs" },
    jsc: { ...defaults, ...given.jsc, transform },
  };
}

/** Or an export that no test reads would be a gap. The hint ends a line, so that nothing moves. */
function hideExportGetters(code: string): string {
  const getters = /\n(?=_export\(exports, |Object\.defineProperty\(exports, "(?!__esModule))/;
  return code.replace(getters, ` /*${HINT}*/\n`);
}

function swcrcOf({ config }: JestOptions): string {
  const path = join(config.rootDir, ".swcrc");
  return existsSync(path) ? readFileSync(path, "utf8") : "";
}

/** `options` are SWC's. */
function createTransformer(options: Swc.Options = {}): JestTransformer {
  return {
    process(source, filename, jest) {
      const finish = jest.instrument ? hideFromCoverage : undefined;
      const input = lowerForSwc(source, swcOptions(options, filename, jest), finish);
      const { code } = loadSwc("funq/jest", jest.config.rootDir).transformSync(...input);
      return { code: jest.instrument ? hideExportGetters(code) : code };
    },

    getCacheKey(source, filename, jest) {
      const versions = [version, loadSwc("funq/jest", jest.config.rootDir).version];
      const project = currentProject(filename);
      const settings = [project.cacheKey, options, swcrcOf(jest)];
      const types = dependencyKey({ source, filename, project });
      const mode = [jest.configString, jest.instrument, jest.supportsStaticESM];
      const text = JSON.stringify([versions, settings, mode, filename, source, types]);
      return createHash("sha256").update(text).digest("hex").slice(0, 32);
    },
  };
}

export default { createTransformer };
