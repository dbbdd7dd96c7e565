// Runs every *.bench.js here, or those named (`npm run bench -- dispatch`), each in its own process.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { otherEngines } from "./engines.js";

const SUFFIX = ".bench.js";
const ON_EVERY_ENGINE = ["dispatch", "objects", "signatures"];
const folder = new URL(".", import.meta.url);
const known = readdirSync(folder)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => basename(file, SUFFIX));
const asked = process.argv.slice(2).map((name) => basename(name, SUFFIX));

const unknown = asked.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`There is no benchmark ${unknown.join(", ")}. Choose from: ${known.join(", ")}.`);
  process.exit(2);
}

const processors = cpus();
const own = `Node ${process.versions.node}`;
console.log(`${processors.length} × ${processors[0]?.model}, load ${loadavg()[0].toFixed(1)}`);
for (const name of asked.length > 0 ? asked : known) {
  const file = fileURLToPath(new URL(name + SUFFIX, folder));
  const others = ON_EVERY_ENGINE.includes(name) ? otherEngines() : {};
  for (const [engine, binary] of [[own, process.execPath], ...Object.entries(others)]) {
    console.log(`\n# ${name}, on ${engine}`);
    const { status } = spawnSync(binary, ["--expose-gc", file], { stdio: "inherit" });
    if (status !== 0) {
      console.error(`The benchmark ${name} failed.`);
      process.exitCode = 1;
    }
  }
}
