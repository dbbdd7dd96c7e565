/** One key for the settings of a whole workspace, since babel-jest does not say which file it asks about. */
import { createHash } from "node:crypto";
import { isCompileError } from "@funq/parser";
import { currentProject } from "../../pipeline/current-project.ts";
import { workspaceOf } from "../../pipeline/lenders-key.ts";
import { filesBelow, RecentScans } from "../../support/folders.ts";
import { readText } from "../../support/read-source.ts";

const keys = new RecentScans<string>();

function keyOf(manifest: string): string {
  // Its `type` decides how a file loads the runtime, so a package with no settings counts too.
  const text = readText(manifest) ?? "";
  try {
    return manifest + text + (text.includes('"funq"') ? currentProject(manifest).cacheKey : "");
  } catch (error) {
    // It is reported if a file of that package is compiled.
    if (isCompileError(error)) return manifest + text;
    throw error;
  }
}

export function settingsKey(projectRoot: string): string {
  const root = workspaceOf(projectRoot);
  return keys.get(root, () => {
    const all = filesBelow([root]);
    const manifests = all.filter((path) => path.endsWith("/package.json"));
    return [createHash("sha256").update(manifests.map(keyOf).join("\n")).digest("hex"), all.length];
  });
}
