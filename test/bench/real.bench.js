// The workloads of test/real on rxjs and immer, enforced as they are, over the same on the plain sources.
import { execFileSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { loadLibrary } from "../real/bundle.js";
import { ENFORCED, makePlain, root } from "../real/project.js";
import { measure, report } from "./harness.js";

execFileSync(process.execPath, ["scripts/install-tools.js", "test/real/tools"], { cwd: root });
const dir = realpathSync(mkdtempSync(join(tmpdir(), "funq-bench-")));

/** One function that runs each scenario that needs no timer. */
async function workload(name, label, settings) {
  const folder = join(dir, `${name}-${label}`);
  makePlain(name, folder, settings);
  const { scenarios } = await import(`../real/workloads/${name}.js`);
  const immediate = [];
  for (const scenario of Object.values(scenarios(await loadLibrary(name, folder)))) {
    const result = scenario();
    if (result instanceof Promise) await result;
    else immediate.push(scenario);
  }
  return () => immediate.forEach((scenario) => scenario());
}

// Both libraries break their own annotations.
const { warn } = console;
console.warn = () => {};
const rows = [];
try {
  for (const name of ["rxjs", "immer"]) {
    const contenders = { plain: await workload(name, "plain") };
    for (const scan of ["all", "sample"])
      contenders[scan] = await workload(name, scan, { ...ENFORCED, scan });
    const { plain, ...times } = measure(contenders, { sameResult: false, rounds: 5, roundMs: 200 });
    for (const [scan, time] of Object.entries(times)) {
      const atMost = scan === "sample" ? 1.3 : undefined;
      rows.push({
        name: `${name}, "scan": "${scan}"`,
        ratio: time / plain,
        atMost,
        "plain ms": plain,
        "enforced ms": time,
      });
    }
  }
} finally {
  console.warn = warn;
  rmSync(dir, { recursive: true, force: true });
}
report("Enforced libraries that only report, over their plain sources", rows);
