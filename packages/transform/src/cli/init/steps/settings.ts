/** The `"funq"` key of package.json. */
import { join, relative } from "node:path";
import type { Settings } from "@funq/parser";
import { foldersUp, forward } from "../../../support/folders.ts";
import { readText } from "../../../support/read-source.ts";
import { UnsafeEdit } from "../edit/unsafe.ts";
import { MANIFEST, parseManifest, type Project } from "../project.ts";

const FOR_NEW_PROJECTS: Settings = { arity: "lax", types: "all" };
const REPORTING: Settings = { enforce: true, checks: "report" };

const spelled = (settings: Settings): string =>
  JSON.stringify(settings).slice(1, -1).replace(/[:,]/g, "$& ");

function findSettings({ root }: Project): [name: string, settings: Settings] | [] {
  for (const folder of foldersUp(root)) {
    const settings = parseManifest(readText(join(folder, MANIFEST)))?.funq as Settings | undefined;
    if (settings !== undefined) return [forward(relative(root, join(folder, MANIFEST))), settings];
  }
  return [];
}

function addReporting(
  project: Project,
  holder: string,
  settings: Settings,
  user: string | undefined,
): void {
  if (settings.enforce) return;
  if (holder !== MANIFEST)
    throw new UnsafeEdit(`It takes its settings from ${holder}, as other packages may.`);
  if (settings.checks === false) throw new UnsafeEdit('It has "checks": false.');
  if (user && settings.checks !== "report") {
    throw new UnsafeEdit(
      `${user} uses funq already, and with reporting its checks would no longer throw.`,
    );
  }
  if (user && settings.types === undefined) {
    throw new UnsafeEdit(
      `${user} uses funq already, and would check more of its types if it were enforced.`,
    );
  }
  for (const [key, value] of Object.entries(REPORTING)) project.set(MANIFEST, ["funq", key], value);
}

export function setUpSettings(project: Project): void {
  const user = project.firstUser;
  const [holder, settings] = findSettings(project);
  if (!holder && !user) {
    return project.set(MANIFEST, ["funq"], {
      ...FOR_NEW_PROJECTS,
      ...(project.enforce && REPORTING),
    });
  }
  if (project.enforce) {
    const advice = `If you want that, write in "funq": ${spelled(REPORTING)}`;
    project.attempt(MANIFEST, advice, () =>
      addReporting(project, holder ?? MANIFEST, settings ?? {}, user),
    );
  } else if (!holder) {
    project.notes.add(
      `${user} uses funq already, so no setting is added. React components and Express handlers need the first of: "funq": { ${spelled(FOR_NEW_PROJECTS)} }`,
    );
  }
}
