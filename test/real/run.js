// Ports real libraries to funq, and enforces them as they are, and tests that they still work.
//
//   npm run test:real -- [LIBRARY...] [--verbose] [--keep DIR] [--settings JSON]
//
// --verbose lists what is not checked and each report, --keep leaves the ports in DIR, and --settings replaces
// their funq settings.
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { LIBRARIES } from "./libraries.js";
import { explainPlaces } from "./places.js";
import { ENFORCED, makePlain, makePort, SETTINGS } from "./project.js";
import { groupWarnings, measureShare } from "./share.js";
import { compareWorkload } from "./workload.js";
import { compareSuite } from "./zod/suite.js";

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { verbose: { type: "boolean" }, keep: { type: "string" }, settings: { type: "string" } },
});
const settings = options.settings ? JSON.parse(options.settings) : SETTINGS;
const names = positionals.length > 0 ? positionals : Object.keys(LIBRARIES);
const unknown = names.find((name) => !Object.hasOwn(LIBRARIES, name));
if (unknown) {
  console.error(`There is no ${unknown}. Choose from ${Object.keys(LIBRARIES).join(", ")}.`);
  process.exit(2);
}

/** Gives the problems. */
async function testLibrary(name, dir) {
  const folders = {
    plain: join(dir, `${name}-plain`),
    port: join(dir, name),
    enforced: join(dir, `${name}-enforced`),
  };
  makePlain(name, folders.plain);
  makePlain(name, folders.enforced, ENFORCED);
  const { total, checked, warnings, problems } = measureShare(
    makePort(name, folders.port, settings),
  );
  if (options.verbose) console.log(groupWarnings(warnings).join("\n"));
  if (problems.length > 0) return problems;

  const { leastChecked } = LIBRARIES[name];
  const percent = (100 * checked) / total;
  console.log(
    `${name}: ${checked} of ${total} annotations are fully checked (${percent.toFixed(1)}%)`,
  );
  if (!(percent >= leastChecked)) problems.push(`At least ${leastChecked}% must be fully checked.`);

  makePort(name, folders.port, settings, { exempt: true });
  if (name === "zod") {
    folders.unchecked = join(dir, `${name}-unchecked`);
    makePort(name, folders.unchecked, { ...settings, checks: false });
  }
  const comparison = name === "zod" ? compareSuite(folders) : compareWorkload(name, folders);
  const result = await comparison.catch((error) => ({
    summary: "did not run",
    problems: [error.message],
    warnings: [],
  }));
  console.log(`${name}: ${result.summary}`);
  const places = explainPlaces(name, result.warnings, options.verbose);
  console.log(places.lines.join("\n"));
  return [...problems, ...result.problems, ...places.problems];
}

if (options.keep) mkdirSync(options.keep, { recursive: true });
const dir = realpathSync(options.keep ?? mkdtempSync(join(tmpdir(), "funq-real-")));
let failed = false;
try {
  for (const name of names) {
    const problems = await testLibrary(name, dir);
    for (const problem of new Set(problems)) console.log(`FAIL ${name}: ${problem}`);
    failed ||= problems.length > 0;
  }
} finally {
  if (!options.keep) rmSync(dir, { recursive: true, force: true });
}

// A scenario that failed may have left a timer running.
process.stdout.write("", () => process.exit(failed ? 1 : 0));
