// The shapes that a config may have. «…» is what funq init adds.
import { expectEdits, expectLeft, init } from "./support.js";

const IMPORT = '«import funq from "funq/unplugin";\n\n»';
const AFTER = '«\nimport funq from "funq/unplugin";»';
const REQUIRE = '«const funq = require("funq/unplugin");\n\n»';

describe("Vite's plugin goes into", () => {
  test.each(
    Object.entries({
      "an empty config": `${IMPORT}export default {«\n  plugins: [funq.vite()],\n»};`,
      "a config on one line": `${IMPORT}export default { base: "/"«, plugins: [funq.vite()]» };`,
      "a quoted key": `${IMPORT}export default { "plugins": [«funq.vite(), »a()] };`,
      "a function": `${IMPORT}export default defineConfig(({ mode }) => ({ plugins: [«funq.vite(), »a(mode)] }));`,
      "each result of an async function": `${IMPORT}export default async function (env) {
        const load = () => { return { no: 1 }; };
        if (env.ssr) return { ssr: load()«, plugins: [funq.vite()]» };
        return { plugins: [«funq.vite()»] };
      };`,
      "casts and variables": `${IMPORT}const config = { plugins: [«funq.vite(), »a()] as Plugin[] } satisfies UserConfig;\nexport default config;`,
      "an export by name": `${IMPORT}const config = { plugins: [«funq.vite()»] };\nexport { config as default };`,
      "a list in a variable": `${IMPORT}const plugins = [«funq.vite(), »a()];\nplugins.push(b());\nexport default { plugins };`,
      "a list from elsewhere": `import { plugins } from "./x";${AFTER}\nexport default { «plugins: [funq.vite(), »plugins«]» };`,
      "a list that a call gives": `${IMPORT}export default { plugins: «[funq.vite(), »await load()«]» };`,
      "a filtered list": `${IMPORT}export default { plugins: [«funq.vite(), »dev && a(), ...more].filter(Boolean) };`,
      "both branches": `${IMPORT}export default { plugins: dev ? [«funq.vite(), »a()] : [«funq.vite()»] };`,
      "the object that is spread": `${IMPORT}const base = { plugins: [«funq.vite(), »a()] };\nexport default { ...base, root: "a" };`,
      "an object with a spread that may win": `${IMPORT}export default { «plugins: [funq.vite()], »...(dev && { plugins: [«funq.vite(), »a()] }) };`,
      "a list that another extends, once": `${IMPORT}const base = { plugins: [«funq.vite()»] };\nexport default dev ? base : { plugins: [...base.plugins, a()] };`,
      "a helper's result, once": `${IMPORT}const make = (root) => ({ root«, plugins: [funq.vite()]» });\nexport default dev ? make("a") : make("b");`,
      "one part of a merge": `${IMPORT}export default mergeConfig(preset(), defineConfig({ plugins: [«funq.vite()»] }));`,
      "a file that has the name funq": `«import funq2 from "funq/unplugin";\n\n»const funq = 1;\nexport default { plugins: [«funq2.vite()»] };`,
      "a file that names funq in a comment": `// import funq from "funq/unplugin";\n\n${IMPORT}export default { plugins: [«funq.vite()»] };`,
      "a call of a renamed defineConfig": `import { defineConfig as define } from "vite";${AFTER}\nexport default define({ plugins: [«funq.vite()»] });`,
      "nothing, if it is there": `import f from "funq/unplugin";\nexport default { plugins: [a(), f.vite()] };`,
    }),
  )("%s", (_, text) => expectEdits({ "vite.config.ts": text }));

  test("a new config, if Vite has none", () =>
    expectEdits(
      {
        "vite.config.mjs":
          '«import funq from "funq/unplugin";\n\nexport default {\n  plugins: [funq.vite()],\n};\n»',
      },
      { "package.json": { scripts: { dev: "vite" } } },
    ));

  test("a config that a script names", () =>
    expectEdits(
      { "config/app.js": `${IMPORT}export default { plugins: [«funq.vite()»] };` },
      { "package.json": { scripts: { dev: "vite --config ./config/app.js" } } },
    ));

  test.each([
    "export default mergeConfig(base, { test: {} });",
    "export default (env) => mergeConfig(base(env), { plugins: [a()] });",
    "export default mergeConfig({ test: {} }, base);",
    "export default { ...base, test: {} };",
    "export default { ...base, plugins: [...base.plugins, a()] };",
  ])("Vite's config alone, where Vitest's is: %s", (text) =>
    expectEdits({
      "vite.config.ts": `${IMPORT}export default { plugins: [«funq.vite()»] };`,
      "vitest.config.ts": `import base from "./vite.config.js";\n${text}`,
    }),
  );

  test.each([
    ["^4.0.0", "«, plugins: [funq.vite()]»"],
    ["^5.0.0", ""],
  ])("the projects of Vitest %s that do not extend the root", (vitest, added) =>
    expectEdits(
      {
        "vitest.config.js": `${IMPORT}export default { test: { projects: [
          { extends: true }, { extends: false«, plugins: [funq.vite()]» }, { root: "a"${added} },
        ] }«, plugins: [funq.vite()]» };`,
      },
      { "package.json": { devDependencies: { vitest } } },
    ),
  );
});

