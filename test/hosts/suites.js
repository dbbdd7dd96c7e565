// Tests that the quick and the heavy runs share: one for each version of a host.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import {
  app,
  APP_OUTPUT,
  BAD_SOURCE,
  documented,
  expectAppRuns,
  expectBadSourceReport,
  fileByFile,
  hostProject,
  script,
  succeed,
} from "./support.js";

const PRESETS = [
  "@babel/core",
  "@babel/preset-env",
  "@babel/preset-typescript",
  "@babel/preset-react",
];

/** `from` is "quick" or "heavy". */
export function babelSuite(from, binary = process.execPath) {
  let dir;
  beforeAll(() => (dir = hostProject({ ...app, ...documented("Babel") }, { [from]: PRESETS })));
  beforeEach(() => rmSync(join(dir, "out"), { recursive: true, force: true }));

  function build(options, type) {
    const prelude = `import { transformAsync } from "@babel/core";
      const transform = (source, filename) =>
        transformAsync(source, { filename, sourceMaps: true, ...${JSON.stringify(options)} });`;
    script(fileByFile(prelude, type), dir, binary);
    expectAppRuns(["out/main.js"], dir);
  }
  const env = (modules, targets) => ["@babel/preset-env", { modules, targets }];

  test("as documented", () => build({}));

  test("listed last, to CommonJS", () => {
    const presets = [env("commonjs", "node 20"), "@babel/preset-typescript", "funq/babel"];
    build({ configFile: false, presets }, "commonjs");
  });

  test("listed first, for an old browser, minified", () => {
    const presets = ["funq/babel", env(false, "chrome 60"), "@babel/preset-typescript"];
    build({ configFile: false, minified: true, presets });
  });

  test("beside preset-react, in either order", () => {
    const source = `import { fun, qq } from "funq";
      const React = { createElement: (tag, props, ...children) => typeof tag === "string" ? children.join("") : tag(props) };
      fun Hello(:name: string, ...) { return <p>{qq[hello \${name}]}</p>; }
      console.log(<Hello name="ada" />);`;
    const { stdout } = script(
      `import { transformSync } from "@babel/core";
      import { writeFileSync } from "node:fs";
      let count = 0;
      const presets = ["funq/babel", "@babel/preset-typescript", ["@babel/preset-react", { runtime: "classic", development: false }]];
      for (const filename of ["a.jsx", "a.tsx"]) for (const order of [presets, presets.toReversed()]) {
        const { code } = transformSync(${JSON.stringify(source)}, { filename, configFile: false, presets: order });
        writeFileSync(++count + ".js", code);
        await import("./" + count + ".js");
      }`,
      dir,
      binary,
    );
    expect(stdout).toBe("hello ada\n".repeat(4));
  });

  test("reports a mistake with its code, place and one frame", () => {
    const { stdout } = script(
      `import { transformSync } from "@babel/core";
      try { transformSync(${JSON.stringify(BAD_SOURCE)}, { filename: "src/main.js" }); }
      catch (error) { console.log(error.code, JSON.stringify(error.loc), error.stack); }`,
      dir,
      binary,
    );
    expectBadSourceReport(stdout);
    expect(stdout).toContain('{"line":2,"column":9');
  });
}

const COMMONJS = {
  "package.json": "{}",
  "main.js": `const { fun } = require("funq");
    const { twice } = require("./twice.cts");
    const data = require("./data");
    fun show(n: number) { console.log(n, require.main === module, typeof require.cache); }
    show(twice(data.n));
    import("./uses.mjs");
    return;`,
  "data.js": "exports.n = 21;",
  "twice.cts": 'import { fun } from "funq"; export fun twice(n: number): number { return n * 2; }',
  "words.cjs": 'const { qw } = require("funq"); const words = qw[a b]; module.exports = { words };',
  "uses.mjs": `import { twice } from "./twice.cts"; import { words } from "./words.cjs";
    console.log(twice(1), words.join());`,
};

const TYPESCRIPT = {
  "package.json": "{}",
  "main.ts": `import { Level } from "./level.js";
    import { name } from "./lib";
    import type { Missing } from "./nowhere";
    import { fun } from "funq";
    async fun show(level: Level) { console.log(Level[level], name); }
    await show(Level.High);`,
  "level.ts": "export enum Level { Low, High }",
  "lib/index.ts": 'export const name: string = "lib";',
};

