/** Hooks the older side of `require`: a Node that has no `registerHooks`, and tools that bypass it. */
import Module from "node:module";
import { extname } from "node:path";
import type { Compiled } from "./compile-module.ts";
import { SavedFile } from "./earlier-hooks.ts";
import { isOwnSource } from "./own-source.ts";
import { sourceAfter, sourceBefore } from "./resolve.ts";

interface LoadingModule {
  filename?: string;
  load(filename: string): void;
  _compile(source: string, filename: string, format?: string): void;
}

type Handler = (module: LoadingModule, filename: string) => void;

interface Loader {
  prototype: LoadingModule;
  _extensions: { ".js": Handler } & Partial<Record<string, Handler>>;
  _resolveFilename(specifier: string, parent?: LoadingModule, ...rest: unknown[]): string;
}

const loader = Module as unknown as Loader;

/** Compiles what the handler before it passes to `_compile`. */
function after(earlier: Handler): Handler {
  return (module, filename) => {
    if (!isOwnSource(filename)) return earlier(module, filename);
    const file = new SavedFile(filename);
    const run = module._compile;
    let given: [source: string, format?: string] | undefined;
    let compiled: Compiled | null = null;
    module._compile = (source, _filename, format) => (given = [source, format]);
    try {
      earlier(module, filename);
    } catch (error) {
      compiled = file.compileAfter(error);
    } finally {
      module._compile = run;
    }
    if (given) compiled = file.compileLoaded({ source: given[0] });
    const [source, format] = compiled ? [compiled.source, compiled.format] : (given ?? []);
    if (source !== undefined) module._compile(source, filename, format);
  };
}

export function hookRequire(): void {
  // Node gives a file of an unknown extension to this handler too.
  loader._extensions[".js"] = after(loader._extensions[".js"]);
  const resolvePlain = loader._resolveFilename;
  loader._resolveFilename = (specifier, parent, ...rest) => {
    const ask = (name: string): string => resolvePlain.call(loader, name, parent, ...rest);
    const file = sourceBefore(specifier, parent?.filename);
    try {
      return ask(file ?? specifier);
    } catch (error) {
      return ask(sourceAfter(error, specifier, parent?.filename, ["node", "require"]));
    }
  };
}

const commonJsFiles = new Set<string>();

/** Node hands an imported CommonJS file to `require`, which would go by the package's `type` again. */
export function keepAsCommonJs(filename: string): void {
  commonJsFiles.add(filename);
}

/**
 * A tool such as tsx gives TypeScript a handler of its own, which reads the file and asks no other.
 * It may do so before or after funq, so each load looks whether there is one.
 */
function takeFromHandler(filename: string): void {
  const extension = extname(filename);
  const other = loader._extensions[".ts"] && loader._extensions[extension];
  const file = other && isOwnSource(filename) ? new SavedFile(filename) : undefined;
  if (!file?.hasWork) return;
  loader._extensions[extension] = (module) => {
    loader._extensions[extension] = other;
    const { source, format } = file.compile() as Compiled;
    module._compile(source, filename, format);
  };
}

/** For every version of Node. */
export function hookModuleLoad(): void {
  const { load } = loader.prototype;
  loader.prototype.load = function (filename) {
    takeFromHandler(filename);
    if (commonJsFiles.delete(filename)) {
      const run = this._compile;
      this._compile = (source) => run.call(this, source, filename, "commonjs");
    }
    load.call(this, filename);
  };
}
