/** Which keywords a module specifier gives. */
import { escapeForRegExp } from "../names.ts";
import {
  BASIC_KEYWORDS,
  BUILTIN_WORDS,
  builtinEntry,
  MODIFIERS,
  type Entries,
} from "../vocabulary.ts";
import { folderOf, isAbsolutePath, resolvePath } from "./machine.ts";
import type { Project } from "./types.ts";

const BUILTIN_MODULE = /^(funq|@funq\/runtime)(?:\/(all|modifiers))?$/;
const RELATIVE = /^\.\.?(?:\/|$)/;
const SPELLING = /(?:\/index)?(?:\.(?:[cm]?[jt]s|[jt]sx|fts))?$/;

const BUILTIN_ENTRIES: Entries = new Map(BUILTIN_WORDS.map((word) => [word, builtinEntry(word)]));

export interface KeywordModule {
  entries: Entries;
  /** What an import with no names switches on. */
  bare: readonly string[];
  /** For funq's own modules, the package. */
  runtime?: string;
}

export function isBuiltinModule(specifier: string): boolean {
  return BUILTIN_MODULE.test(specifier);
}

/** One key for every spelling of a path: with any extension or none, and with or without `index`. */
export function moduleKey(specifier: string, base: string): string {
  if (!RELATIVE.test(specifier) && !isAbsolutePath(specifier)) return specifier;
  return resolvePath(base, specifier).replaceAll("\\", "/").replace(SPELLING, "");
}

export function findModule(
  specifier: string,
  project: Project,
  filename: string | undefined,
): KeywordModule | undefined {
  const [, runtime, group] = BUILTIN_MODULE.exec(specifier) ?? [];
  if (runtime) {
    const bare = group === "all" ? BUILTIN_WORDS : group ? MODIFIERS : BASIC_KEYWORDS;
    return { entries: BUILTIN_ENTRIES, bare, runtime };
  }
  if (project.modules.size === 0) return undefined;
  const entries = project.modules.get(
    moduleKey(specifier, filename ? folderOf(filename) : project.root),
  );
  return entries && { entries, bare: [...entries.keys()] };
}

const NAMES_FUNQ = /["'`]@?funq(?:\/(?:runtime|all|modifiers))*["'`]/;
const QUOTE_ATTRIBUTE = /["']\s*with\s*\{[^}]{0,200}quote/;

/** `"."`, `"../"` and `"./index.js"` name a folder without a word of its path. */
const NAMES_A_FOLDER = /["'`][./]*\.(?:\/(?:index[.\w]*)?)?["'`]/;

/** A cheap test on the text: false only if the file can switch nothing on. */
export function mayUseFunq(source: string, { modules, ambient }: Project): boolean {
  if (source.includes("funq") && NAMES_FUNQ.test(source)) return true;
  if (source.includes("quote") && QUOTE_ATTRIBUTE.test(source)) return true;
  for (const key of modules.keys()) {
    if (!isAbsolutePath(key)) {
      if (source.includes(key)) return true;
    } else if (source.includes(key.slice(key.lastIndexOf("/"))) || NAMES_A_FOLDER.test(source)) {
      return true;
    }
  }
  if (ambient.size === 0) return false;
  const words = [...ambient.keys()].map(escapeForRegExp).join("|");
  return new RegExp(`(?<![\\w$])(?:${words})(?![\\w$])`).test(source);
}
