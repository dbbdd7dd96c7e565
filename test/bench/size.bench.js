// What funq adds to a bundle, minified and gzipped: to small programs, and to ported rxjs.
import { execFileSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { compile } from "funq/compiler";
import funq from "funq/unplugin";
import { makePlain, makePort, root, SETTINGS } from "../real/project.js";
import { report } from "./harness.js";

const SIMPLE = "export fun twice(n: number): number { return n * 2; }";
const MULTI = `${SIMPLE} class Ship {}
  export multi size(ship: Ship) { return 1; }
  multi size(text: string) { return text.length; }`;
const PROGRAMS = {
  "fun on primitives": SIMPLE,
  "fun with Int, where, arrays, a union and an object type": `
    export fun total(items: { qty: Int }[], since?: Date, rate: number | null where rate !== 0 = 1) {}`,
  "fun with named parameters and a tuple": "export fun plot(at: [number, number], :size = 1) {}",
  "fun, and a multi on classes and primitives": MULTI,
  "the same with Int, where, a literal and a shape in the multi": `${MULTI}
    multi size(0) { return 0; }
    multi size(n: Int where n > 0) { return n; }
    multi size(box: { side: number }) { return box.side; }`,
};

async function bundled(options) {
  const common = { bundle: true, minify: true, write: false, format: "esm", logLevel: "error" };
  const { outputFiles } = await build({ ...common, ...options });
  return gzipSync(outputFiles[0].contents).length / 1000;
}

/** All of the library's exports, with funq's runtime. */
const kilobytes = (dir) =>
  bundled({ entryPoints: [join(dir, "src/index.ts")], plugins: [funq.esbuild()] });

const runtimes = [];
for (const [name, source] of Object.entries(PROGRAMS)) {
  const { code } = compile(`import { fun, Int, multi } from "funq"; ${source}`, {
    filename: "main.js",
  });
  const stdin = { contents: code, resolveDir: root };
  const kB = (await bundled({ stdin })) - (await bundled({ stdin, external: ["funq"] }));
  runtimes.push({ name, kB });
}
report("The runtime in a small program's bundle", runtimes);

execFileSync(process.execPath, ["scripts/install-tools.js", "test/real/tools"], { cwd: root });
const folder = realpathSync(mkdtempSync(join(tmpdir(), "funq-bench-")));
try {
  makePlain("rxjs", join(folder, "plain"));
  const plain = await kilobytes(join(folder, "plain"));
  const rows = [];
  for (const [info, atMost] of [
    [true, 2],
    [false, 1.6],
  ]) {
    const dir = join(folder, `info-${info}`);
    makePort("rxjs", dir, { ...SETTINGS, info });
    const kB = await kilobytes(dir);
    rows.push({
      name: `info ${info ? "on" : "off"}`,
      ratio: kB / plain,
      atMost,
      kB,
      "plain kB": plain,
    });
  }
  report('Ported rxjs with "types": "all", minified and gzipped, over plain rxjs', rows);
} finally {
  rmSync(folder, { recursive: true });
}
