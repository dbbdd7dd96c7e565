/** Keyword options, which read the same in the import map and in import attributes. */
import type { KeywordOptions } from "../ast.ts";
import { suggest } from "../errors/suggest.ts";
import { isName } from "../names.ts";
import { isOneOf } from "../vocabulary.ts";

export const CHOICES = {
  name: ["optional", "required", "prohibited"],
  arity: ["strict", "lax"],
  checks: ["on", "off"],
  dispatch: ["nearest", "ordered", "arity"],
} as const;

export const OPTION_KEYS = ["invocant", "name", "arity", "checks", "dispatch", "traits"] as const;

/** Takes the end of a sentence whose subject is the key. */
export type Refuse = (problem: string) => never;

export function shown(value: unknown): string {
  const text = JSON.stringify(value) ?? String(value);
  return text.length > 40 ? `${text.slice(0, 39)}…` : text;
}

export function choice<T extends string>(value: unknown, choices: readonly T[], refuse: Refuse): T {
  if (isOneOf(choices, value)) return value;
  return refuse(`cannot be ${shown(value)}. ${suggest(value, choices)}`);
}

export function readOption(key: string, value: unknown, refuse: Refuse): KeywordOptions {
  if (!isOneOf(OPTION_KEYS, key)) return refuse(`does not exist. ${suggest(key, OPTION_KEYS)}`);
  if (key === "invocant") {
    return isName(value)
      ? { invocant: value }
      : refuse(`must be a variable's name, such as "me", not ${shown(value)}.`);
  }
  if (key === "traits") {
    const traits = typeof value === "string" ? value.split(/\s+/).filter(Boolean) : value;
    return Array.isArray(traits) && traits.every(isName)
      ? { traits }
      : refuse(`must be names of functions, separated by spaces, not ${shown(value)}.`);
  }
  return { [key]: choice(value, CHOICES[key], refuse) };
}
