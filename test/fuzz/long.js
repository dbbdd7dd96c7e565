// npm run fuzz -- [SECONDS] [FIRST SEED]. Each faulty input is saved, and the exit code is 1.
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import funq from "funq/prettier";
import * as prettier from "prettier";
import { trySeed } from "./oracles.js";

const MUTANTS = 20;
const [seconds = 600, first = Date.now() % 1e9] = process.argv.slice(2).map(Number);
const format = (source, options) => prettier.format(source, { ...options, plugins: [funq] });

// The programs start async functions that nobody awaits.
process.on("unhandledRejection", () => {});

const end = Date.now() + seconds * 1000;
let [seed, faults, folder] = [first, 0];
do {
  const fault = await trySeed(seed++, format, MUTANTS);
  if (!fault) continue;
  faults++;
  folder ??= mkdtempSync(join(tmpdir(), "funq-fuzz-"));
  const path = join(folder, `${fault.seed}-${fault.options.filename}`);
  writeFileSync(path, fault.source);
  writeFileSync(path + ".txt", `${JSON.stringify(fault.options)}\n${fault.error.stack}\n`);
  console.log(`${path}: ${fault.error.message.split("\n")[0]}`);
} while (Date.now() < end);

console.log(`Seeds ${first} to ${seed - 1}, each with ${MUTANTS} mutants: ${faults} faults.`);
process.exitCode = faults > 0 ? 1 : 0;
