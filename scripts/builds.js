// The builds of the root package and of its three parts, each of which can be packed by itself.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { vendorBabelParsers } from "./vendor-babel.js";

const root = fileURLToPath(new URL("..", import.meta.url));

// Declarations take most of a build's time, and running the code does not need them.
const isQuick = process.env.FUNQ_BUILD === "quick";

const common = {
  format: ["esm", "cjs"],
  fixedExtension: false,
  logLevel: "error",
  tsconfig: join(root, "tsconfig.json"),
};

function entriesOf(name, entries) {
  const paths = Object.entries(entries).map(([key, path]) => [
    key,
    join(root, "packages", name, "src", path),
  ]);
  return Object.fromEntries(paths);
}

export const parserEntries = entriesOf("parser", {
  parser: "public.ts",
  keyword: "keyword/index.ts",
  eslint: "tools/eslint/index.ts",
  prettier: "tools/prettier/index.ts",
});

export const transformEntries = entriesOf("transform", {
  babel: "hosts/babel/preset.ts",
  compiler: "pipeline/compile.ts",
  swc: "hosts/swc.ts",
  jest: "hosts/jest.ts",
  "ts-jest": "hosts/ts-jest.ts",
  loader: "hosts/loader.ts",
  unplugin: "hosts/unplugin.ts",
  register: "hosts/register.ts",
  bun: "hosts/bun.ts",
  "node-compiler": "hosts/node/compiler.ts",
  "thread-hooks": "hosts/node/thread-hooks.ts",
  typescript: "typescript/plugin.ts",
  "content-mapper": "typescript/content-mapper.ts",
  cli: "cli/main.ts",
});

export function runtimeBuild(outDir) {
  return {
    ...common,
    entry: entriesOf("runtime", {
      index: "index.ts",
      v1: "v1.ts",
      v2: "v2.ts",
      enforce: "enforce.ts",
    }),
    outDir,
    dts: true,
    platform: "neutral",
    target: "es2022",
  };
}

/** The parser is bundled into whatever needs it, since it is on no registry. */
export function toolsBuild(entry) {
  return {
    ...common,
    entry,
    outDir: "dist",
    dts: !isQuick,
    platform: "node",
    shims: true,
    deps: { neverBundle: [/^(?!@funq\/parser$)[@#a-z]/] },
    // The bundler's helpers get a chunk of their own. In any other they could close a cycle of chunks.
    outputOptions: {
      codeSplitting: { groups: [{ name: "helpers", test: /rolldown[/:]runtime/ }] },
    },
    hooks: { "build:done": () => vendorBabelParsers("dist/vendor") },
  };
}
