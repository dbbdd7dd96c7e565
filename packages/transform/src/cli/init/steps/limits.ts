/** Tools in use that funq init cannot set up. */
import { adviceFor } from "../plugins.ts";
import type { Project } from "../project.ts";
import { ifSafe } from "../edit/values.ts";

/** They parse for themselves, and take no plugin for it. */
const READERS = [
  "oxlint",
  "oxfmt",
  "@biomejs/biome",
  "svelte-check",
  "vite-plugin-checker",
  "vite-plugin-dts",
];

const vite = adviceFor({ call: "vite()" });
const OTHER_HOSTS: [config: RegExp, where: string, advice: string][] = [
  [/^(astro|nuxt)\.config\.\w+$/, "its `vite` options", vite],
  [/^electron\.vite\.config\.\w+$/, "each of its parts", vite],
  [/^vitest\.workspace\.\w+$/, "each of its projects", vite],
  [/^rsbuild\.config\.\w+$/, "`tools.rspack`", adviceFor({ call: "rspack()" })],
  [/^vue\.config\.\w+$/, "`configureWebpack`", adviceFor({ call: "webpack()" })],
];

export function tellLimits(project: Project): void {
  for (const [config, where, advice] of OTHER_HOSTS) {
    for (const place of project
      .find(config)
      .filter((name) => !ifSafe(() => project.read(name))?.includes("funq/"))) {
      project.manualSteps.push({ place, reason: `The plugin belongs in ${where}.`, advice });
    }
  }
  for (const name of project.enforce ? [] : READERS.filter((each) => project.dependsOn(each))) {
    project.notes.add(
      `${name} cannot read funq's syntax. Have it ignore the files that use a keyword.`,
    );
  }
  if (project.manifest.workspaces || project.has("pnpm-workspace.yaml")) {
    project.notes.add(
      "The packages of this workspace have configs of their own. Run funq init in each.",
    );
  }
  if (!project.manifest.dependencies?.funq) {
    project.notes.add(
      'Compiled code imports funq. Unless a bundle takes that in, list funq under "dependencies".',
    );
  }
}
