/** One key for all that could lend a type, for a cache that does not say which file it asks about. */
import { join } from "node:path";
import { isTypeScriptFile } from "@funq/parser";
import { SourceFile } from "../analyze/modules/source-file.ts";
import { sha } from "../support/disk-cache.ts";
import { filesBelow, foldersUp, RecentScans, statsOf } from "../support/folders.ts";
import { readText } from "../support/read-source.ts";
import { withBases } from "./tsconfigs.ts";

const TSCONFIG = /\/[^/]*tsconfig[^/]*\.json$/;

/** A lock file stands for the types in node_modules. */
const PACKAGING =
  /\/(package(-lock)?\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|(yarn|bun)\.lock)$/;

/** A file that was changed so lately could change again, and keep its time. */
const CLOCK_TICK = 2000;

const keys = new RecentScans<string>();
const roots = new Map<string, string>();
const hashes = new Map<string, { stamp: string; hash: string }>();

function isWorkspace(folder: string): boolean {
  const manifest = join(folder, "package.json");
  if (statsOf(join(folder, "pnpm-workspace.yaml"))) return true;
  return !!statsOf(manifest) && /"workspaces"\s*:/.test(readText(manifest) ?? "");
}

/** Empty for a module that exports nothing, so that an edit to a test leaves the cache alone. */
function hashOf(path: string): string {
  const stats = statsOf(path);
  if (!stats?.isFile()) return "";
  const stamp = [stats.ino, stats.size, stats.ctimeMs].join();
  const known = hashes.get(path);
  if (known?.stamp === stamp) return known.hash;
  const text = readText(path) ?? "";
  const lends = /\bexport\b/.test(text) || new SourceFile(path, text).mayBeAmbient;
  const hash = lends ? sha(`${path}\n${text}`) : "";
  if (Date.now() - stats.ctimeMs > CLOCK_TICK) hashes.set(path, { stamp, hash });
  return hash;
}

/** The root of the workspace that a project is part of, or else its own. */
export function workspaceOf(projectRoot: string): string {
  const root = roots.get(projectRoot) ?? foldersUp(projectRoot).find(isWorkspace) ?? projectRoot;
  roots.set(projectRoot, root);
  return root;
}

/** Covers the workspace that the project is part of, and is empty if that has no TypeScript. */
export function lendersKey(projectRoot: string): string {
  const root = workspaceOf(projectRoot);
  return keys.get(root, () => {
    const all = filesBelow([root]);
    const sources = all.filter(isTypeScriptFile);
    if (sources.length === 0) return ["", all.length];
    const tsconfigs = withBases(all.filter((path) => TSCONFIG.test(path)));
    const packaging = all.filter((path) => PACKAGING.test(path));
    return [sha([...sources, ...tsconfigs, ...packaging].map(hashOf).join("")), all.length];
  });
}
