// What funq must leave as it found it: other plugins' files, opening comments and input source maps.
import { transformSync as babel } from "@babel/core";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import preset from "funq/babel";
import { compile } from "funq/compiler";
import { transformSync as swc } from "funq/swc";
import ts from "typescript";
import { join } from "node:path";
import { hostProject, script } from "./support.js";

const FUN = 'import { fun } from "funq";';

describe("the comments that open a file", () => {
  const hosts = {
    compile: (source) => compile(source, { filename: "a.tsx" }).code,
    "compile, to JavaScript": (source) =>
      compile(source, { filename: "a.tsx", stripTypes: true }).code,
    Babel: (source) =>
      babel(source, {
        filename: "a.tsx",
        configFile: false,
        presets: [preset, "@babel/preset-typescript"],
      }).code,
  };
  const code = "export fun f(a: number) {}";

  describe.each(Object.entries(hosts))("with %s", (_name, run) => {
    test.each([
      ["a pragma", "/** @jsxImportSource preact */\n", `${FUN}\n${code}`],
      ["several", "// @ts-nocheck\n/** @jest-environment jsdom */\n/*! licence */\n", FUN + code],
      ["a shebang", "#!/usr/bin/env node\n// @ts-nocheck\n", FUN + code],
      ["a directive", '// @ts-nocheck\n"use client";\n', FUN + code],
      ["above another import", "/** About. */\n", `import "a";\n${FUN}${code}`],
      [
        "above a require",
        "// @ts-nocheck\n",
        'const { fun } = require("funq"); fun f(a: number) {}',
      ],
      [
        "when enforced",
        "// @ts-nocheck\n",
        'import "funq/enforce"; export function f(a: number) {}',
      ],
      ["above code", "/** @jsx h */\n", `export const a = 1;\n${FUN}${code}`],
    ])("still open it: %s", (_kind, opening, rest) => {
      const output = run(opening + rest);
      expect(output).toContain("funq/v2");
      expect(output.slice(0, opening.length)).toBe(opening);
      expect(output.split(opening.split("\n").at(-2))).toHaveLength(2);
    });

    test.each(["/** About a. */", "// @ts-expect-error", "/*#__NO_SIDE_EFFECTS__*/"])(
      "but %s stays with its statement",
      (comment) => {
        const output = run(`// Licence\n${comment}\nexport function a() {}\n${FUN}${code}`);
        expect(output).toMatch(/^\/\/ Licence\nimport/);
        expect(output).toContain(`${comment}\nexport function a`);
      },
    );
  });

  test("TypeScript follows the pragma of the output", () => {
    const source = `/** @jsxImportSource preact */\n${FUN}\nexport fun B(p: { n: number }) { return <b />; }`;
    const options = { fileName: "a.tsx", compilerOptions: { jsx: "react-jsx", module: "esnext" } };
    expect(ts.transpileModule(hosts.compile(source), options).outputText).toContain(
      "preact/jsx-runtime",
    );
  });
});

