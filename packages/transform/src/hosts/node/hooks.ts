/** The hooks for `module.registerHooks`, which serve `import` and `require` alike. */
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { compileModule } from "./compile-module.ts";
import { sourceSpecifier } from "./resolve.ts";

export function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

export const resolve: ResolveHook = (specifier, context, next) =>
  next(sourceSpecifier(specifier, pathOf(context.parentURL)), context);

export const load: LoadHook = (url, context, next) => {
  const filename = pathOf(url);
  const compiled = filename && compileModule(filename);
  if (!compiled) return next(url, context);
  // Node 22 gives CommonJS its full `require` only if the result has the marks of its own loader.
  return { ...next(url, { ...context, format: compiled.format }), ...compiled };
};
