import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { ESBUILD, ROLLUP } from "./suites.js";
import { documented, hostProject, script, succeed } from "./support.js";

const packages = { quick: ["rollup", "esbuild"] };

function bundle(heading, build, files, minify) {
  const dir = hostProject({ ...documented(heading), ...files }, packages);
  const prelude = `import config from "./${heading.toLowerCase()}.config.js"; const minify = ${minify};`;
  script(prelude + build, dir);
  const { stdout } = succeed(process.execPath, ["out/main.js"], dir);
  return { stdout, code: readFileSync(join(dir, "out/main.js"), "utf8") };
}

test("a bundle with `fun` and `multi` carries at most 6 kB of runtime, gzipped", () => {
  const main = `import { fun, multi } from "funq";
    class Ship {}
    fun twice(n: number): number { return n * 2; }
    multi fun size(ship: Ship) { return 1; }
    multi fun size(text: string) { return twice(text.length); }
    console.log(size(new Ship()), size("abc"));`;
  const [whole, own] = ["", 'config.external = ["funq"];'].map((change) =>
    bundle("esbuild", change + ESBUILD, { "src/main.js": main }, true),
  );
  expect(whole.stdout).toBe("1 6\n");
  expect(gzipSync(whole.code).length - gzipSync(own.code).length).toBeLessThanOrEqual(6000);
});

test("Rollup drops an exported `fun` that is not used", () => {
  const files = {
    "src/main.js": 'import { kept } from "./lib.js"; console.log(kept(1));',
    "src/lib.js": `import { fun } from "funq";
      export fun kept(n: number) { return n + 1; }
      export fun dropped(names: string[], :width: number where width > 0 = 1): string { return "unused"; }`,
  };
  const { stdout, code } = bundle("Rollup", ROLLUP, files, false);
  expect(stdout).toBe("2\n");
  expect(code).not.toMatch(/dropped|unused|width/);
});

test("the plugin's options override settings, and choose the files", () => {
  const files = {
    "esbuild.config.js": `import funq from "funq/unplugin";
      export default {
        entryPoints: ["src/main.js"], outfile: "out/main.js", bundle: true, loader: { ".js": "jsx" },
        jsxFactory: "String",
        plugins: [funq.esbuild({ ambient: ["qw"], exclude: "**/plain.js" })],
      };`,
    "src/main.js": 'import "./plain.js"; console.log(qw[a b].join(), <p />);',
    "src/plain.js": 'globalThis.qw = ["global"]; console.log(qw[0]);',
  };
  expect(bundle("esbuild", ESBUILD, files, false).stdout).toBe("global\na,b p\n");
});
