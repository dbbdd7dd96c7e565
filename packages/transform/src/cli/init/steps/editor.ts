/** The plugin for TypeScript's server, and VS Code's choice of that server. */
import { join } from "node:path";
import { statsOf } from "../../../support/folders.ts";
import { addToList, valuesAt } from "../edit/properties.ts";
import type { Project } from "../project.ts";
import { TSCONFIG, withReferences, type Tsconfig } from "../tsconfig.ts";

const PLUGIN = "funq/typescript";
const ADVICE = `"compilerOptions": { "plugins": [{ "name": "${PLUGIN}" }] }`;
const SETTINGS = ".vscode/settings.json";
const SERVER = "node_modules/typescript/lib";

function addPlugin(project: Project, { name, config }: Tsconfig): void {
  const plugins = config.compilerOptions?.plugins ?? [];
  if (!project.owns(name) || plugins.some((plugin) => plugin.name?.includes("funq"))) return;
  project.editConfig(name, (document, configs) => {
    const keys = ["compilerOptions", "plugins"];
    // A list of its own hides the one that it extends.
    const inherited = valuesAt(document, configs, keys).length > 0 ? [] : plugins;
    const items = [...inherited.map((plugin) => JSON.stringify(plugin)), `{ "name": "${PLUGIN}" }`];
    addToList(document, configs, keys, items.join(", "), "last");
  });
}

/** The server looks for plugins beside itself, so it has to be the project's. */
function setUpVsCode(project: Project): void {
  project.attempt(SETTINGS, `"typescript.tsdk": "${SERVER}"`, () => {
    if (project.open(SETTINGS).mentions(/\.tsdk\b/)) return;
    project.set(SETTINGS, ["typescript.tsdk"], SERVER);
    project.set(SETTINGS, ["typescript.enablePromptUseWorkspaceTsdk"], true);
  });
}

export function setUpEditor(project: Project): void {
  const name = [TSCONFIG, "jsconfig.json"].find((each) => project.has(each));
  if (!name) return;
  const before = project.changes().length;
  project.attempt(name, ADVICE, () =>
    withReferences(project, name).forEach((each) => addPlugin(project, each)),
  );
  const isNew = project.changes().length > before;
  const hasServer = !project.dependsOn("typescript") || project.hasOlder("typescript", 7);
  if (hasServer && project.dependsOn("typescript") && statsOf(join(project.root, ".vscode"))) {
    setUpVsCode(project);
  } else if (isNew) {
    project.notes.add(
      hasServer
        ? "Have your editor use the project's own TypeScript, which loads funq's plugin."
        : "TypeScript 7 loads no editor plugins. For the editor, install TypeScript 6, or see node_modules/funq/docs/tools.md#typescript-7",
    );
  }
}
