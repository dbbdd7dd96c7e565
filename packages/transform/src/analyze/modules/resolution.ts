/** From a specifier to the file that has its types, and from a file to its tsconfig. */
import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type * as Tsconfig from "get-tsconfig";
import type * as Oxc from "oxc-resolver";
import { isDeclarationFile, isSourceFile, sourceNames } from "../../support/extensions.ts";
import { forward, statsOf } from "../../support/folders.ts";

export interface Resolved {
  filename: string | undefined;
  /** The files that had a say. */
  dependencies: string[];
}

export interface Configuration {
  /** Undefined if the file has none, or one that cannot be read. */
  tsconfig: Tsconfig.TsConfigResult | undefined;
  dependencies: string[];
}

const OPTIONS: Oxc.NapiResolveOptions = {
  conditionNames: ["types", "import", "require", "node", "default"],
  extensions: [".ts", ".fts", ".tsx", ".d.ts", ".js", ".jsx"],
  extensionAlias: { ".js": [".ts", ".fts", ".tsx", ".d.ts", ".js"] },
};

// Most compiles need neither library.
const load = <T>(name: string): T => createRequire(import.meta.url)(name) as T;
export const tsconfigTools = (): typeof Tsconfig => load("get-tsconfig");

/** The files that a relative import may mean, in TypeScript's order. They need not be saved yet. */
export function candidatesFor(specifier: string, importer: string): string[] {
  const path = forward(resolve(dirname(importer), specifier));
  const compiled =
    isSourceFile(path) || isDeclarationFile(path) ? [path] : [`${path}.js`, `${path}/index.js`];
  return compiled
    .flatMap((name) => [
      ...sourceNames(name),
      name.replace(/\.js$/, ".tsx"),
      name.replace(/\.([cm]?)js$/, ".d.$1ts"),
      name,
    ])
    .filter((name, at, all) => all.lastIndexOf(name) === at);
}

/** Remembers what it reads, so it is for one compile. */
export class Resolution {
  readonly #resolvers = new Map<boolean, Oxc.ResolverFactory>();
  readonly #configFiles = new Map<string, string[]>();

  /** Follows tsconfig's `paths`, and package.json's `exports`, `imports` and `types`. */
  resolve(specifier: string, importer: string): Resolved {
    if (!statsOf(dirname(importer))) return { filename: undefined, dependencies: [] };
    const configFiles = this.#configFilesOf(importer);
    // A tsconfig that cannot be read must not hide the packages too.
    const resolver = this.#resolver(configFiles.length > 0);
    const typed = resolver.resolveDtsSync(importer, specifier);
    const { path, packageJsonPath } = typed.path
      ? typed
      : resolver.resolveFileSync(importer, specifier);
    const isCode = path && (isSourceFile(path) || isDeclarationFile(path));
    return {
      filename: isCode ? forward(path) : undefined,
      dependencies: [...configFiles, ...(packageJsonPath ? [packageJsonPath] : [])],
    };
  }

  configurationOf(filename: string): Configuration {
    const dependencies = statsOf(dirname(filename)) ? this.#configFilesOf(filename) : [];
    const [path] = dependencies;
    try {
      return {
        tsconfig: path ? { path, config: tsconfigTools().parseTsconfig(path) } : undefined,
        dependencies,
      };
    } catch {
      return { tsconfig: undefined, dependencies };
    }
  }

  /** The tsconfig that covers a file, and then those that it extends. */
  #configFilesOf(filename: string): string[] {
    if (!this.#configFiles.has(filename)) {
      let found: string[] = [];
      try {
        found = this.#resolver(true).findTsconfigSync(filename)?.tsconfigFilePaths ?? [];
      } catch {
        // tsc will say what is wrong with it.
      }
      this.#configFiles.set(filename, found.map(forward));
    }
    return this.#configFiles.get(filename) as string[];
  }

  #resolver(readsTsconfig: boolean): Oxc.ResolverFactory {
    const { ResolverFactory } = load<typeof Oxc>("oxc-resolver");
    const resolver =
      this.#resolvers.get(readsTsconfig) ??
      new ResolverFactory(readsTsconfig ? { ...OPTIONS, tsconfig: "auto" } : OPTIONS);
    this.#resolvers.set(readsTsconfig, resolver);
    return resolver;
  }
}
