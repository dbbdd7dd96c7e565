/** Lets Node find the files that TypeScript would. */
import { isBuiltin } from "node:module";
import { dirname, resolve } from "node:path";
import { isTypeScriptFile } from "@funq/parser";
import { ImportTargets } from "../../pipeline/import-targets.ts";
import { isRelative } from "../../support/extensions.ts";
import { isOwnSource } from "./own-source.ts";

/** For the life of the process, as Node's own memory of where imports lead is. */
export const targets = new ImportTargets();

/** The file to ask Node for in place of the specifier, if any. */
export function sourceBefore(specifier: string, importer: string | undefined): string | undefined {
  if (!importer || !isOwnSource(importer) || isBuiltin(specifier)) return undefined;
  if (!isRelative(specifier)) {
    return isTypeScriptFile(importer) ? targets.aliased(specifier, importer) : undefined;
  }
  const found = targets.relative(specifier, importer);
  return found === resolve(dirname(importer), specifier) ? undefined : found;
}

/** The file to ask for once Node has failed with `error`, which is thrown again if there is none. */
export function sourceAfter(
  error: unknown,
  specifier: string,
  importer: string | undefined,
  conditions: Iterable<string>,
): string {
  const isMissing = /MODULE_NOT_FOUND$/.test((error as { code?: string } | null)?.code ?? "");
  if (!isMissing || !importer || !isOwnSource(importer) || isRelative(specifier)) throw error;
  const found =
    targets.aliased(specifier, importer) ?? targets.mapped(specifier, importer, [...conditions]);
  if (!found || !isOwnSource(found)) throw error;
  return found;
}
