/** Makes the next `require` of some files run their present text. */
import type * as Babel from "@babel/core";
import Module, { createRequire } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { readSource } from "../support/read-source.ts";

/** What Node's own loader sets and calls. */
interface LoadableModule extends Module {
  _compile(code: string, filename: string, format: string): void;
}

const load = createRequire(import.meta.url);

function inlineImportMeta(file: string): Babel.PluginItem {
  const meta = { url: pathToFileURL(file).href, filename: file, dirname: dirname(file) };
  return ({ types }: typeof Babel): Babel.PluginObj => ({
    visitor: {
      MetaProperty(path) {
        if (path.node.meta.name === "import") path.replaceWith(types.valueToNode(meta));
      },
    },
  });
}

function asCommonJs(file: string): string {
  const options: Babel.TransformOptions = {
    filename: file,
    configFile: false,
    babelrc: false,
    sourceType: "unambiguous",
    retainLines: true,
    plugins: [
      inlineImportMeta(file),
      ...(file.endsWith("ts") ? [load("@babel/plugin-transform-typescript")] : []),
      load("@babel/plugin-transform-modules-commonjs"),
    ],
  };
  return (load("@babel/core") as typeof Babel).transformSync(readSource(file), options)?.code ?? "";
}

/** Runs when its exports are first read, so that a failure is met by whoever requires it. */
function lazyModule(file: string): Module {
  const paths = createRequire(file).resolve.paths("package");
  const fields = { filename: file, paths, loaded: true };
  const module = Object.assign(new Module(file), fields) as LoadableModule;
  return Object.defineProperty(module, "exports", {
    configurable: true,
    get(): unknown {
      Object.defineProperty(module, "exports", { value: {}, writable: true });
      try {
        module._compile(asCommonJs(file), file, "commonjs");
      } catch (error) {
        load.cache[file] = lazyModule(file);
        throw error;
      }
      return module.exports;
    },
  });
}

/** Node never forgets an ES module, so from now on each script runs as CommonJS. */
export function reloadModules(files: string[]): void {
  for (const file of files) {
    if (/\.[cm]?[jt]s$/.test(file)) load.cache[file] = lazyModule(file);
    else Reflect.deleteProperty(load.cache, file);
  }
}
