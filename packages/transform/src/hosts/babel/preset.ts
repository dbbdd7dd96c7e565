/** `funq/babel`: the preset, for Babel 7 and 8. */
import { statSync } from "node:fs";
import { join } from "node:path";
import type { Project, Settings } from "@funq/parser";
import { version } from "../../../package.json" with { type: "json" };
import { currentProject } from "../../pipeline/current-project.ts";
import { lendersKey } from "../../pipeline/lenders-key.ts";
import { loadPeer } from "../../support/peers.ts";
import { funqPlugin, type BabelApi } from "./plugin.ts";
import { settingsKey } from "./settings-key.ts";

type Preset = (api: object, options: object, dirname: string) => object;

function projectIn(folder: string, settings?: Settings): Project {
  return currentProject(join(folder, "package.json"), settings);
}

function cacheKeyOf({ cacheKey, root }: Project): string {
  return version + cacheKey + settingsKey(root) + lendersKey(root);
}

function stampOf(path: string): number | undefined {
  return statSync(path, { throwIfNoEntry: false })?.ctimeMs;
}

/** The TypeScript preset goes by a file's extension, and does not know `.fts`. */
const ftsPreset: Preset = (api, _options, dirname) =>
  loadPeer<{ default: Preset }>("@babel/preset-typescript", "A .fts file", dirname).default(
    api,
    { ignoreExtensions: true },
    dirname,
  );

function preset(host: object, settings: Settings = {}, dirname: string = process.cwd()): object {
  const api = host as BabelApi & { addExternalDependency?(path: string): void };
  api.assertVersion("^7.0.0 || ^8.0.0");
  const project = projectIn(dirname, settings);
  const { dependencies } = project;
  // Babel asks this again for every file, so it has to be cheap.
  api.cache.using(() => dependencies.map(stampOf).join());
  for (const path of dependencies) api.addExternalDependency?.(path);
  return {
    // Hosts that cache on disk hash the options of each plugin. No other host pays for the key.
    plugins: [[funqPlugin, { settings, cacheKey: { toJSON: () => cacheKeyOf(project) } }]],
    overrides: [
      {
        test: (filename?: string) => filename?.endsWith(".fts"),
        presets: [(api: object) => ftsPreset(api, {}, dirname)],
      },
    ],
  };
}

// babel-jest keys its cache on the JSON of a config whose presets have not been called.
Object.assign(preset, { toJSON: () => cacheKeyOf(projectIn(process.cwd())) });

export default preset;
