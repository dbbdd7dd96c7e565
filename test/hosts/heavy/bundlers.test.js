import { bundlerSuite, ESBUILD, ROLLUP } from "../suites.js";

function webpackLike(name, exported) {
  return `
    const { ${exported}: bundle } = await import("${name}");
    const { writeFileSync } = await import("node:fs");
    const output = { path: process.cwd() + "/out" };
    const compiler = bundle({ ...config, mode: minify ? "production" : "development", target: "node", output });
    const stats = await new Promise((resolve, reject) =>
      compiler.run((error, stats) => (error ? reject(error) : resolve(stats))),
    );
    if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString("errors-warnings"));
    writeFileSync("out/package.json", "{}");`;
}

const WEBPACK = webpackLike("webpack", "default");
const RSPACK = webpackLike("@rspack/core", "rspack");

const ROLLDOWN = `
  await (await import("rolldown")).build({ ...config, output: { ...config.output, minify } });`;

const VITE = `
  const rolldownOptions = { input: "src/main.js", output: { entryFileNames: "main.js" } };
  const build = { outDir: "out", sourcemap: true, minify, rolldownOptions };
  await (await import("vite")).build({ logLevel: "silent", build });`;

const withEsbuild = { quick: ["rollup", "esbuild"] };
const withSwc = { heavy: ["webpack", "@rspack/core", "swc-loader", "@swc/core"] };

describe("Rollup", () => bundlerSuite("Rollup", withEsbuild, ROLLUP));
describe("esbuild", () => bundlerSuite("esbuild", withEsbuild, ESBUILD));
describe("Vite", () => bundlerSuite("Vite and Vitest", { heavy: ["vite"] }, VITE));
describe("Rolldown", () => bundlerSuite("Rolldown", { heavy: ["rolldown"] }, ROLLDOWN));
describe("webpack", () => bundlerSuite("webpack", { heavy: ["webpack"] }, WEBPACK));
describe("Rspack", () => bundlerSuite("Rspack", { heavy: ["@rspack/core"] }, RSPACK));
describe("funq/loader in webpack", () => bundlerSuite("webpack with swc-loader", withSwc, WEBPACK));
describe("funq/loader in Rspack", () => bundlerSuite("webpack with swc-loader", withSwc, RSPACK));
