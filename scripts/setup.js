// Lets `npm start`, `npm test` and `npm run bench` work in a fresh clone: installs, then builds.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

const cwd = new URL("..", import.meta.url);
const installed = existsSync(new URL("node_modules/.package-lock.json", cwd));

// Installing runs `prepare`, which builds. Its output goes to stderr, to keep stdout the program's.
execSync(installed ? "npm run --silent build" : "npm ci --include=dev", {
  cwd,
  stdio: ["ignore", 2, 2],
});
