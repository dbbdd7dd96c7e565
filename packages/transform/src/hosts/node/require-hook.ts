/** Hooks `require` on a Node that has no `registerHooks`. */
import Module from "node:module";
import { compileModule } from "./compile-module.ts";
import { sourceSpecifier } from "./resolve.ts";

interface LoadingModule {
  filename?: string;
  _compile(source: string, filename: string, format: string): void;
}

interface Loader {
  _extensions: { ".js": (module: LoadingModule, filename: string) => void };
  _resolveFilename(specifier: string, parent?: LoadingModule, ...rest: unknown[]): string;
}

export function hookRequire(): void {
  const loader = Module as unknown as Loader;
  const loadPlain = loader._extensions[".js"];
  const resolvePlain = loader._resolveFilename;

  // Node gives a file of an unknown extension to this handler too.
  loader._extensions[".js"] = (module, filename) => {
    const compiled = compileModule(filename);
    if (compiled) module._compile(compiled.source, filename, compiled.format);
    else loadPlain(module, filename);
  };
  loader._resolveFilename = (specifier, parent, ...rest) =>
    resolvePlain.call(loader, sourceSpecifier(specifier, parent?.filename), parent, ...rest);
}
