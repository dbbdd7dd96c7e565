import { existsSync } from "node:fs";
import { defineConfig } from "tsdown";
import { vendorBabelParsers } from "./scripts/vendor-babel.js";

// Declarations take most of a build's time, and running the code does not need them.
const dts = process.env.FUNQ_BUILD !== "quick";

const common = { format: ["esm", "cjs"], dts, fixedExtension: false, logLevel: "error" };

const tools = {
  parser: "packages/parser/src/public.ts",
  keyword: "packages/parser/src/keyword/index.ts",
  eslint: "packages/parser/src/eslint/index.ts",
  prettier: "packages/parser/src/prettier/index.ts",
  babel: "packages/transform/src/preset.ts",
  compiler: "packages/transform/src/compile.ts",
  typescript: "packages/transform/src/typescript/plugin.ts",
  "content-mapper": "packages/transform/src/typescript/content-mapper.ts",
  swc: "packages/transform/src/hosts/swc.ts",
  jest: "packages/transform/src/hosts/jest.ts",
  loader: "packages/transform/src/hosts/loader.ts",
  unplugin: "packages/transform/src/hosts/unplugin.ts",
  register: "packages/transform/src/hosts/register.ts",
  "thread-hooks": "packages/transform/src/hosts/node/thread-hooks.ts",
  cli: "packages/transform/src/cli/main.ts",
};

export default defineConfig([
  {
    ...common,
    entry: { index: "packages/runtime/src/index.ts", v1: "packages/runtime/src/v1.ts" },
    outDir: "dist/runtime",
    platform: "neutral",
    target: "es2022",
  },
  {
    ...common,
    entry: Object.fromEntries(Object.entries(tools).filter(([, path]) => existsSync(path))),
    outDir: "dist",
    platform: "node",
    shims: true,
    deps: { neverBundle: [/^(?!@funq\/parser$)[@#a-z]/] },
    hooks: { "build:done": () => vendorBabelParsers("dist/vendor") },
  },
]);
