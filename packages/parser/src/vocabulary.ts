/** The words of the language, and what a name can mean in a file. */
import type { BuiltinQuote, Keyword, KeywordOptions, ModifierKeyword, QuoteKind } from "./ast.ts";
import type { Plugin } from "./keyword/load.ts";

export const BASIC_KEYWORDS: readonly Keyword[] = ["fun", "method", "multi", "quote"];
export const MODIFIERS: readonly ModifierKeyword[] = [
  "before",
  "after",
  "around",
  "override",
  "augment",
];
export const KEYWORDS: readonly Keyword[] = [
  ...BASIC_KEYWORDS,
  "classmethod",
  "objectmethod",
  "subset",
  "role",
  "next",
  ...MODIFIERS,
];
export const PARAMETER_TRAITS = [
  "ro",
  "rw",
  "alias",
  "copy",
  "locked",
  "coerce",
  "assumed",
] as const;
export const BUILTIN_QUOTES: readonly BuiltinQuote[] = ["q", "qq", "qw", "qr"];
export const QUOTE_KINDS: readonly QuoteKind[] = ["q", "qq", "qw", "tag"];
export const BUILTIN_WORDS: readonly (Keyword | BuiltinQuote)[] = [...KEYWORDS, ...BUILTIN_QUOTES];

export interface KeywordMeaning {
  kind: "keyword";
  keyword: Keyword;
  options: KeywordOptions;
  /** Imported by name, so the word cannot also be a global, or be declared further down. */
  named?: boolean;
  /** The plugin whose keyword extends this one. */
  extension?: Plugin;
}

export interface QuoteMeaning {
  kind: "quote";
  quote: QuoteKind;
  builtin: BuiltinQuote | null;
  named?: boolean;
}

export interface PluginMeaning {
  kind: "plugin";
  /** As the settings spell it. */
  plugin: string;
  /** The folder that it is resolved from, or null when a dependency's settings name it. */
  base: string | null;
  options: KeywordOptions;
  named?: boolean;
  /** For a keyword that another has switched on. */
  loaded?: Plugin;
}

export type Entry = KeywordMeaning | QuoteMeaning | PluginMeaning;

/** What a module gives, by the name that is imported. */
export type Entries = ReadonlyMap<string, Entry>;

/** `import * as name` of a module that gives keywords; kept only to refuse `name.fun`. */
export interface NamespaceMeaning {
  kind: "namespace";
  specifier: string;
  entries: Entries;
}

export type Meaning = Entry | NamespaceMeaning;

export function isOneOf<T extends string>(words: readonly T[], word: unknown): word is T {
  return (words as readonly unknown[]).includes(word);
}

export function builtinEntry(word: Keyword | BuiltinQuote): KeywordMeaning | QuoteMeaning {
  return isOneOf(BUILTIN_QUOTES, word)
    ? { kind: "quote", quote: word === "qr" ? "tag" : word, builtin: word }
    : { kind: "keyword", keyword: word, options: {} };
}

/** A user's quote operator is also a function; every other entry is syntax alone. */
export function isValue(entry: Entry): entry is QuoteMeaning {
  return entry.kind === "quote" && entry.builtin === null;
}
