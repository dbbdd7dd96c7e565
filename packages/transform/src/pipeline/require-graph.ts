/** Whether files that are written with `import` would get by with `require`. */
import { isBuiltin } from "node:module";
import type * as t from "@babel/types";
import { isTypeScriptFile, resolveProject } from "@funq/parser";
import { isDependency, isSourceFile } from "../support/extensions.ts";
import type { ImportTargets } from "./import-targets.ts";
import { formatByExtension, formatByPackage } from "./module-format.ts";
import { formatByTsconfig, needForModule } from "./node-format.ts";
import { sharedHost } from "./shared-host.ts";
import { staticImports } from "./specifiers.ts";

/** The files that one would `require` as CommonJS, or "module" if it is or needs an ES module. */
type Requires = string[] | "module";

/** Remembers what it reads, so it is for one build or one run. */
export class RequireGraph {
  readonly #targets: ImportTargets;
  readonly #known = new Map<string, Requires>();

  constructor(targets: ImportTargets) {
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
    const file = named || isDependency(filename) ? undefined : sharedHost.open(filename);
    const program = file && sharedHost.parse(file, resolveProject(filename))?.node;
    if (!program) return [];
    if (needForModule(program)) return "module";
    if (isTypeScriptFile(filename) && (type ?? formatByTsconfig(filename))) {
      return this.#requiresIn(program, filename);
    }
    return program.body.some((node) => /^(Import|Export)/.test(node.type)) ? "module" : [];
  }

  #requiresIn(program: t.Program, filename: string): Requires {
    const files: string[] = [];
    for (const { value } of staticImports(program)) {
      if (isBuiltin(value)) continue;
      const isUrl = /^(file|data):|^\..*[?#%]/.test(value);
      const file = isUrl ? undefined : this.#targets.find(value, filename, "require");
      if (file) files.push(file);
      else if (isUrl || this.#targets.find(value, filename, "import")) return "module";
    }
    return files;
  }
}