describe("the text around an edit stays", () => {
  test.each(
    Object.entries({
      "single quotes and no semicolons": `import a from 'a' // why«\nimport funq from 'funq/unplugin'»\n\n// Docs\nexport default {\n  plugins: [«funq.vite(), »a()],\n}\n`,
      "comments in a list": `${IMPORT}export default {\n  plugins: [ /* all\n  of them */«\n    funq.vite(),»\n    // first\n    a(), // A\n  ],\n};`,
      "a list with only a comment": `${IMPORT}export default {\n  plugins: [\n    // none«\n    funq.vite(),»\n  ],\n};`,
      "a comment after the last property": `${IMPORT}export default {\n    base: "/"«,» // a, b«\n    plugins: [funq.vite()]»\n};`,
      "tabs, CRLF and a byte-order mark": `\uFEFF«import funq from "funq/unplugin";\r\n\r\n»export default {\r\n\tbase: "é",«\r\n\tplugins: [funq.vite()],»\r\n};\r\n`,
      "pragmas and a type's comment": `// @ts-check\n${IMPORT}/** @type {Config} */\nexport default { plugins: [«funq.vite()»] };`,
      "a hashbang and a directive": `#!/usr/bin/env node\n"use strict";\n${REQUIRE}module.exports = { plugins: [«funq.vite()»] };`,
      requires: `const { a } = require("a");«\nconst funq = require("funq/unplugin");»\nmodule.exports = { plugins: [«funq.vite(), »a()] };`,
    }),
  )("%s", (_, text) => expectEdits({ "vite.config.js": text }));

  test("in JSON", () =>
    expectEdits({
      "package.json": `\uFEFF{\r\n\t"name": "a"«,\r\n\t"funq": {\r\n\t\t"arity": "lax",\r\n\t\t"types": "all"\r\n\t},\r\n\t"scripts": {\r\n\t\t"check": "funq check"\r\n\t}»\r\n}`,
      "tsconfig.json": `// Top\n{\n    "compilerOptions": {\n        "strict": true, // Yes\n        /* "noEmit": true, */«\n        "plugins": [{ "name": "funq/typescript" }],»\n    },\n}\n`,
    }));
});

describe("a config is left, with the lines to add, if it", () => {
  test.each([
    ["comes from a call", "export default withTheme({ plugins: [] });", "Only running line 1"],
    [
      "comes from a package",
      'import base from "base";\nexport default base;',
      "Only running line 2",
    ],
    [
      "has a spread that may hold plugins",
      "export default { plugins: [], ...load() };",
      "Only running line 1",
    ],
    ["is reassigned", "let c = {};\nc = load();\nexport default c;", "Only running line 3"],
    [
      "has its plugins replaced",
      "const c = {};\nc.plugins = [];\nexport default c;",
      'Line 2 replaces its "plugins"',
    ],
    ["refers to itself", "const a = b, b = a;\nexport default a;", "Only running line"],
    ["is only passed on", 'export { default } from "base";', "no default export of its own"],
    ["does not parse", "export default {", "It does not parse"],
    ["is not UTF-8", Buffer.from("// \xe9\nexport default {};", "latin1"), "not in UTF-8"],
  ])("%s", async (_, text, reason) => {
    const lines = ['import funq from "funq/unplugin";', "plugins: [funq.vite()]"];
    const { manifest } = await expectLeft(
      "vite.config.js",
      { "vite.config.js": text },
      reason,
      ...lines,
    );
    expect(manifest.funq).toBeDefined();
  });
});

