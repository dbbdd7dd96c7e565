/** The hooks for `module.register`, which runs them on a thread of their own. */
import type { LoadHook } from "node:module";
import { compileModule } from "./compile-module.ts";
import { pathOf } from "./hooks.ts";

export { resolve } from "./hooks.ts";

/**
 * Node gives a CommonJS file that comes from a hook a lesser `require`, which the hook on the main
 * thread never sees. So this line hands the file over to that hook. The compiled text after it does
 * not run, and only tells Node the names that it exports.
 */
const HAND_OVER = 'return require("node:module")._extensions[".js"](module, __filename);\n';

export const load: LoadHook = (url, context, next) => {
  const filename = pathOf(url);
  const compiled = filename && compileModule(filename);
  if (!compiled) return next(url, context);
  const { format } = compiled;
  const source =
    format === "commonjs" ? HAND_OVER + compiled.source.replace(/^#!/, "//") : compiled.source;
  return { format, source, shortCircuit: true };
};
