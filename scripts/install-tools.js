// Installs a slow test's own packages, in the folder named, unless they are there and current.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

const cwd = new URL(`../${process.argv[2]}/`, import.meta.url);
const changed = (name) => statSync(new URL(name, cwd), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changed("node_modules/.package-lock.json") < changed("package-lock.json")) {
  // Babel 8 asks for a newer Node, and the tests give it one.
  execSync("npm ci --loglevel=error", { cwd, stdio: "inherit" });
}
