/** Prettier's list of plugins. */
import { join, relative } from "node:path";
import { foldersUp } from "../../../support/folders.ts";
import { readText } from "../../../support/read-source.ts";
import { namesMatching } from "../draft.ts";
import { addToList } from "../edit/properties.ts";
import { UnsafeEdit } from "../edit/unsafe.ts";
import { addToYamlList } from "../edit/yaml.ts";
import { MANIFEST, parseManifest, type Project } from "../project.ts";

const PLUGIN = "funq/prettier";
const CONFIG = /^(\.prettierrc(\.(json5?|ya?ml|toml|[cm]?[jt]s))?|prettier\.config\.[cm]?[jt]s)$/;

/** These replace the parsers that funq's plugin does, and Prettier uses only the last. */
const RIVAL =
  /[\w@/-]*prettier-plugin-(tailwindcss|sort-imports|organize-imports|jsdoc)|@prettier\/plugin-oxc/;

function configsIn(folder: string): string[] {
  const inManifest = parseManifest(readText(join(folder, MANIFEST)))?.prettier;
  return (inManifest ? [MANIFEST] : namesMatching(folder, CONFIG)).map((name) =>
    join(folder, name),
  );
}

function setUpConfig(project: Project, name: string): void {
  const text =
    name === MANIFEST ? JSON.stringify(project.manifest.prettier) : (project.read(name) ?? "{}");
  if (/^[^#\n]*funq\/(parser\/)?prettier/m.test(text.replace(/^\s*\/\/.*/gm, ""))) return;
  if (project.hasOlder("prettier", 3, 6)) throw new UnsafeEdit("funq needs Prettier 3.6 or later.");
  const rival = RIVAL.exec(text)?.[0];
  if (rival) {
    throw new UnsafeEdit(
      `Prettier cannot use both funq's plugin and ${rival} on one file. Give funq its own files in "overrides".`,
    );
  }
  if (name.endsWith(".toml")) throw new UnsafeEdit("funq init does not edit it.");
  if (/\.ya?ml$/.test(name) || (name === ".prettierrc" && !/^\s*(\{|\/[/*])/.test(text))) {
    return project.write(name, addToYamlList(text, "plugins", PLUGIN));
  }
  const keys = name === MANIFEST ? ["prettier", "plugins"] : ["plugins"];
  project.editConfig(name, (document, configs) =>
    addToList(document, configs, keys, `"${PLUGIN}"`, "last"),
  );
}

export function setUpPrettier(project: Project): void {
  const own = project.manifest.prettier ? MANIFEST : project.find(CONFIG)[0];
  if (!own && !project.dependsOn("prettier")) return;
  const name = own ?? ".prettierrc";
  project.attempt(name, `"plugins": ["${PLUGIN}"]`, () => {
    // A new config would hide the one above.
    const outer = own ? undefined : foldersUp(project.root).flatMap(configsIn)[0];
    if (outer)
      throw new UnsafeEdit(`Prettier takes its config from ${relative(project.root, outer)}.`);
    setUpConfig(project, name);
  });
}
