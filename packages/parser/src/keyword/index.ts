/** `funq/keyword`. */
import { BRAND } from "./brand.ts";
import type { KeywordDefinition } from "./types.ts";

export type * from "./types.ts";

/** Makes the default export of a module that a `plugin` entry of the import map names. */
export function defineKeyword(definition: KeywordDefinition): KeywordDefinition {
  return Object.defineProperty({ ...definition }, BRAND, { value: true });
}
