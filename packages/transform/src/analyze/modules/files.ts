/** The other files, as one analysis sees them. They may change between two analyses, but not during one. */
import { resolve } from "node:path";
import type * as t from "@babel/types";
import type { Project } from "@funq/parser";
import type { TsConfigResult } from "get-tsconfig";
import { forward } from "../../support/folders.ts";
import { ModuleHost } from "./host.ts";
import type { Module, Path } from "./paths.ts";
import { candidatesFor, Resolution } from "./resolution.ts";
import { isRelative } from "../../support/extensions.ts";
import { SourceFile } from "./source-file.ts";

export const isRuntime = (specifier: string): boolean =>
  /^(funq|@funq\/runtime)(\/all)?$/.test(specifier);

export class Modules {
  /** The files that had a say in the analysis. */
  readonly dependencies = new Set<string>();
  /** Those that would have had, if they existed. */
  readonly missing = new Set<string>();
  readonly host: ModuleHost;
  readonly project: Project;
  readonly own: Path<t.Program>;
  /** Absolute. Undefined for a text that is no file. */
  readonly ownName: string | undefined;
  readonly #resolution = new Resolution();
  readonly #files = new Map<string, SourceFile | undefined>();
  readonly #targets = new Map<string, string | undefined>();
  #tsconfig: { value: TsConfigResult | undefined } | undefined;

  constructor(host: ModuleHost, own: Path<t.Program>, project: Project) {
    const { filename, source } = own.module;
    this.host = host;
    this.project = project;
    this.own = own;
    this.ownName = filename && forward(resolve(filename));
    if (this.ownName) this.#files.set(this.ownName, new SourceFile(this.ownName, source));
  }

  /** For a look that decides only where to look further, and so makes no dependency. */
  peek(filename: string): SourceFile | undefined {
    if (!this.#files.has(filename)) this.#files.set(filename, this.host.open(filename));
    return this.#files.get(filename);
  }

  open(filename: string): SourceFile | undefined {
    const file = this.peek(filename);
    if (file && filename !== this.ownName) this.dependencies.add(filename);
    return file;
  }

  program(filename: string): Path<t.Program> | undefined {
    if (filename === this.ownName) return this.own;
    const file = this.open(filename);
    return file && this.host.parse(file, this.project);
  }

  nameOf(module: Module): string | undefined {
    return module === this.own.module ? this.ownName : module.filename;
  }

  /** The file that an import leads to. */
  resolve(specifier: string, importer: string | undefined): string | undefined {
    if (!importer || isRuntime(specifier) || specifier.startsWith("node:")) return undefined;
    const key = `${importer}\n${specifier}`;
    if (!this.#targets.has(key)) this.#targets.set(key, this.#find(specifier, importer));
    return this.#targets.get(key);
  }

  /** That of the file that is being analyzed. */
  get tsconfig(): TsConfigResult | undefined {
    if (!this.#tsconfig && this.ownName) {
      const { tsconfig, dependencies } = this.#resolution.configurationOf(this.ownName);
      for (const each of dependencies) this.dependencies.add(each);
      this.#tsconfig = { value: tsconfig };
    }
    return this.#tsconfig?.value;
  }

  #find(specifier: string, importer: string): string | undefined {
    const candidates = isRelative(specifier) ? candidatesFor(specifier, importer) : [];
    const near = candidates.find((each) => this.peek(each));
    if (near) return near;
    const { filename, dependencies } = this.#resolution.resolve(specifier, importer);
    for (const each of dependencies) this.dependencies.add(each);
    for (const each of filename ? [] : candidates) this.missing.add(each);
    return filename;
  }
}