describe("esbuild", () => {
  const files = {
    "package.json": '{ "type": "module", "funq": { "enforce": ["*.ts"] } }',
    "env.js": 'export default "dev";',
    "mode.ts": 'export default "dev" as string;',
    "info.js": 'export { info } from "funq"; export default "dev";',
    "half.js": `${FUN} export default fun (n: number) { return n / 2; }`,
    "checked.ts": "export default function (n: number) {}",
  };
  let results;
  beforeAll(() => {
    const { stdout } = script(
      `import { build } from "esbuild";
      import funq from "funq/unplugin";
      import { readFileSync } from "node:fs";
      const loading = (filter, load) => ({ name: "other", setup: (b) => b.onLoad({ filter }, load) });
      const env = loading(/(env|mode|info)\\.[jt]s$/, () => ({ contents: 'export default "prod"' }));
      const all = loading(/\\.[jt]s$/, ({ path }) => ({ contents: readFileSync(path), loader: "ts" }));
      const virtual = { name: "virtual", setup(b) {
        b.onResolve({ filter: /^raw:/ }, () => ({ path: process.cwd() + "/half.js", namespace: "raw" }));
        b.onLoad({ filter: /./, namespace: "raw" }, () => ({ contents: "from the plugin", loader: "text" }));
      } };
      async function run(contents, plugins, options) {
        const stdin = { contents, resolveDir: "." };
        const config = { stdin, plugins, bundle: true, write: false, format: "esm", packages: "external", logLevel: "silent" };
        const { outputFiles, errors, warnings, metafile } = await build({ ...config, ...options }).catch((error) => error);
        const texts = (messages) => messages.map(({ text }) => text);
        return { code: outputFiles?.[0].text, errors: texts(errors), warnings: texts(warnings), metafile };
      }
      const exporting = (...names) => names.map((name, at) => \`export { default as a\${at} } from "./\${name}";\`).join("");
      const mixed = exporting("env.js", "mode.ts", "info.js", "half.js");
      console.log(JSON.stringify({
        first: await run(mixed, [funq.esbuild(), env]),
        last: await run(mixed, [env, funq.esbuild()]),
        beforeAll: await run(exporting("half.js", "env.js"), [funq.esbuild(), all]),
        afterAll: await run(exporting("half.js", "env.js"), [all, funq.esbuild()]),
        enforcedAfterAll: await run(exporting("checked.ts", "mode.ts"), [all, funq.esbuild()]),
        virtual: await run('export { default } from "raw:";', [funq.esbuild(), virtual]),
        byLoader: await run(exporting("half.js"), [funq.esbuild()], { loader: { ".js": "text" } }),
        byAttribute: await run('export { default } from "./half.js" with { type: "text" };', [funq.esbuild()]),
      }));`,
      hostProject(files, { quick: ["esbuild"] }),
    );
    results = JSON.parse(stdout);
  });

  test.each(["first", "last"])(
    "listed %s, it leaves the files that it does not change",
    (order) => {
      const { code, ...rest } = results[order];
      expect(rest).toEqual({ errors: [], warnings: [] });
      expect(code.match(/"(prod|dev)"/g)).toEqual(['"prod"', '"prod"', '"prod"']);
      expect(code).toContain("funq/v2");
    },
  );

  test("it takes a file with keywords from a later plugin", () => {
    expect(results.beforeAll.code).toContain("funq/v2");
  });

  test("it says when an earlier plugin took a file that it has work in", () => {
    const message = (file) =>
      expect.stringMatching(
        `^\\[esbuild_plugin_order\\]: .* ${file}, .*list funq.esbuild\\(\\) before it`,
      );
    expect(results.afterAll.errors).toContainEqual(message("half.js"));
    expect(results.enforcedAfterAll.warnings).toEqual([message("checked.ts")]);
  });

  test("it leaves what is not loaded as code from the disk", () => {
    expect(results.virtual.code).toContain("from the plugin");
    expect(results.byLoader.code).toContain("export default fun (n: number)");
    expect(results.byAttribute.code).toContain("export default fun (n: number)");
  });
});

describe("a generated file's own source map", () => {
  // Each of its three lines comes from a line of gen.ts, from the 11th on.
  const map = { version: 3, sources: ["gen.ts"], names: [], mappings: "AAUA;AACA;AACA" };
  const code = `${FUN}\nexport fun crash(n: number) {\nthrow new Error("crashed"); }`;
  const inline = `data:application/json;base64,${btoa(JSON.stringify(map))}`;
  const linked = (url) => `${code}\n//# sourceMappingURL=${url}\n`;
  const files = {
    "src/inline.js": linked(inline),
    "src/beside.js": linked("beside.js.map"),
    "src/beside.js.map": JSON.stringify(map),
    "src/bare.js": code,
  };

  function expectOrigin(output) {
    const lines = output.code.split("\n");
    const line = lines.findIndex((text) => text.includes("throw new"));
    const place = { line: line + 1, column: lines[line].indexOf("throw new") };
    expect(originalPositionFor(new TraceMap(output.map), place)).toMatchObject({
      source: expect.stringMatching(/src\/gen\.ts$/),
      line: 13,
    });
  }

  test.each(["inline", "beside"])("is followed by esbuild and SWC: %s", (name) => {
    const dir = hostProject(files, { quick: ["esbuild"] });
    const { stdout } = script(
      `import { build } from "esbuild";
      import funq from "funq/unplugin";
      const config = { entryPoints: ["src/${name}.js"], outdir: "out", sourcemap: true, write: false };
      const [map, code] = (await build({ ...config, plugins: [funq.esbuild()] })).outputFiles;
      console.log(JSON.stringify({ map: map.text, code: code.text }));`,
      dir,
    );
    expectOrigin(JSON.parse(stdout));
    const filename = join(dir, `src/${name}.js`);
    expectOrigin(swc(files[`src/${name}.js`], { filename, sourceMaps: true, swcrc: false }));
  });

  test("is followed by Rollup, from the plugin that loads it", () => {
    const { stdout } = script(
      `import { rollup } from "rollup";
      import funq from "funq/unplugin";
      const loader = { load: () => (${JSON.stringify({ code: linked(inline), map })}) };
      const bundle = await rollup({ input: "src/bare.js", external: /^funq/, plugins: [loader, funq.rollup()] });
      const [{ code, map }] = (await bundle.generate({ sourcemap: true })).output;
      console.log(JSON.stringify({ code, map }));`,
      hostProject(files, { quick: ["rollup"] }),
    );
    expectOrigin(JSON.parse(stdout));
  });
});
