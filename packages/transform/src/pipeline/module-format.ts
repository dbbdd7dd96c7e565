import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

export type ModuleFormat = "module" | "commonjs";

export function formatByExtension(filename: string): ModuleFormat | undefined {
  if (/\.m[jt]s$/.test(filename)) return "module";
  return /\.c[jt]s$/.test(filename) ? "commonjs" : undefined;
}

/** The `type` of the nearest package.json. */
export function formatByPackage(filename: string): ModuleFormat | undefined {
  const folder = dirname(resolve(filename));
  const manifest = join(folder, "package.json");
  if (!existsSync(manifest))
    return folder === dirname(folder) ? undefined : formatByPackage(folder);
  try {
    const { type } = JSON.parse(readFileSync(manifest, "utf8").trimStart()) as { type?: unknown };
    return type === "module" || type === "commonjs" ? type : undefined;
  } catch {
    // Whatever runs the file will say what is wrong with its package.json.
    return undefined;
  }
}
