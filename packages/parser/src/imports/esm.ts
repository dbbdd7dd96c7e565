/** What an `import` declaration switches on. */
import type * as t from "@babel/types";
import type { KeywordImport, KeywordOptions, QuoteKind } from "../ast.ts";
import { keyName } from "../names.ts";
import { findModule, type KeywordModule } from "../settings/modules.ts";
import { choice, OPTION_KEYS, readOption, type Refuse } from "../settings/options.ts";
import { errorAt, type Parser } from "../syntax/context.ts";
import { isOneOf, isValue, QUOTE_KINDS, type Entry, type Meaning } from "../vocabulary.ts";

/** The names that one import or `require` gives a meaning, and what the lowering must know of it. */
export interface Switches {
  meanings: Map<string, Meaning>;
  record: KeywordImport | null;
  runtime: string | undefined;
}

export function moduleNamed(p: Parser, specifier: string): KeywordModule | undefined {
  return findModule(specifier, p.funq.project, p.funq.filename);
}

export function applied(entry: Entry, named: boolean, options: KeywordOptions = {}): Entry {
  if (entry.kind === "quote") return entry.builtin ? { ...entry, named } : entry;
  return { ...entry, named, options: { ...entry.options, ...options } };
}

/** The entries of a bare import or `require`. */
export function bareEntries({ entries, bare }: KeywordModule): [string, Entry][] {
  return [...entries].filter(([name]) => name !== "default" && bare.includes(name));
}

function refuseAt(attribute: t.ImportAttribute): Refuse {
  return (problem) => {
    throw errorAt("option_invalid", attribute, keyName(attribute.key), problem);
  };
}

function readOptions(attributes: t.ImportAttribute[]): KeywordOptions {
  const options: KeywordOptions = {};
  for (const each of attributes) {
    Object.assign(options, readOption(keyName(each.key), each.value.value, refuseAt(each)));
  }
  return options;
}

function importedName(specifier: t.ImportDeclaration["specifiers"][number]): string | undefined {
  if (specifier.type === "ImportNamespaceSpecifier") return undefined;
  return specifier.type === "ImportSpecifier" ? keyName(specifier.imported) : "default";
}

export function isTypeImport(node: t.Node): boolean {
  const { importKind } = node as t.ImportSpecifier;
  return importKind === "type" || importKind === "typeof";
}

function operator(entry: Entry | undefined, quote: QuoteKind, local: t.Identifier): Entry {
  if (entry?.kind === "quote" && entry.quote !== quote) {
    throw errorAt("quote_kind_mismatch", local, local.name, entry.quote, quote);
  }
  return { kind: "quote", quote, builtin: null };
}

export function readImport(p: Parser, node: t.ImportDeclaration): Switches | undefined {
  const specifier = node.source.value;
  const module = moduleNamed(p, specifier);
  const attributes = node.attributes ?? [];
  const quoteAttribute = attributes.find(({ key }) => keyName(key) === "quote");
  if (isTypeImport(node) || !(module || quoteAttribute)) return undefined;

  const quote =
    quoteAttribute && choice(quoteAttribute.value.value, QUOTE_KINDS, refuseAt(quoteAttribute));
  const isBare = !p.input.slice(node.start ?? 0, node.source.start ?? 0).includes("from");
  const meanings = new Map<string, Meaning>();
  const entries = new Map(isBare && module ? bareEntries(module) : []);
  const keywords: KeywordImport["keywords"] = [];
  for (const each of node.specifiers.filter((each) => !isTypeImport(each))) {
    const name = importedName(each);
    const entry = name === undefined ? undefined : module?.entries.get(name);
    if (entry && !isValue(entry)) {
      entries.set(each.local.name, entry);
      keywords.push(each as t.ImportSpecifier);
    } else if (quote && name) entries.set(each.local.name, operator(entry, quote, each.local));
    else if (entry) entries.set(each.local.name, entry);
    else if (module && (name ?? "default") === "default") {
      meanings.set(each.local.name, { kind: "namespace", specifier, entries: module.entries });
    }
  }

  const operators = [...entries].filter(([, entry]) => isValue(entry)).map(([name]) => name);
  if (quoteAttribute && (isBare || operators.length === 0)) {
    throw errorAt("quote_import_form", quoteAttribute);
  }
  const hasKeywords = operators.length < entries.size;
  const others = attributes.filter((each) => each !== quoteAttribute);
  const idle = others.find(({ key }) => module && isOneOf(OPTION_KEYS, keyName(key)));
  if (idle && !hasKeywords) refuseAt(idle)("applies to keywords, and this import names none.");
  const options = readOptions(hasKeywords ? others : []);
  for (const [name, entry] of entries) meanings.set(name, applied(entry, !isBare, options));

  const record: KeywordImport = {
    node,
    keywords,
    attributes: attributes.filter((each) => hasKeywords || each === quoteAttribute),
    onlyKeywords: operators.length === 0 && keywords.length === node.specifiers.length,
    operators: isBare ? operators : [],
  };
  return { meanings, record: entries.size > 0 ? record : null, runtime: module?.runtime };
}
