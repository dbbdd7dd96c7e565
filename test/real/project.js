// Writes a library's sources into a folder, as they are or ported, as a project that can be built.
import { mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { ASSUMED } from "./assumed.js";
import { LIBRARIES } from "./libraries.js";
import { port } from "./port.js";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const tools = fileURLToPath(new URL("tools/node_modules", import.meta.url));

/** What a project that was not written for funq needs. */
export const SETTINGS = { arity: "lax", types: "all" };

export const ENFORCED = { enforce: ["src/**", "!**/tests/**"], checks: "report" };

const TEST_PACKAGES = ["vitest", "@seriousme", "@web-std"];

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function link(dir, name, target) {
  const path = join(dir, "node_modules", name);
  mkdirSync(dirname(path), { recursive: true });
  rmSync(path, { force: true });
  symlinkSync(target, path, "junction");
}

function isIn(folder, path) {
  return path.split(sep).includes(folder);
}

/** zod's tests import it by name, and must get the sources. */
function sourceExports(exports) {
  const sources = Object.entries(exports).map(([path, target]) => [path, target["@zod/source"]]);
  return Object.fromEntries(sources);
}

function assumedIn(name, path) {
  const prefix = path.replaceAll(sep, "/") + " ";
  return Object.keys(ASSUMED[name])
    .filter((key) => key.startsWith(prefix))
    .map((key) => key.slice(prefix.length));
}

/** Writes all but the sources, and gives those. */
function writeProject(name, dir, funq) {
  const { exports, sideEffects } = JSON.parse(
    readFileSync(join(tools, name, "package.json"), "utf8"),
  );
  const isZod = name === "zod";
  const manifest = {
    name,
    private: true,
    type: "module",
    sideEffects,
    exports: isZod ? sourceExports(exports) : undefined,
    funq,
  };
  const tsconfig = {
    compilerOptions: LIBRARIES[name].compilerOptions,
    include: ["src"],
    exclude: ["**/tests"],
  };
  write(join(dir, "package.json"), JSON.stringify(manifest, null, 2));
  write(join(dir, "tsconfig.json"), JSON.stringify(tsconfig, null, 2));
  link(dir, "funq", root);
  link(dir, "@types", join(root, "node_modules/@types"));
  if (isZod) for (const each of TEST_PACKAGES) link(dir, each, join(tools, each));

  const from = join(tools, name, "src");
  return readdirSync(from, { recursive: true })
    .filter((path) => path.endsWith(".ts") && !isIn("benchmarks", path))
    .sort()
    .map((path) => ({
      filename: join(dir, "src", path),
      assumed: assumedIn(name, path),
      source: readFileSync(join(from, path), "utf8"),
      isLibrary: !isIn("tests", path) && !path.endsWith(".d.ts"),
    }));
}

/** The sources as they are. */
export function makePlain(name, dir, settings) {
  for (const { filename, source } of writeProject(name, dir, settings)) write(filename, source);
}

/**
 * Gives the `filename`, `code` and `annotations` of each file that the port changed. With `exempt`,
 * what assumed.js lists is not checked. The packages must be there: `node scripts/install-tools.js test/real/tools`.
 */
export function makePort(name, dir, settings = SETTINGS, { exempt = false } = {}) {
  return writeProject(name, dir, settings).flatMap(({ filename, source, assumed, isLibrary }) => {
    const { code, annotations } = isLibrary
      ? port(source, filename, exempt ? assumed : [])
      : { code: source };
    write(filename, code);
    return code === source ? [] : [{ filename, code, annotations }];
  });
}
