/** Babel's own config, which babel-jest and babel-loader read too. */
import type { Document } from "../edit/document.ts";
import { addToList } from "../edit/properties.ts";
import { MANIFEST, type Project } from "../project.ts";

const CONFIG = /^(babel\.config\.([cm]?[jt]s|json)|\.babelrc(\.([cm]?js|cts|json))?)$/;

/** Babel merges its configs, so the first is enough. That is the one for the whole project, if there is one. */
export function babelConfigOf(project: Project): string | undefined {
  return project.find(CONFIG).at(-1) ?? (project.manifest.babel ? MANIFEST : undefined);
}

/** Whether a bundler's Babel reads the project's config, which has the preset. */
export function isBabelsJob(project: Project, { text }: Document): boolean {
  return babelConfigOf(project) !== undefined && !/\b(babelrc|configFile)\s*:/.test(text);
}

export function setUpBabel(project: Project): void {
  const name =
    babelConfigOf(project) ??
    (project.commands("babel", "babel-node").length > 0 && "babel.config.json");
  if (!name) return;
  project.attempt(name, 'presets: ["funq/babel"]', () =>
    project.editConfig(name, (document, configs) => {
      if (document.mentions(/^(module:)?@?funq\/(transform\/)?babel$/)) return;
      addToList(
        document,
        configs,
        name === MANIFEST ? ["babel", "presets"] : ["presets"],
        '"funq/babel"',
        "first",
      );
    }),
  );
}
