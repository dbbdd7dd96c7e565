import { createRequire } from "node:module";
import { join } from "node:path";
import { userError } from "./errors.ts";

/** Loads an optional peer dependency, from the user's project or else from beside funq. */
export function loadPeer<T>(name: string, neededBy: string, folder = process.cwd()): T {
  for (const from of [join(folder, "package.json"), import.meta.url]) {
    const load = createRequire(from);
    let path: string;
    try {
      path = load.resolve(name);
    } catch {
      continue;
    }
    return load(path) as T;
  }
  throw userError(
    "peer_missing",
    `${neededBy} needs the package "${name}". Install it: npm install --save-dev ${name}`,
  );
}
