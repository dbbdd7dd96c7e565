/** Loads a plugin when a file first meets its word, and checks what it exports. */
import { suggest } from "../errors/suggest.ts";
import { findFile, loadFile, resolvePath } from "../settings/machine.ts";
import { choice, readOption, shown, type Refuse } from "../settings/options.ts";
import { errorAt, type Parser } from "../syntax/context.ts";
import { scopeOf } from "../syntax/words.ts";
import { builtinEntry, KEYWORDS, type PluginMeaning } from "../vocabulary.ts";
import { BRAND } from "./brand.ts";
import type { InnerKeywords, KeywordDefinition } from "./types.ts";

export interface Plugin {
  /** As the settings spell it. */
  name: string;
  file: string;
  definition: KeywordDefinition;
}

const NEW_KEYS = ["place", "followedBy", "expand"];
const EXTENDED_KEYS = ["extends", "options", "keywords", "expand"];

export function causeOf(error: unknown): string {
  return String((error as Error | null)?.message ?? error);
}

function checkDefinition(value: unknown, refuse: Refuse): KeywordDefinition {
  if (typeof value !== "object" || value === null || !(BRAND in value)) {
    return refuse('a keyword must be made by defineKeyword({ … }) from "funq/keyword".');
  }
  const definition = value as unknown as KeywordDefinition;
  const field =
    (key: string): Refuse =>
    (problem) =>
      refuse(`"${key}" ${problem}`);
  const known = "extends" in definition ? EXTENDED_KEYS : NEW_KEYS;
  for (const key of Object.keys(definition)) {
    if (!known.includes(key)) field(key)(`does not exist. ${suggest(key, known)}`);
  }
  if ("extends" in definition) {
    choice(definition.extends, ["fun", "method"], field("extends"));
    const options = Object.entries(definition.options ?? {}).map(([key, option]) =>
      readOption(key, option, field(key)),
    );
    return { ...definition, options: Object.assign({}, ...options) };
  }
  choice(definition.place, ["statement", "expression", "member"], field("place"));
  if (typeof definition.expand !== "function") field("expand")("must be a function.");
  const { followedBy } = definition;
  if (followedBy !== undefined && typeof followedBy.exec !== "function") {
    field("followedBy")(`must be a RegExp, not ${shown(followedBy)}.`);
  }
  return definition;
}

function refuser(p: Parser, name: string): Refuse {
  return (problem) => {
    throw errorAt("plugin_invalid", p.state.startLoc, name, problem);
  };
}

function load(p: Parser, { plugin: name, base }: PluginMeaning): Plugin | null {
  const at = p.state.startLoc;
  if (base === null) throw errorAt("plugin_in_dependency", at, name);
  const file = findFile(name, base);
  if (!file) throw errorAt("plugin_not_found", at, name);
  // Under a require hook, a plugin's own file is compiled while it loads.
  if (p.funq.filename && resolvePath(p.funq.filename) === file) return null;
  let module: unknown;
  try {
    module = loadFile(file);
  } catch (cause) {
    throw Object.assign(errorAt("plugin_failed", at, name, causeOf(cause)), { cause });
  }
  const exported = (module as { default?: unknown } | null)?.default ?? module;
  return { name, file, definition: checkDefinition(exported, refuser(p, name)) };
}

export function pluginOf(p: Parser, meaning: PluginMeaning): Plugin | null {
  const { plugins } = p.funq.expanding;
  const plugin = meaning.loaded ?? plugins.get(meaning.plugin) ?? load(p, meaning);
  if (plugin && !meaning.loaded) plugins.set(meaning.plugin, plugin);
  return plugin;
}

/** Switches a plugin's inner keywords on in the current scope. */
export function switchOn(p: Parser, plugin: Plugin, keywords: InnerKeywords = {}): void {
  const refuse = refuser(p, plugin.name);
  for (const [name, each] of Object.entries(keywords)) {
    const meaning =
      typeof each === "string"
        ? builtinEntry(choice(each, KEYWORDS, (problem) => refuse(`"${name}" ${problem}`)))
        : ({
            kind: "plugin",
            plugin: plugin.name,
            base: null,
            options: {},
            loaded: { ...plugin, definition: checkDefinition(each, refuse) },
          } as const);
    p.funq.words.define(scopeOf(p), name, meaning);
  }
}
