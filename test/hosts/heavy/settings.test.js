// After an edit to a workspace package's settings, its keyword plugin or a file that the plugin loads,
// no cache and no watcher gives the old output.
import { documented, hostProject, script } from "../support.js";

const geo = (funq) => JSON.stringify({ type: "module", funq });
const importMap = { words: { word: { plugin: "./plugin.js" } } };

const FILES = {
  "package.json": '{ "type": "module", "workspaces": ["libs/*"] }',
  "libs/geo/package.json": geo({ importMap }),
  "libs/geo/plugin.js": `import { readFileSync } from "node:fs";
    import { defineKeyword } from "funq/keyword";
    import { middle } from "./middle.js";
    const last = readFileSync(new URL("./last.txt", import.meta.url), "utf8");
    export default defineKeyword({ place: "expression", expand: (context) => (context.expression(), context.source([JSON.stringify("a1" + middle + last)])) });`,
  "libs/geo/middle.js": 'import deep from "./deep.cjs"; export const middle = "b1" + deep;',
  "libs/geo/deep.cjs": 'module.exports = "c1";',
  "libs/geo/last.txt": "d1",
  "libs/geo/plain.ts": "export function half(n: number) { return n / 2; }",
  "libs/geo/main.js": `import { word } from "words";
    import { half } from "./plain.ts";
    let checked = "no";
    try { half("2"); } catch { checked = "yes"; }
    export default (word 0) + " " + checked;`,
};

const EDITS = [
  ["plugin.js", "a1", "a2"],
  ["middle.js", "b1", "b2"],
  ["deep.cjs", "c1", "c2"],
  ["last.txt", "d1", "d2"],
  ["package.json", geo({ importMap }), geo({ importMap, enforce: ["plain.ts"] })],
];

const OUTPUTS = [
  "a1b1c1d1 no",
  "a2b1c1d1 no",
  "a2b2c1d1 no",
  "a2b2c2d1 no",
  "a2b2c2d2 no",
  "a2b2c2d2 yes",
];

/** `host` defines `latest()`, which gives what main.js exports now. It is asked until that changes. */
function expectFresh(dir, host, tries = 1) {
  const { stdout } = script(
    `import { readFileSync, writeFileSync } from "node:fs";
    import { setTimeout } from "node:timers/promises";
    let count = 0;
    const evaluate = async (code) => {
      writeFileSync("out" + ++count + ".mjs", code);
      return (await import("./out" + count + ".mjs")).default;
    };
    ${host}
    const seen = [await latest()];
    for (const [name, from, to] of ${JSON.stringify(EDITS)}) {
      const text = readFileSync("libs/geo/" + name, "utf8").replace(from, to);
      let now = seen.at(-1);
      for (let left = ${tries}; left > 0 && now === seen.at(-1); left--) {
        writeFileSync("libs/geo/" + name, text);
        await setTimeout(200);
        now = await latest();
      }
      seen.push(now);
    }
    console.log(JSON.stringify(seen));
    process.exit();`,
    dir,
  );
  expect(JSON.parse(stdout)).toEqual(OUTPUTS);
}

const PROBE = {
  "libs/geo/a.test.js": `import { writeFileSync } from "node:fs"; import seen from "./main.js";
    test("", () => writeFileSync("seen.txt", seen));`,
};

const runner = (...args) => `import { execFileSync } from "node:child_process";
  const latest = () => (execFileSync(process.execPath, ${JSON.stringify(args)}), readFileSync("seen.txt", "utf8"));`;

test.each(["jest with SWC", "jest with Babel"])("%s", (heading) => {
  const quick = [
    "jest",
    "babel-jest",
    "@swc/core",
    "@babel/preset-env",
    "@babel/preset-typescript",
  ];
  const dir = hostProject({ ...FILES, ...PROBE, ...documented(heading) }, { quick });
  expectFresh(dir, runner("node_modules/jest/bin/jest.js", "-i", "--cacheDirectory=.cache"));
});

test("Vitest's fsModuleCache", () => {
  const files = { ...FILES, ...PROBE, ...documented("Vite and Vitest") };
  const args = [
    "node_modules/vitest/vitest.mjs",
    "run",
    "--globals",
    "--experimental.fsModuleCache",
  ];
  expectFresh(hostProject(files, { heavy: ["vite", "vitest"] }), runner(...args));
});

test("Vite's dev server", () => {
  const host = `import { createServer } from "vite";
    const server = await createServer({ server: { middlewareMode: true, ws: false }, logLevel: "silent" });
    const latest = async () => (await server.ssrLoadModule("/libs/geo/main.js")).default;`;
  expectFresh(
    hostProject({ ...FILES, ...documented("Vite and Vitest") }, { heavy: ["vite"] }),
    host,
    50,
  );
});

test("Rollup's cache", () => {
  const host = `import funq from "funq/unplugin";
    import { transform } from "esbuild";
    import { rollup } from "rollup";
    const types = { transform: (code) => transform(code, { loader: "ts" }).then((result) => result.code) };
    let cache;
    async function latest() {
      const bundle = await rollup({ input: "libs/geo/main.js", external: [/^funq/], plugins: [funq.rollup(), types], cache });
      cache = bundle.cache;
      return evaluate((await bundle.generate({})).output[0].code);
    }`;
  expectFresh(hostProject(FILES, { quick: ["rollup", "esbuild"] }), host);
});

test("webpack's disk cache", () => {
  const host = `import webpack from "webpack";
    const config = {
      mode: "development",
      devtool: false,
      entry: "./libs/geo/main.js",
      experiments: { outputModule: true },
      output: { library: { type: "module" }, filename: "main.js" },
      module: { rules: [{ test: /geo.*s$/, loader: "funq/loader", options: { stripTypes: true } }] },
      cache: { type: "filesystem", cacheDirectory: process.cwd() + "/.cache" },
    };
    async function latest() {
      const compiler = webpack(config);
      await new Promise((resolve) => compiler.run(() => compiler.close(resolve)));
      return evaluate(readFileSync("dist/main.js", "utf8"));
    }`;
  expectFresh(hostProject(FILES, { heavy: ["webpack"] }), host);
});
