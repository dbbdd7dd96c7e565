// What "types": "all" costs a cold build of ported rxjs, and how that grows with the project.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { makePort, root, SETTINGS } from "../real/project.js";
import { report } from "./harness.js";

const ROUNDS = 5;
const COPIES = 10;

const PEAK = "process.on('exit', () => console.error(process.resourceUsage().maxRSS))";

/** `funq build`, in a new process. */
function build(cwd) {
  const args = [
    `--import=data:text/javascript,${PEAK}`,
    join(root, "dist/cli.js"),
    "build",
    "src",
    "-o",
    "out",
  ];
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return { ms: performance.now() - start, mb: Number(stderr) / 1024 };
}

execFileSync(process.execPath, ["scripts/install-tools.js", "test/real/tools"], { cwd: root });
const folder = realpathSync(mkdtempSync(join(tmpdir(), "funq-bench-")));
try {
  const projects = {
    local: join(folder, "local"),
    all: join(folder, "all"),
    large: join(folder, "large"),
  };
  makePort("rxjs", projects.local, { ...SETTINGS, types: "local" });
  makePort("rxjs", projects.all);
  makePort("rxjs", projects.large);
  for (let copy = 1; copy < COPIES; copy++) {
    cpSync(join(projects.all, "src"), join(projects.large, "src", `copy${copy}`), {
      recursive: true,
    });
  }

  const runs = { local: [], all: [], large: [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of round < 2 ? ["local", "all", "large"] : ["local", "all"])
      runs[name].push(build(projects[name]));
  }
  const row = (name, [over, under], unit, atMost) => {
    const [top, bottom] = [over, under].map((each) =>
      Math.min(...runs[each].map((run) => run[unit])),
    );
    return {
      name: `${name} (${unit})`,
      ratio: top / bottom,
      atMost,
      measured: top,
      against: bottom,
    };
  };
  report("funq build on ported rxjs", [
    row('"all" over "local"', ["all", "local"], "ms", 1.3),
    row(`${COPIES} copies over one`, ["large", "all"], "ms", 12),
    row(`${COPIES} copies over one`, ["large", "all"], "mb", 12),
  ]);
} finally {
  rmSync(folder, { recursive: true });
}
