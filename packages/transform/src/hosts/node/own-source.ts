import { dirname, extname, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { isDependency, isSourceFile } from "../../support/extensions.ts";

// A linked copy of funq is not under node_modules, and loads parts of itself while it compiles.
const FUNQ_FOLDER = dirname(fileURLToPath(import.meta.url)) + sep;

/** Whether a file is the program's own code. An executable script has no extension. */
export function isOwnSource(filename: string): boolean {
  const isSource = isSourceFile(filename) || extname(filename) === "";
  return isSource && !isDependency(filename) && !filename.startsWith(FUNQ_FOLDER);
}
