// What the benchmarks share: loading programs, timing them side by side, and printing ratios.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isDeepStrictEqual } from "node:util";
import { compile } from "funq/compiler";

const root = fileURLToPath(new URL("../..", import.meta.url));

/**
 * Compiles `files` (a name to its source) and imports the first as a real ES module. Each load is
 * code of its own, so contenders share none of the engine's type feedback.
 */
export async function loadModules(files, settings = {}) {
  // Inside the package, so that `funq` and its dependencies resolve.
  const folder = mkdtempSync(join(root, "dist", "bench-"));
  try {
    const sources = Object.entries(files).map(([name, source]) => [join(folder, name), source]);
    // The compiler reads what a file imports, so all the sources are there until it is done.
    for (const [filename, source] of sources) {
      mkdirSync(dirname(filename), { recursive: true });
      writeFileSync(filename, source);
    }
    const outputs = sources.map(([filename, source]) => compile(source, { filename, ...settings }));
    for (const [at, { code }] of outputs.entries()) writeFileSync(sources[at][0], code);
    return await import(pathToFileURL(join(folder, Object.keys(files)[0])).href);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Compiles and imports one JavaScript module, with or without funq's syntax. */
export function load(source, settings) {
  return loadModules({ "main.js": source }, settings);
}

function processorTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function time(action, repeats, ownWork) {
  const [start, processorStart] = [performance.now(), processorTime()];
  for (let count = 0; count < repeats; count++) action();
  const used = ownWork ? processorTime() - processorStart : Infinity;
  return Math.min(performance.now() - start, used) / repeats;
}

/**
 * Times `contenders` (a name to a function that does one batch of work) in interleaved rounds, and
 * gives the fastest batch of each, in milliseconds. A batch repeats until a round has lasted about
 * `roundMs`. Unless `sameResult` is false, all must return equal results. With `ownWork`, for work that
 * this process does all by itself, the time that other processes took the processor is left out.
 */
export function measure(contenders, options = {}) {
  const { rounds = 15, roundMs = 8, sameResult = true, ownWork = false } = options;
  const entries = Object.entries(contenders);
  const results = entries.map(([, action]) => action());
  const odd = results.findIndex((result) => !isDeepStrictEqual(result, results[0]));
  if (sameResult && odd >= 0) {
    throw new Error(`${entries[odd][0]} and ${entries[0][0]} give different results.`);
  }
  const best = Object.fromEntries(
    entries.map(([name, action]) => [name, time(action, 1, ownWork)]),
  );
  for (let round = 0; round < rounds; round++) {
    for (const [name, action] of entries) {
      const repeats = Math.ceil(roundMs / Math.max(best[name], 1e-4));
      best[name] = Math.min(best[name], time(action, repeats, ownWork));
    }
  }
  return best;
}

function cellText(value) {
  if (typeof value !== "number") return value ?? "–";
  return value.toFixed(value >= 100 ? 0 : value >= 10 ? 1 : 2);
}

function verdict({ ratio, atMost, atLeast }) {
  if (atMost !== undefined) return `≤ ${atMost} ${ratio <= atMost ? "met" : "MISSED"}`;
  if (atLeast !== undefined) return `≥ ${atLeast} ${ratio >= atLeast ? "met" : "MISSED"}`;
  return undefined;
}

/**
 * Prints a Markdown table. A row is `{ name, ratio, atMost?, atLeast? }`, and each further key
 * becomes a column. A missed target is shown, and fails nothing.
 */
export function report(title, rows) {
  const fixed = ["name", "ratio", "atMost", "atLeast"];
  const extras = [...new Set(rows.flatMap(Object.keys))].filter((key) => !fixed.includes(key));
  const lines = [
    ["", "ratio", "target", ...extras],
    ...rows.map((row) =>
      [row.name, row.ratio, verdict(row), ...extras.map((key) => row[key])].map(cellText),
    ),
  ];
  const widths = lines[0].map((_, at) => Math.max(3, ...lines.map((line) => line[at].length)));
  const rule = widths.map((width) => "-".repeat(width));
  console.log(`\n## ${title}\n`);
  for (const line of [lines[0], rule, ...lines.slice(1)]) {
    const cells = line.map((cell, at) => (at ? cell.padStart(widths[at]) : cell.padEnd(widths[0])));
    console.log(`| ${cells.join(" | ")} |`);
  }
}
