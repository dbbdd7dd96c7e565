// Lets `npm start`, `npm test` and `npm run bench` work in a fresh clone: installs, then builds.
import { execSync } from "node:child_process";
import { mkdirSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

function changedAt(path) {
  const stats = statSync(join(root, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  const inside = readdirSync(join(root, path)).map((name) => changedAt(join(path, name)));
  return Math.max(stats.mtimeMs, ...inside);
}

/** The output goes to stderr, to keep stdout the program's. */
function npm(command) {
  execSync(`npm ${command}`, { cwd: root, stdio: ["ignore", 2, 2] });
}

const sources = ["parser", "transform", "runtime"].map((name) => `packages/${name}/src`);
const inputs = [...sources, "scripts", "package.json", "tsconfig.json", "tsdown.config.js"];

// Installing runs `prepare`, which builds, unless npm is set to ignore scripts.
if (!changedAt("node_modules/.package-lock.json")) npm("ci --include=dev");
if (changedAt("dist/compiler.d.ts") < Math.max(...inputs.map(changedAt))) npm("run --silent build");

// An example with a package.json of its own cannot reach this package by name without a link.
const link = join(root, "examples/node_modules/funq");
mkdirSync(dirname(link), { recursive: true });
rmSync(link, { force: true });
symlinkSync(root, link, "junction");
