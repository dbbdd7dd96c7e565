/** Node's module hooks. They await nothing, so they serve `register` and `registerHooks` alike. */
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import { compileModule } from "./compile-module.ts";
import { sourceSpecifier } from "./resolve.ts";

function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

export const resolve: ResolveHook = (specifier, context, next) =>
  next(sourceSpecifier(specifier, pathOf(context.parentURL)), context);

export const load: LoadHook = (url, context, next) => {
  const filename = pathOf(url);
  const compiled = filename && compileModule(filename);
  return compiled ? { ...compiled, shortCircuit: true } : next(url, context);
};
