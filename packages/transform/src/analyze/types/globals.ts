/** What a name means when the file does not declare it. */
import globals from "globals";
import { nearest } from "../../../../runtime/src/internal.ts";
import { CONTAINERS, UTILITIES } from "./library.ts";

/** In every engine that runs compiled code. */
export function isLanguageGlobal(name: string): boolean {
  return Object.hasOwn(globals.es2021, name);
}

export function isPlatformClass(name: string): boolean {
  const platforms = [globals.builtin, globals.browser, globals.nodeBuiltin, globals.serviceworker];
  return /^[A-Z]/.test(name) && platforms.some((names) => Object.hasOwn(names, name));
}

const KEYWORD_TYPES =
  "number string boolean bigint symbol object undefined null unknown any void never".split(" ");

/** The fix for a type name that turns out not to be defined. */
export function hintFor(name: string, inScope: string[]): string {
  if (/^(Int|Primitive)$/.test(name)) return `Import it: import { ${name} } from "funq".`;
  const known = [
    ...inScope,
    ...CONTAINERS.keys(),
    ...UTILITIES.keys(),
    ...Object.keys(globals.es2021),
  ];
  const meant = nearest(
    name,
    /^[a-z]/.test(name) ? [...KEYWORD_TYPES, ...known] : [...known, ...KEYWORD_TYPES],
  );
  return meant ? `Did you mean ${meant}?` : "Declare or import it.";
}
