// Runs every *.bench.js here, or those named (`npm run bench -- dispatch`), each in its own process.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import { basename } from "node:path";
import { fileURLToPath } from "node:url";

const SUFFIX = ".bench.js";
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
console.log(
  `Node ${process.versions.node}, ${processors.length} × ${processors[0]?.model}, load ${loadavg()[0].toFixed(1)}`,
);
for (const name of asked.length > 0 ? asked : known) {
  const file = fileURLToPath(new URL(name + SUFFIX, folder));
  const { status } = spawnSync(process.execPath, ["--expose-gc", file], { stdio: "inherit" });
  if (status !== 0) {
    console.error(`The benchmark ${name} failed.`);
    process.exitCode = 1;
  }
}
