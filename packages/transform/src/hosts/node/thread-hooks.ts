/** The hooks for `module.register`, which runs them on a thread of their own. */
import type { LoadFnOutput, LoadHook, ResolveHook } from "node:module";
import { pathToFileURL } from "node:url";
import type { Compiled } from "./compile-module.ts";
import { facadeFor, noteEntry, pathOf, savedFileAt, withFormat } from "./hooks.ts";
import { sourceAfter, sourceBefore } from "./resolve.ts";

export const resolve: ResolveHook = async (specifier, context, next) => {
  const importer = pathOf(context.parentURL);
  const file = sourceBefore(specifier, importer);
  if (file) return next(pathToFileURL(file).href, context);
  try {
    return noteEntry(await next(specifier, context), context);
  } catch (error) {
    const found = sourceAfter(error, specifier, importer, context.conditions);
    return next(pathToFileURL(found).href, context);
  }
};

/**
 * Node gives a CommonJS file that comes from a hook a lesser `require`, which the hook on the main
 * thread never sees. So this line hands the file over to that hook. The compiled text after it does
 * not run, and only tells Node the names that it exports.
 */
const HAND_OVER = 'return require("node:module")._extensions[".js"](module, __filename);\n';

export const load: LoadHook = async (url, context, next) => {
  const file = savedFileAt(url);
  if (!file) return next(url, context);
  let loaded: LoadFnOutput | undefined;
  let compiled: Compiled | null = null;
  try {
    loaded = await next(url, withFormat(context, file));
  } catch (error) {
    compiled = file.compileAfter(error);
  }
  compiled ??= file.compileLoaded(loaded ?? {});
  if (!compiled) return loaded as LoadFnOutput;
  const { format, isForeign } = compiled;
  const handsOver = format === "commonjs" && !isForeign;
  const source = handsOver ? HAND_OVER + compiled.source.replace(/^#!/, "//") : compiled.source;
  return facadeFor(url, context, compiled) ?? { format, source, shortCircuit: true };
};
