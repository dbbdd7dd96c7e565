// Runs zod's tests in a project.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { tools } from "../project.js";

const config = fileURLToPath(new URL("vitest.config.js", import.meta.url));

/**
 * Gives the `tests` by name, each with `passed`, `file`, `message` and `violation`, the
 * `fileErrors` of the files that failed outside any test, and funq's `warnings`.
 */
export async function runVitest(dir) {
  const report = join(dir, "report.json");
  const places = join(dir, "places.txt");
  rmSync(report, { force: true });
  writeFileSync(places, "");
  const args = [
    "run",
    "--root",
    dir,
    "--config",
    config,
    "--configLoader=native",
    "--reporter=json",
    `--outputFile=${report}`,
  ];
  const child = spawn(process.execPath, [join(tools, "vitest/vitest.mjs"), ...args], {
    cwd: dir,
    stdio: ["ignore", "ignore", "pipe"],
  });
  const [stderr] = await Promise.all([text(child.stderr), once(child, "close")]);
  if (!existsSync(report)) throw new Error(`Vitest wrote no report.\n${stderr}`);

  const [tests, fileErrors] = [new Map(), new Map()];
  for (const { name, message, assertionResults } of JSON.parse(readFileSync(report, "utf8"))
    .testResults) {
    const file = relative(dir, name);
    if (message) fileErrors.set(file, message);
    for (const [index, { fullName, status, failureMessages, meta }] of assertionResults.entries()) {
      // The number tells apart the tests of one name.
      tests.set(`${file} #${index + 1} ${fullName}`, {
        passed: status === "passed",
        file,
        message: failureMessages?.[0],
        violation: meta.violation,
      });
    }
  }
  return { tests, fileErrors, warnings: readFileSync(places, "utf8").split("\n").filter(Boolean) };
}
