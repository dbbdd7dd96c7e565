import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { isTypeScriptFile } from "@funq/parser";
import { isDependency, sourceNames } from "../../support/extensions.ts";

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Reads a relative specifier as TypeScript does: `./a.js` and `./a` may stand for `./a.ts`. */
export function sourceSpecifier(specifier: string, importer: string | undefined): string {
  if (!importer || !/^\.\.?(\/|$)/.test(specifier) || isDependency(importer)) return specifier;
  const exists = (name: string): boolean => isFile(resolve(dirname(importer), name));
  if (exists(specifier)) return specifier;
  const compiled = isTypeScriptFile(importer)
    ? [specifier, `${specifier}.js`, `${specifier}/index.js`]
    : [specifier];
  return compiled.flatMap((name) => [name, ...sourceNames(name)]).find(exists) ?? specifier;
}
