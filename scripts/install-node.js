// Installs the other versions of Node that the slow tests and the benchmarks use, from conda-forge.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const VERSIONS = ["22.22.3", "24.16.0"];
const folder = fileURLToPath(new URL("../test/hosts/tools/node_modules/.node", import.meta.url));

for (const version of VERSIONS) {
  const [major] = version.split(".");
  const prefix = join(folder, major);
  if (existsSync(join(prefix, "bin/node"))) continue;
  const channel = ["--override-channels", "--channel", "conda-forge"];
  const args = ["create", "--quiet", "--yes", "--prefix", prefix, ...channel, `nodejs=${version}`];
  const { error, status } = spawnSync("micromamba", args, { stdio: ["ignore", 2, 2] });
  if (error || status !== 0) {
    console.error(`Node ${major} is missing. Install micromamba, or unpack it at ${prefix}.`);
    process.exit(1);
  }
}