export function nodeSuite(binary = process.execPath) {
  const ways = {
    "funq/register": ["--import", "funq/register"],
    "funq run": ["node_modules/funq/dist/cli.js", "run"],
  };

  describe.each(Object.entries(ways))("%s", (_name, way) => {
    test("runs the program", () =>
      expectAppRuns([...way, "src/main.js"], hostProject(app), binary));

    test("runs CommonJS, and imports it by name", () => {
      const { stdout, stderr } = succeed(binary, [...way, "main.js"], hostProject(COMMONJS));
      expect({ stdout, stderr }).toEqual({ stdout: "42 true object\n2 a,b\n", stderr: "" });
    });

    test("runs TypeScript as TypeScript resolves it, in a package of no type", () => {
      const { stdout } = succeed(binary, [...way, "main.ts"], hostProject(TYPESCRIPT));
      expect(stdout).toBe("High lib\n");
    });

    test("compiles what a .cts file requires", () => {
      const main = `import { words } from "./words.cjs";
        console.log(words.join() as string, require("./twice.cts").twice(2), require.main === module);`;
      const dir = hostProject({
        ...COMMONJS,
        "package.json": '{ "type": "module" }',
        "main.cts": main,
      });
      expect(succeed(binary, [...way, "main.cts"], dir).stdout).toBe("a,b 4 true\n");
    });

    test("checks a plainly imported interface, and says how to import one that it cannot find", () => {
      const cwd = hostProject({
        "main.ts": `import "funq"; import { Shape } from "./shape.js"; fun f(shape: Shape) {}
          try { f({ sides: "3" }); } catch (error) { console.log(error.code); }
          await import("./lost.ts");`,
        "shape.ts": "export interface Shape { sides: number }",
        "lost.ts": 'import "funq"; import { Shape } from "./untyped.js"; fun f(shape: Shape) {}',
        "untyped.js": "export {};",
      });
      const { stdout, stderr } = spawnSync(binary, [...way, "main.ts"], { cwd, encoding: "utf8" });
      expect(stdout).toBe("argument_type\n");
      expect(stderr).toContain("If Shape is only a type, write `import type { Shape }`");
    });

    test("reports a mistake in an imported file", () => {
      const cwd = hostProject({ "start.js": 'import "./main.js";', "main.js": BAD_SOURCE });
      const { status, stderr } = spawnSync(binary, [...way, "start.js"], { cwd, encoding: "utf8" });
      expect(status).toBe(1);
      expectBadSourceReport(stderr);
    });
  });

  test("funq/register compiles the files of a worker thread", () => {
    const dir = hostProject({
      "main.js": 'import { Worker } from "node:worker_threads"; new Worker("./work.ts");',
      "work.ts": 'import { q } from "funq"; console.log(q[worker] as string);',
    });
    expect(succeed(binary, ["--import", "funq/register", "main.js"], dir).stdout).toBe("worker\n");
  });

  test("funq/register loads through --require too", () => {
    const args = ["--require", "funq/register", "src/main.js"];
    expect(succeed(binary, args, hostProject(app)).stdout).toBe(APP_OUTPUT);
  });
}

export const ROLLUP = `
  const { rollup } = await import("rollup");
  const { transform } = await import("esbuild");
  const minifier = { renderChunk: (code) => transform(code, { minify, sourcemap: true }) };
  const plugins = minify ? [...config.plugins, minifier] : config.plugins;
  await (await rollup({ ...config, plugins })).write(config.output);`;

export const ESBUILD = `await (await import("esbuild")).build({ ...config, minify, logLevel: "silent" });`;

/**
 * `build` is a script that bundles to out/main.js with the documented `config`, minifies if `minify`,
 * and throws on a failure.
 */
export function bundlerSuite(heading, packages, build) {
  const configName = () => Object.keys(documented(heading))[0];
  function bundle(files, minify) {
    const dir = hostProject({ ...files, ...documented(heading) }, packages);
    const { stdout } = script(
      `import config from "./${configName()}";
      const minify = ${minify};
      try { ${build} } catch (error) { console.log(error.message, error.frame ?? "", error.loc ? error.loc.line + ":" + error.loc.column + " " + error.id : ""); }`,
      dir,
    );
    return { dir, failure: stdout };
  }

  test.each([
    ["builds the program", false],
    ["builds it minified", true],
  ])("%s", (_name, minify) => {
    const { dir, failure } = bundle(app, minify);
    expect(failure).toBe("");
    expectAppRuns(["out/main.js"], dir);
  });

  test("reports a mistake", () => {
    expectBadSourceReport(bundle({ "src/main.js": BAD_SOURCE }, false).failure);
  });
}
