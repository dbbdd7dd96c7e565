/** The hooks for `module.registerHooks`, which serve `import` and `require` alike. */
import type {
  LoadFnOutput,
  LoadHookContext,
  ResolveFnOutput,
  ResolveHookContext,
} from "node:module";
import { extname } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { IS_DENO } from "../../support/engine.ts";
import type { Compiled } from "./compile-module.ts";
import { SavedFile } from "./earlier-hooks.ts";
import { isOwnSource } from "./own-source.ts";
import { keepAsCommonJs } from "./require-hook.ts";
import { sourceAfter, sourceBefore } from "./resolve.ts";

type Next<Context, Result> = (name: string, context: Context) => Result;

export function pathOf(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : undefined;
}

export function savedFileAt(url: string): SavedFile | undefined {
  const filename = pathOf(url);
  return filename && isOwnSource(filename) ? new SavedFile(filename) : undefined;
}

/** The load hook of Node 20 gets no conditions, and serves only `import`. */
const isImport = ({ conditions = ["import"] }: { conditions?: Iterable<string> }): boolean =>
  [...conditions].includes("import");

/** The load hook is not told which file is the program's entry. */
const entries = new Set<string>();

export function noteEntry(found: ResolveFnOutput, context: ResolveHookContext): ResolveFnOutput {
  if (!context.parentURL) entries.add(found.url);
  return found;
}

export function facadeFor(
  url: string,
  context: LoadHookContext,
  { facade }: Compiled,
): LoadFnOutput | undefined {
  if (!facade || !isImport(context)) return undefined;
  return {
    format: "module",
    source: entries.has(url) ? facade.entry : facade.imported,
    shortCircuit: true,
  };
}

/**
 * Unless it is told a format, Node's own loader refuses an extension that it does not know. For one
 * that it knows, it guesses from a text that it cannot parse, and warns of a package with no `type`.
 */
export function withFormat(context: LoadHookContext, file: SavedFile): LoadHookContext {
  if (context.format) return context;
  const isKnown = /^(\.[cm]?js)?$/.test(extname(file.filename));
  const format = isKnown ? file.compiledFormat : "module";
  return format ? { ...context, format } : context;
}

export function resolve(
  specifier: string,
  context: ResolveHookContext,
  next: Next<ResolveHookContext, ResolveFnOutput>,
): ResolveFnOutput {
  const importer = pathOf(context.parentURL);
  const ask = (file: string): ResolveFnOutput =>
    next(isImport(context) ? pathToFileURL(file).href : file, context);
  const file = sourceBefore(specifier, importer);
  if (file) return ask(file);
  try {
    return noteEntry(next(specifier, context), context);
  } catch (error) {
    return ask(sourceAfter(error, specifier, importer, context.conditions));
  }
}

/** Once it has any hook, Deno runs JSON and native addons that are required as if they were JavaScript. */
function byExtension(url: string, loaded: LoadFnOutput): LoadFnOutput {
  if (loaded.format) return loaded;
  if (url.endsWith(".json")) return { ...loaded, format: "json" };
  return IS_DENO && url.endsWith(".node")
    ? { ...loaded, format: "commonjs", source: "process.dlopen(module, __filename);" }
    : loaded;
}

export function load(
  url: string,
  context: LoadHookContext,
  next: Next<LoadHookContext, LoadFnOutput>,
): LoadFnOutput {
  const file = savedFileAt(url);
  if (!file) return byExtension(url, next(url, context));
  let loaded: LoadFnOutput | undefined;
  let compiled: Compiled | null = null;
  try {
    loaded = next(url, withFormat(context, file));
  } catch (error) {
    compiled = file.compileAfter(error);
  }
  compiled ??= file.compileLoaded(loaded ?? {});
  if (!compiled) return loaded as LoadFnOutput;
  const { source, format } = compiled;
  const facade = facadeFor(url, context, compiled);
  if (facade) return facade;
  if (format === "commonjs" && isImport(context)) keepAsCommonJs(file.filename);
  // Node 22 gives CommonJS its full `require` only if the result has this mark of its own loader.
  const mark = { shouldBeReloadedByCJSLoader: format === "commonjs" };
  return { ...loaded, ...mark, source, format, shortCircuit: true };
}
