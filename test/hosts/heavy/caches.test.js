// After an edit to a file that only lends a type, no cache gives the old check.
import { borrowingProject, missedEdits, PROBE } from "../lenders.js";
import { documented } from "../support.js";
import { WEBPACKS } from "./webpacks.js";

const watches = false;

const webpacks = Object.entries(WEBPACKS).filter(([name]) => !name.includes("Rspack"));

test.each(webpacks)("webpack's disk cache, with %s", (_name, { setup, packages, binary }) => {
  const host = `${setup}
    const cache = { type: "filesystem", cacheDirectory: process.cwd() + "/.cache" };
    const run = () => new Promise((resolve, reject) => {
      const compiler = bundle({ ...config, cache });
      compiler.run((error, stats) => compiler.close(() => (error ? reject(error) : resolve(stats))));
    });
    await run();
    const { modules } = (await run()).toJson({ all: false, modules: true, cachedModules: true });
    if (modules.find(({ name }) => name === "./src/main.ts").built) throw new Error("Nothing was cached.");
    const latest = async () => {
      const stats = await run();
      return stats.hasErrors() ? "failed " + stats.toString("errors-only") : read("out/main.js");
    };`;
  const options = { watches, binary, except: ["is-fresh"] };
  expect(missedEdits(borrowingProject({}, packages), host, options)).toEqual([]);
});

test("babel-loader's cacheDirectory", () => {
  const { setup, packages, binary } = WEBPACKS["babel-loader"];
  const host = `${setup}
    const latest = () => new Promise((resolve) =>
      bundle({ ...config, cache: false }, (error, stats) => resolve(stats.hasErrors() ? "failed" : read("out/main.js"))),
    );`;
  // While a lender is missing, babel-loader does not use what it has cached.
  const dir = borrowingProject({ "src/late.ts": "", "../common/far.d.ts": "" }, packages);
  expect(missedEdits(dir, host, { watches, binary, except: ["is-fresh"] })).toEqual([]);
});

test("Rollup's cache", () => {
  const host = `import funq from "funq/unplugin";
    import { rollup } from "rollup";
    let cache;
    async function latest() {
      const plugins = [funq.rollup({ stripTypes: true })];
      const bundle = await rollup({ input: "src/main.ts", external: [/^funq/], plugins, cache }).catch(() => null);
      if (!bundle) return "failed";
      cache = bundle.cache;
      return (await bundle.generate({})).output[0].code;
    }`;
  expect(missedEdits(borrowingProject({}, { quick: ["rollup"] }), host, { watches })).toEqual([]);
});

const runner = (...args) => `import { spawnSync } from "node:child_process";
  const latest = () => (spawnSync(process.execPath, ${JSON.stringify(args)}).status ? "failed" : read("seen.txt"));`;

test.each(["jest with SWC", "jest with Babel"])("%s", (heading) => {
  const quick = [
    "jest",
    "babel-jest",
    "@swc/core",
    "@babel/preset-env",
    "@babel/preset-typescript",
  ];
  const workspace = { "../package.json": '{ "workspaces": ["app", "common"] }' };
  const files = { ...documented(heading), ...workspace, "a.test.js": PROBE };
  const only = ["is-plain", "is-outer", "is-two", "is-gained", "is-late", "is-fresh"];
  const host = runner("../node_modules/jest/bin/jest.js", "-i", "--cacheDirectory=.cache");
  expect(missedEdits(borrowingProject(files, { quick }), host, { watches, only })).toEqual([]);
});

test("Vitest's fsModuleCache", () => {
  const files = { ...documented("Vite and Vitest"), "a.test.js": PROBE };
  const dir = borrowingProject(files, { heavy: ["vite", "vitest"] });
  const host = runner(
    "../node_modules/vitest/vitest.mjs",
    "run",
    "--globals",
    "--experimental.fsModuleCache",
  );
  expect(missedEdits(dir, host, { watches, only: ["is-plain", "is-late", "is-fresh"] })).toEqual(
    [],
  );
});
