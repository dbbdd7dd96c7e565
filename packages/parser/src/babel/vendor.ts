/* eslint-disable @typescript-eslint/no-require-imports -- only the host's major version is loaded */
import type { ParserOptions } from "@babel/parser";
import type { PluginMap, Vendor } from "./internals.ts";

export type BabelMajor = 7 | 8;

export function loadVendor(major: BabelMajor): Vendor {
  return (major === 8 ? require("#babel-parser-8") : require("#babel-parser-7")) as Vendor;
}

/** Babel 8 has dropped `assert`, and would say so on the console at every parse. */
export function optionsFor(major: BabelMajor, options: ParserOptions): ParserOptions {
  if (major === 7 || !options.plugins) return options;
  const plugins = options.plugins.filter((each) => each !== "deprecatedImportAssert");
  return { ...options, plugins };
}

/** The plugins as Babel's parser keeps them: the first of each name counts. */
export function pluginMap({ plugins }: ParserOptions): PluginMap {
  const map: PluginMap = new Map();
  for (const plugin of plugins ?? []) {
    const [name, options = {}] = typeof plugin === "string" ? [plugin] : plugin;
    if (!map.has(name)) map.set(name, { ...options });
  }
  if (map.get("importAttributes")?.deprecatedAssertSyntax) map.set("deprecatedImportAssert", {});
  return map;
}
