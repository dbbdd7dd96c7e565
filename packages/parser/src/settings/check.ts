/** Checks settings as a user wrote them, and turns the import map into entries. */
import type { KeywordOptions } from "../ast.ts";
import { suggest } from "../errors/suggest.ts";
import { isName } from "../names.ts";
import {
  BUILTIN_WORDS,
  builtinEntry,
  isOneOf,
  KEYWORDS,
  QUOTE_KINDS,
  type Entries,
  type Entry,
} from "../vocabulary.ts";
import { isBuiltinModule, moduleKey } from "./modules.ts";
import { choice, CHOICES, OPTION_KEYS, readOption, shown, type Refuse } from "./options.ts";
import type { Project } from "./types.ts";

export const SETTING_KEYS = [
  "importMap",
  "ambient",
  "checks",
  "info",
  "unchecked",
  "arity",
  "types",
  "enforce",
  "scan",
] as const;
const ENTRY_KINDS = ["keyword", "quote", "plugin"] as const;
const UNCHECKED = ["allow", "warn", "error"] as const;

export type Checked = Partial<
  Omit<Project, "root" | "cacheKey" | "dependencies" | "enforce"> & { enforce: string[] }
>;

/** Where settings were written. */
export interface Origin {
  /** The folder that their paths start from. */
  base: string;
  /** A dependency's settings may not run code at compile time. */
  mayLoadPlugins: boolean;
  refuse(path: string[], problem: string): never;
}

function fieldsOf(value: unknown, refuse: Refuse): [string, unknown][] {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    refuse(`must be an object, not ${shown(value)}.`);
  }
  return Object.entries(value).filter(([, field]) => field !== undefined);
}

function checkEntry(value: unknown, path: string[], origin: Origin): Entry {
  const at =
    (...keys: string[]): Refuse =>
    (problem) =>
      origin.refuse([...path, ...keys], problem);
  if (typeof value === "string") return builtinEntry(choice(value, BUILTIN_WORDS, at()));

  const fields = new Map(fieldsOf(value, at()));
  const known = [...ENTRY_KINDS, ...OPTION_KEYS];
  for (const key of fields.keys()) {
    if (!isOneOf(known, key)) at(key)(`does not exist. ${suggest(key, known)}`);
  }
  const [kind, other] = ENTRY_KINDS.filter((each) => fields.has(each));
  if (!kind || other) return at()('must have exactly one of "keyword", "quote" and "plugin".');

  const main = fields.get(kind);
  const options: KeywordOptions = {};
  fields.delete(kind);
  for (const [key, option] of fields) {
    if (kind === "quote") at(key)("is an option of keywords, not of quote operators. Remove it.");
    Object.assign(options, readOption(key, option, at(key)));
  }
  if (kind === "quote") return { kind, quote: choice(main, QUOTE_KINDS, at(kind)), builtin: null };
  if (kind === "keyword") return { kind, keyword: choice(main, KEYWORDS, at(kind)), options };
  if (typeof main !== "string" || main === "") {
    return at(kind)(`must be the path or the name of a module, not ${shown(main)}.`);
  }
  return { kind, plugin: main, base: origin.mayLoadPlugins ? origin.base : null, options };
}

function checkEntries(value: unknown, path: string[], origin: Origin): Entries {
  const fields = fieldsOf(value, (problem) => origin.refuse(path, problem));
  return new Map(
    fields.map(([name, entry]) => {
      if (!isName(name) && name !== "default") {
        origin.refuse([...path, name], "is not a name that a file can import. Rename it.");
      }
      return [name, checkEntry(entry, [...path, name], origin)];
    }),
  );
}

function checkAmbient(value: unknown, origin: Origin): Entries {
  if (!Array.isArray(value)) return checkEntries(value, ["ambient"], origin);
  const refuse: Refuse = (problem) => origin.refuse(["ambient"], problem.replace("be", "list"));
  const words = value.map((word) => choice(word, BUILTIN_WORDS, refuse));
  return new Map(words.map((word) => [word, builtinEntry(word)]));
}

function checkImportMap(value: unknown, origin: Origin): Map<string, Entries> {
  const modules = new Map<string, Entries>();
  const fields = fieldsOf(value, (problem) => origin.refuse(["importMap"], problem));
  for (const [specifier, entries] of fields) {
    const path = ["importMap", specifier];
    if (isBuiltinModule(specifier)) {
      origin.refuse(path, 'names funq itself. Choose a name of your own, such as "house-style".');
    }
    const key = moduleKey(specifier, origin.base);
    modules.set(
      key,
      new Map([...(modules.get(key) ?? []), ...checkEntries(entries, path, origin)]),
    );
  }
  return modules;
}

function checkGlobs(value: unknown, refuse: Refuse): string[] {
  const globs: unknown[] = typeof value === "boolean" ? (value ? ["**"] : []) : [value].flat();
  const isGlob = (each: unknown): each is string =>
    typeof each === "string" && /^(?!true$|false$)!?[^!]/.test(each);
  return globs.every(isGlob)
    ? globs
    : refuse(`must be true, false or a list of globs, not ${shown(value)}.`);
}

export function checkSettings(settings: unknown, origin: Origin): Checked {
  const checked: Checked = {};
  for (const [key, value] of fieldsOf(settings, (problem) => origin.refuse([], problem))) {
    const refuse: Refuse = (problem) => origin.refuse([key], problem);
    if (!isOneOf(SETTING_KEYS, key)) refuse(`does not exist. ${suggest(key, SETTING_KEYS)}`);
    else if (key === "importMap") checked.modules = checkImportMap(value, origin);
    else if (key === "ambient") checked.ambient = checkAmbient(value, origin);
    else if (key === "unchecked") checked[key] = choice(value, UNCHECKED, refuse);
    else if (key === "arity") checked[key] = choice(value, CHOICES.arity, refuse);
    else if (key === "types") checked[key] = choice(value, ["local", "all"] as const, refuse);
    else if (key === "scan") checked[key] = choice(value, ["all", "sample"] as const, refuse);
    else if (key === "enforce") checked[key] = checkGlobs(value, refuse);
    else if (typeof value === "boolean") checked[key] = value;
    else if (key === "checks" && value === "report") checked[key] = value;
    else if (key === "checks")
      refuse(`must be true or false, not ${shown(value)}. It may also be "report".`);
    else refuse(`must be true or false, not ${shown(value)}.`);
  }
  return checked;
}
