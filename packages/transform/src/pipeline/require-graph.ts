/** Whether files that are written with `import` would get by with `require`. */
import { isBuiltin } from "node:module";
import { isTypeScriptFile } from "@funq/parser";
import { isDependency, isSourceFile } from "../support/extensions.ts";
import { needsImport, type ImportTargets } from "./import-targets.ts";
import { formatByExtension, formatByPackage } from "./module-format.ts";
import { formatByTsconfig } from "./emit/options.ts";
import type { Outline } from "./outline.ts";

/** The files that one would `require` as CommonJS, or "module" if it is or needs an ES module. */
type Requires = string[] | "module";

/** Remembers what it reads, so it is for one build or one run. */
export class RequireGraph {
  readonly #targets: ImportTargets;
  readonly #outlineOf: (filename: string) => Outline | undefined;
  readonly #known = new Map<string, Requires>();

  constructor(targets: ImportTargets, outlineOf: (filename: string) => Outline | undefined) {
    this.#outlineOf = outlineOf;
    this.#targets = targets;
  }

  /** Whether any of the files is an ES module, or imports one, however indirectly. */
  reachesModule(files: string[]): boolean {
    const reached = new Set(files);
    for (const file of reached) {
      const requires = this.#known.get(file) ?? this.#read(file);
      this.#known.set(file, requires);
      if (requires === "module") return true;
      for (const each of requires) reached.add(each);
    }
    return false;
  }

  #read(filename: string): Requires {
    if (!isSourceFile(filename)) return [];
    const named = formatByExtension(filename);
    const type = named ?? formatByPackage(filename);
    if (type === "module") return "module";
    const outline = named || isDependency(filename) ? undefined : this.#outlineOf(filename);
    if (!outline) return [];
    if (outline.needsModule) return "module";
    if (isTypeScriptFile(filename) && (type ?? formatByTsconfig(filename))) {
      return this.#requiresAmong(outline.imports, filename);
    }
    return outline.hasModuleSyntax ? "module" : [];
  }

  #requiresAmong(specifiers: string[], filename: string): Requires {
    const files: string[] = [];
    for (const each of specifiers.filter((name) => !isBuiltin(name))) {
      const isUrl = needsImport(each) || /^\..*%/.test(each);
      const file = isUrl ? undefined : this.#targets.find(each, filename, "require");
      if (file) files.push(file);
      else if (isUrl || this.#targets.find(each, filename, "import")) return "module";
    }
    return files;
  }
}
