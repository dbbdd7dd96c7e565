/** The other files, as one analysis sees them. */
import { dirname, resolve } from "node:path";
import type * as t from "@babel/types";
import { isSourceFile, sourceNames } from "../../support/extensions.ts";
import type { Path } from "./paths.ts";

export interface ModuleHost {
  readFile(filename: string): string | undefined;
  /** For a specifier that is no relative path. */
  resolveModule(specifier: string, importer: string): string | undefined;
  /** Undefined if the text does not parse. */
  parse(filename: string, source: string): Path<t.Program> | undefined;
}

/** The files that a relative import may mean, in TypeScript's order. */
function candidatesFor(path: string): string[] {
  const compiled = isSourceFile(path) ? [path] : [`${path}.js`, `${path}/index.js`];
  return compiled
    .flatMap((name) => [
      ...sourceNames(name),
      name.replace(/\.js$/, ".tsx"),
      name.replace(/\.([cm]?)js$/, ".d.$1ts"),
      name,
    ])
    .filter((name, at, all) => all.lastIndexOf(name) === at);
}

/** Files may change between one analysis and the next, but not during one. */
export class Modules {
  readonly #host: ModuleHost;
  readonly #own: Path<t.Program>;
  readonly #texts = new Map<string, string | undefined>();
  readonly #targets = new Map<string, string | undefined>();

  constructor(host: ModuleHost, own: Path<t.Program>) {
    this.#host = host;
    this.#own = own;
  }

  read(filename: string): string | undefined {
    if (!this.#texts.has(filename)) this.#texts.set(filename, this.#host.readFile(filename));
    return this.#texts.get(filename);
  }

  /** The file that an import leads to. */
  resolve(specifier: string, importer: string): string | undefined {
    const key = `${importer}\n${specifier}`;
    if (!this.#targets.has(key)) this.#targets.set(key, this.#find(specifier, importer));
    return this.#targets.get(key);
  }

  program(filename: string): Path<t.Program> | undefined {
    if (filename === this.#own.module.filename) return this.#own;
    return this.#host.parse(filename, this.read(filename) ?? "");
  }

  #find(specifier: string, importer: string): string | undefined {
    if (/^(funq|@funq\/runtime)$|^node:/.test(specifier)) return undefined;
    if (!/^\.\.?(\/|$)/.test(specifier)) return this.#host.resolveModule(specifier, importer);
    const path = resolve(dirname(importer), specifier).replaceAll("\\", "/");
    return candidatesFor(path).find((each) => this.read(each) !== undefined);
  }
}
