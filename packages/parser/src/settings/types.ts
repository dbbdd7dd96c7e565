import type { BuiltinQuote, Keyword, KeywordOptions, QuoteKind } from "../ast.ts";
import type { Entries } from "../vocabulary.ts";

type WrittenOptions = Omit<KeywordOptions, "traits"> & { traits?: string | string[] };

export type ImportMapEntry =
  | Keyword
  | BuiltinQuote
  | (WrittenOptions & { keyword: Keyword })
  | { quote: QuoteKind }
  | (WrittenOptions & { plugin: string });

/** The `"funq"` key of a package.json, and the options of the preset and of `compile`. */
export interface Settings {
  importMap?: Record<string, Record<string, ImportMapEntry>>;
  ambient?: string[] | Record<string, ImportMapEntry>;
  checks?: boolean | "report";
  /** The files whose plain functions are checked: all, or globs from the package.json. */
  enforce?: boolean | string | string[];
  scan?: "all" | "sample";
  info?: boolean;
  unchecked?: "allow" | "warn" | "error";
  arity?: "strict" | "lax";
  types?: "local" | "all";
}

/** The settings in force for one file, checked and with their defaults. */
export interface Project extends Required<
  Omit<Settings, "importMap" | "ambient" | "enforce" | "types">
> {
  /** Its default depends on whether the file is enforced. */
  types?: Settings["types"];
  /** Whether the setting takes in this file. */
  enforce: boolean;
  /** The folder of the package.json with the settings, or else of the nearest package.json. */
  root: string;
  /** Changes when anything that decides the output changes; for hosts' caches. */
  cacheKey: string;
  /** The files that the settings came from; for hosts' watchers. */
  dependencies: string[];
  /** The import map, by the `moduleKey` of each module. */
  modules: ReadonlyMap<string, Entries>;
  ambient: Entries;
}
