/** The hooks for `module.register`, which runs them on a thread of their own. */
import type { LoadHook } from "node:module";
import { compileModule } from "./compile-module.ts";
import { pathOf } from "./hooks.ts";

export { resolve } from "./hooks.ts";

export const load: LoadHook = (url, context, next) => {
  const filename = pathOf(url);
  const compiled = filename && compileModule(filename);
  if (!compiled) return next(url, context);
  // Given its text, a CommonJS file gets a lesser `require`, so the hook on the main thread takes it.
  // A .cts file is the exception: only its compiled text tells Node the names that it exports.
  const isLeft = compiled.format === "commonjs" && !filename.endsWith(".cts");
  return { ...compiled, ...(isLeft && { source: undefined }), shortCircuit: true };
};
