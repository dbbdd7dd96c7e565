// Short programs for the tests of signatures, with the imports on a line of their own.
import { run, thrown } from "./run.js";

export const IMPORTS =
  'import { fun, method, classmethod, objectmethod, subset, Int, Primitive } from "funq";\n';

export const BOTH_LANGUAGES = ["main.js", "main.ts"];

export function define(source, filename = "main.js", settings = {}) {
  return run(IMPORTS + source, { filename, ...settings });
}

/** `code: message` of what `action` throws. */
export function failure(action) {
  const { code, message } = thrown(action);
  return `${code}: ${message}`;
}
