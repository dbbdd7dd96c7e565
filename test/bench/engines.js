// The engines that benchmarks run on besides this Node. They come with the host tests' tools.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../..", import.meta.url));
export const tools = join(root, "test/hosts/tools/node_modules");

/** Installs them if need be, and gives their paths. */
export function otherEngines() {
  for (const script of [["install-tools.js", "test/hosts/tools"], ["install-node.js"]]) {
    execFileSync(process.execPath, script, { cwd: join(root, "scripts") });
  }
  return { "Node 24": join(tools, ".node/24/bin/node"), Bun: join(tools, ".bin/bun") };
}
