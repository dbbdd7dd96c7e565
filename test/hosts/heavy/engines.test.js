// Bun and Deno.
import { join } from "node:path";
import { app, APP_OUTPUT, BAD_SOURCE, hostProject, succeed } from "../support.js";

const binary = (name) => join(__dirname, "../tools/node_modules/.bin", name);

/** Neither may look for an update, or keep a cache outside the project. */
function engine(name, args, dir) {
  const env = {
    DENO_NO_UPDATE_CHECK: "1",
    DENO_DIR: join(dir, ".deno"),
    DO_NOT_TRACK: "1",
    BUN_RUNTIME_TRANSPILER_CACHE_PATH: "0",
  };
  return succeed(binary(name), args, dir, env);
}

const MIXED = {
  "main.ts": `import { half } from "./half.ts"; import { Level } from "./plain.ts";
    import { twice } from "./twice.ts"; import old from "./old.cjs";
    const code = (call: () => void) => { try { call(); } catch (error) { return error.code; } };
    console.log([half(4), Level.Low, old.n, old.words, code(() => twice("a"))].join());`,
  "half.ts": 'import { fun } from "funq"; export fun half(n: number) { return n / 2; }',
  "twice.ts": 'import "funq/enforce"; export function twice(n: number) { return n * 2; }',
  "plain.ts": "export enum Level { Low }",
  "old.cjs": 'module.exports = { ...require("./data.json"), words: require("./words.cjs") };',
  "words.cjs": 'const { qw } = require("funq"); module.exports = qw[a b];',
  "data.json": '{ "n": 1 }',
};

const PRELOAD = { "funq.js": 'import "funq/register";' };

describe.each([
  ["bun", ["--no-install", "--preload", "funq/bun"], "tsconfig.json"],
  ["deno", ["run", "-A", "--preload", "./funq.js"], "deno.json"],
])("%s", (name, flags, config) => {
  const run = (files, entry) =>
    engine(name, [...flags, entry], hostProject({ ...PRELOAD, ...files }));

  test("runs the program with every keyword, and keeps its lines", () => {
    const { stdout, stderr } = run(app, "src/main.js");
    expect(stdout).toBe(APP_OUTPUT);
    const line = (file, mark) => app[file].split("\n").findIndex((text) => text.endsWith(mark)) + 1;
    expect(stderr).toContain(`main.js:${line("src/main.js", "the bad call")}:`);
    expect(stderr).toContain(`words.fts:${line("src/words.fts", "the throw")}:`);
  });

  test("runs plain files, enforced ones and CommonJS beside it", () => {
    expect(run(MIXED, "main.ts").stdout).toBe("2,0,1,a,b,argument_type\n");
  });

  test("loads a native addon, and takes types from a package", () => {
    const files = {
      "package.json": JSON.stringify({ type: "module", funq: { types: "all" } }),
      "node_modules/shapes/package.json": '{ "types": "index.d.ts" }',
      "node_modules/shapes/index.d.ts": "export interface Box { side: number }",
      "main.ts": `import { createRequire } from "node:module"; import { fun } from "funq";
        import type { Box } from "shapes";
        fun area(box: Box) { return box.side ** 2; }
        const addon = createRequire(import.meta.resolve("funq"))("oxc-resolver");
        try { area({}); } catch (error) { console.log(typeof addon.sync, error.code); }`,
    };
    expect(run(files, "main.ts").stdout).toBe("function argument_type\n");
  });

  test(`follows ${config}`, () => {
    const compilerOptions = { jsx: "react", jsxFactory: "h", experimentalDecorators: true };
    const main = `import { fun } from "funq";
      fun h(tag: string, ...) { return tag; }
      class A { @((_: object, key: string) => console.log(key, <p />)) m() {} }`;
    const files = { [config]: JSON.stringify({ compilerOptions }), "main.tsx": main };
    expect(run(files, "main.tsx").stdout).toBe("m p\n");
  });

  test("reports a mistake", () => {
    expect(() => run({ "main.js": BAD_SOURCE }, "main.js")).toThrow(
      /main\.js: Unexpected token \(2:9\)[^]*> 2 \| fun f/,
    );
  });
});

test("bun test takes the preload from bunfig.toml", () => {
  const dir = hostProject({
    ...MIXED,
    "bunfig.toml": '[test]\npreload = ["funq/bun"]\n',
    "half.test.ts": `import { expect, test } from "bun:test"; import { q } from "funq"; import { half } from "./half";
      test("refuses", () => expect(() => half(q[4])).toThrow("must be number"));`,
  });
  expect(engine("bun", ["test"], dir).stderr).toMatch(/1 pass\n 0 fail/);
});

test("Bun.build takes the plugin", () => {
  const dir = hostProject({
    ...app,
    "build.js": `import funq from "funq/bun";
      await Bun.build({ entrypoints: ["src/main.js"], outdir: "out", target: "node", plugins: [funq()] });`,
  });
  engine("bun", ["build.js"], dir);
  expect(succeed(process.execPath, ["out/main.js"], dir).stdout).toBe(APP_OUTPUT);
});
