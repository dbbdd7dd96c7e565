/** The file that an import means, where TypeScript finds one that Node would not. */
import { createRequire, isBuiltin } from "node:module";
import { dirname, resolve } from "node:path";
import type * as Oxc from "oxc-resolver";
import { isTypeScriptFile } from "@funq/parser";
import { tsconfigTools } from "../analyze/modules/resolution.ts";
import { isDeclarationFile, isDependency, isRelative, sourceNames } from "../support/extensions.ts";
import { statsOf } from "../support/folders.ts";
import { emitOptionsOf } from "./emit/options.ts";
import { mayHaveAliases } from "./tsconfigs.ts";

export type Loading = "import" | "require";

/** `require` takes a path, so it knows no scheme, query or fragment. */
export const needsImport = (specifier: string): boolean =>
  /^(file|data):|^\..*[?#]/.test(specifier);

const isFile = (path: string): boolean => statsOf(path)?.isFile() === true;

/** `a.js` may stand for `a.ts`, and if `isLoose` so may `a`, or that for `a/index.ts`. */
function fileAt(path: string, isLoose: boolean, isFolder = false): string | undefined {
  const stems = isFolder ? [`${path}/index`] : [path, `${path}/index`];
  const implied = isLoose ? stems.map((stem) => `${stem}.js`) : [];
  return [...(isFolder ? [] : [path]), ...implied]
    .flatMap((name) => [name, ...sourceNames(name), ...jsxNames(name)])
    .map((name) => resolve(name))
    .find(isFile);
}

/** JSX that is lowered ends up in a .js file. */
function jsxNames(path: string): string[] {
  return path.endsWith(".js") ? [path.replace(/js$/, "tsx"), `${path}x`] : [];
}

/** Remembers each file's tsconfig, so it is for one build or one run. */
export class ImportTargets {
  readonly #matchers = new Map<string, ((specifier: string) => string[]) | null>();
  readonly #resolvers = new Map<string, Oxc.ResolverFactory>();

  /** Only a TypeScript file may leave out an extension, unless `isLoose`. */
  relative(
    specifier: string,
    importer: string,
    isLoose = isTypeScriptFile(importer),
  ): string | undefined {
    const isFolder = /(^|\/)\.{0,2}$/.test(specifier);
    return fileAt(resolve(dirname(importer), specifier), isLoose, isFolder);
  }

  /** By `paths` and `baseUrl`. One that leads to a package or to mere types is left to Node. */
  aliased(specifier: string, importer: string): string | undefined {
    if (isRelative(specifier) || isBuiltin(specifier) || /^(\/|[a-z]+:)/.test(specifier))
      return undefined;
    if (!this.#matchers.has(importer)) {
      const { tsconfig } = mayHaveAliases(importer) ? emitOptionsOf(importer) : {};
      this.#matchers.set(importer, tsconfig ? tsconfigTools().createPathsMatcher(tsconfig) : null);
    }
    return (this.#matchers.get(importer)?.(specifier) ?? [])
      .map((path) => fileAt(path, true))
      .find((path) => path && !isDependency(path) && !isDeclarationFile(path));
  }

  /** By the `imports` or `exports` of a package.json, whose targets may not be compiled yet. */
  mapped(specifier: string, importer: string, conditions: readonly string[]): string | undefined {
    const key = conditions.join();
    if (!this.#resolvers.has(key)) {
      const { ResolverFactory } = createRequire(import.meta.url)("oxc-resolver") as typeof Oxc;
      const aliases = [".js", ".jsx", ".mjs", ".cjs"].map((name) => [
        name,
        [name, ...sourceNames(name), ...jsxNames(name)],
      ]);
      const resolver = new ResolverFactory({
        conditionNames: [...conditions],
        extensions: [".js", ".ts", ".fts", ".tsx", ".json", ".node"],
        extensionAlias: Object.fromEntries(aliases),
      });
      this.#resolvers.set(key, resolver);
    }
    return this.#resolvers.get(key)?.sync(dirname(importer), specifier).path;
  }

  /** Any file that a specifier leads to, in TypeScript's order. */
  find(specifier: string, importer: string, loading: Loading): string | undefined {
    if (isRelative(specifier)) return this.relative(specifier, importer, true);
    return (
      this.aliased(specifier, importer) ??
      this.mapped(specifier, importer, ["node", "module-sync", loading])
    );
  }
}
