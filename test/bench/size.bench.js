// What checks add to a bundle: ported rxjs, minified and gzipped, over plain rxjs.
import { execFileSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import funq from "funq/unplugin";
import { makePlain, makePort, root, SETTINGS } from "../real/project.js";
import { report } from "./harness.js";

/** All of the library's exports, with funq's runtime. */
async function kilobytes(dir) {
  const { outputFiles } = await build({
    entryPoints: [join(dir, "src/index.ts")],
    bundle: true,
    minify: true,
    write: false,
    format: "esm",
    plugins: [funq.esbuild()],
    logLevel: "error",
  });
  return gzipSync(outputFiles[0].contents).length / 1000;
}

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
