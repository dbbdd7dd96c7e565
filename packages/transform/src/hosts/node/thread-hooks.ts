/** The hooks for `module.register`, which runs them on a thread of their own. */
import type { LoadHook } from "node:module";
import * as hooks from "./hooks.ts";

export const { resolve } = hooks;

export const load: LoadHook = async (url, context, next) => {
  const loaded = await hooks.load(url, context, next);
  // Given its text, a CommonJS file gets a lesser `require`, so the hook on the main thread takes it.
  // A .cts file is the exception: only its compiled text tells Node the names that it exports.
  const isCts = new URL(url).pathname.endsWith(".cts");
  return loaded.format === "commonjs" && !isCts ? { ...loaded, source: undefined } : loaded;
};