describe("other bundlers", () => {
  test.each(
    Object.entries({
      "rollup.config.js": `${IMPORT}export default [{ input: "a"«, plugins: [funq.rollup()]» }, ...names.map((input) => ({ input, plugins: [«funq.rollup(), »b()] }))];`,
      "rolldown.config.ts": `${IMPORT}export default defineConfig([{ input: "a"«, plugins: [funq.rolldown()]» }]);`,
      "tsdown.config.ts": `${IMPORT}export default defineConfig({ dts: false«, plugins: [funq.rolldown()]» });`,
      "tsup.config.ts": `${IMPORT}export default defineConfig({ clean: true«, esbuildPlugins: [funq.esbuild()]» });`,
      "tsup.config.js": `${IMPORT}export default defineConfig((options) => ({ «esbuildPlugins: [funq.esbuild()], »...options }));`,
      "rspack.config.cjs": `${REQUIRE}module.exports = (env) => ({ plugins: [«funq.rspack(), »new A()] });`,
      "webpack.config.ts": `${IMPORT}export default { mode: "none"«, plugins: [funq.webpack()]» };`,
    }),
  )("%s", (name, text) => expectEdits({ [name]: text }));

  test("a script that calls esbuild", () =>
    expectEdits(
      {
        "tools/make.js": `import * as esbuild from "esbuild";${AFTER}\nconst options = { bundle: true«, plugins: [funq.esbuild()]» };\nawait (dev ? esbuild.context(options) : esbuild.build(options));`,
      },
      {
        "package.json": {
          scripts: { build: "node tools/make.js" },
          devDependencies: { esbuild: "*" },
        },
      },
    ));

  test("webpack's shared part gets the plugin, and ts-loader leaves the check to funq", async () => {
    const { manifest } = await expectEdits(
      {
        "webpack.prod.js":
          'const common = require("./webpack.common");\nmodule.exports = merge(common, { plugins: [] });',
        "webpack.common.js": `${REQUIRE}module.exports = { module: { rules: [
          { use: «{ loader: »"ts-loader"«, options: { transpileOnly: true } }» },
          { loader: "ts-loader"«, options: { transpileOnly: true }» },
          { use: [{ loader: "ts-loader", options: { transpileOnly: ‹false›«true» } }] },
        ] }«, plugins: [funq.webpack()]» };`,
      },
      {
        "package.json": {
          scripts: { build: "webpack -c webpack.prod.js", dev: "webpack serve -c webpack.prod.js" },
        },
      },
    );
    expect(manifest.scripts).toEqual({
      build: "funq check && webpack -c webpack.prod.js",
      dev: "webpack serve -c webpack.prod.js",
    });
  });

  test("babel-loader needs only Babel's preset", () =>
    expectEdits({
      "webpack.config.js": 'export default { module: { rules: [{ loader: "babel-loader" }] } };',
      ".babelrc": '{ "presets": [«"funq/babel", »"@babel/env"] }',
    }));

  test.each([
    ["webpack.config.js", "export default { plugins: load() };", "Only running line 1"],
    [
      "rollup.config.js",
      'import ts from "@rollup/plugin-typescript";\nexport default { plugins: [ts()] };',
      "reads files from the disk",
    ],
    ["astro.config.mjs", "export default {};", "`vite` options"],
  ])("%s is left: %s", (name, text, reason) => expectLeft(name, { [name]: text }, reason));

  test("a config in package.json is not hidden by a new file", async () => {
    const { files, status } = await init({
      "package.json": { scripts: { build: "tsup" }, tsup: { clean: true } },
    });
    expect([status, Object.keys(files)]).toEqual([1, ["package.json"]]);
  });
});
