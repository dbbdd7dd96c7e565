import type { Keyword, KeywordOptions, QuoteKind } from "../ast.ts";

export type ImportMapEntry =
  | Keyword
  | (Omit<KeywordOptions, "traits"> & { keyword: Keyword; traits?: string | string[] })
  | { quote: QuoteKind }
  | { plugin: string };

/** The `"funq"` key of a package.json, and the options of the preset and of `compile`. */
export interface Settings {
  importMap?: Record<string, Record<string, ImportMapEntry>>;
  ambient?: string[] | Record<string, ImportMapEntry>;
  checks?: boolean;
  info?: boolean;
  unchecked?: "allow" | "warn" | "error";
}

/** The settings in force for one file, checked and with their defaults. */
export interface Project extends Required<Pick<Settings, "checks" | "info" | "unchecked">> {
  /** The folder of the package.json with the settings, or else of the nearest package.json. */
  root: string;
  /** Changes when anything that decides the output changes; for hosts' caches. */
  cacheKey: string;
  /** The files that the settings came from; for hosts' watchers. */
  dependencies: string[];
}
