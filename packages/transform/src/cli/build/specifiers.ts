/** Makes each import name the file that the build writes. */
import { dirname, extname, relative, resolve } from "node:path";
import type * as t from "@babel/types";
import { compileError, isTypeScriptFile, type CompileError } from "@funq/parser";
import type { ImportTargets } from "../../pipeline/import-targets.ts";
import { specifiersIn, type Specifier } from "../../pipeline/specifiers.ts";
import { compiledName, isDependency, isRelative, isSourceFile } from "../../support/extensions.ts";
import { forward, statsOf } from "../../support/folders.ts";
import { constantOf } from "../../support/literals.ts";
import { unescaped } from "../../support/urls.ts";
import { shown } from "./plan.ts";

export interface Layout {
  /** Where each file of the build is written. */
  outputs: ReadonlyMap<string, string>;
  targets: ImportTargets;
}

export interface Renaming {
  literal: Specifier["literal"];
  /** The new specifier, or for one that is computed its new last part. */
  text: string;
}

interface Report {
  warn(warning: CompileError): void;
  refuse(error: CompileError): undefined;
}

/** Only `require` takes a path. The others take a URL. */
function pathTo(target: string, output: string, { kind }: Specifier): string {
  const path = forward(relative(dirname(output), target)).replace(/^(?!\.\.\/)/, "./");
  return kind === "require" ? path : path.replace(/[%?#]/g, encodeURIComponent);
}

export class Imports {
  readonly #file: string;
  readonly #output: string;
  readonly #layout: Layout;
  readonly #report: Report;

  constructor(file: string, layout: Layout, report: Report) {
    this.#file = file;
    this.#output = layout.outputs.get(file) as string;
    this.#layout = layout;
    this.#report = report;
  }

  renamings(program: t.Program): Renaming[] {
    return specifiersIn(program).flatMap((specifier) => {
      const { literal, start } = specifier;
      const old =
        (constantOf(literal) as string | undefined) ??
        ((literal as t.TemplateLiteral).quasis.at(-1)?.value.raw as string);
      const text = start === undefined ? this.#renamed(old, specifier) : this.#lastPart(start, old);
      return text === undefined || text === old ? [] : [{ literal, text }];
    });
  }

  #lastPart(start: string, last: string): string {
    return /^\.\.?\//.test(start) ? compiledName(last) : last;
  }

  #renamed(written: string, specifier: Specifier): string | undefined {
    const { kind } = specifier;
    const { outputs, targets } = this.#layout;
    if (kind === "url") {
      const output = isSourceFile(written) && outputs.get(resolve(dirname(this.#file), written));
      return output ? written.replace(/\.\w+$/, output.slice(output.lastIndexOf("."))) : undefined;
    }
    if (!isRelative(written)) return this.#bare(written, specifier);
    const [, name = "", query = ""] = (kind !== "require" && /^([^?#]*)(.*)/s.exec(written)) || [
      "",
      written,
    ];
    const path = kind === "require" ? name : unescaped(name);
    const target = targets.relative(path, this.#file, true);
    const output = target && outputs.get(target);
    const asWritten = resolve(dirname(this.#output), path);
    if (output) {
      // `require` tries these by itself.
      const tried = kind === "require" ? [".js", "/index.js"] : [];
      const isFound = ["", ...tried].some((end) => resolve(asWritten + end) === output);
      return isFound ? undefined : pathTo(output, this.#output, specifier) + query;
    }
    if (statsOf(asWritten)?.isFile() && !isTypeScriptFile(asWritten)) return undefined;
    return target
      ? this.#outside(written, target, specifier)?.concat(query)
      : this.#missing(written, specifier);
  }

  /** An alias or a package's map that leads among the sources must lead among the outputs. */
  #bare(written: string, specifier: Specifier): string | undefined {
    const { outputs, targets } = this.#layout;
    const loading = specifier.kind === "require" ? "require" : "import";
    const mapped = targets.mapped(written, this.#file, ["node", loading]);
    const aliased =
      (isTypeScriptFile(this.#file) || !mapped) && targets.aliased(written, this.#file);
    const output = outputs.get(aliased || (written.startsWith("#") && mapped) || "");
    if (output) return pathTo(output, this.#output, specifier);
    if (aliased && !mapped) return this.#outside(written, aliased, specifier);
    if (!mapped || isDependency(mapped) || !isTypeScriptFile(mapped)) return undefined;
    const built = outputs.get(mapped);
    if (built) return pathTo(built, this.#output, specifier);
    this.#report.warn(compileError("import_not_built", specifier.literal, written, shown(mapped)));
    return undefined;
  }

  /** For a file that exists, but is no part of the build. */
  #outside(written: string, target: string, specifier: Specifier): string | undefined {
    if (!isTypeScriptFile(target)) return pathTo(target, this.#output, specifier);
    const error = compileError("import_not_built", specifier.literal, written, shown(target));
    const leadsThere = (from: string): string => resolve(dirname(from), written);
    // Seen from the output, the path may lead to where another build puts that file.
    if (!isRelative(written) || leadsThere(this.#output) === leadsThere(this.#file)) {
      return this.#report.refuse(error);
    }
    const fromOutput = this.#layout.targets.relative(compiledName(written), this.#output, true);
    if (fromOutput) return pathTo(fromOutput, this.#output, specifier);
    this.#report.warn(error);
    return compiledName(written);
  }

  /** A later step may write a file of that name, and a `require` or an `import()` may be a mere try. */
  #missing(written: string, { kind, literal }: Specifier): undefined {
    if (kind !== "static") return undefined;
    const error = compileError("import_missing", literal, written);
    if (extname(written) === "") return this.#report.refuse(error);
    this.#report.warn(error);
    return undefined;
  }
}

export function rename({ literal, text }: Renaming): void {
  if (literal.type === "StringLiteral") literal.value = text;
  else {
    const raw = literal.expressions.length > 0 ? text : text.replace(/[\\`$]/g, "\\$&");
    (literal.quasis.at(-1) as t.TemplateElement).value = { raw, cooked: text };
  }
}
