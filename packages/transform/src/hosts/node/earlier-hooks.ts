/** Which text funq compiles: the file's own, or what the hooks before funq's made of it. */
import { readFileSync } from "node:fs";
import { resolveProject } from "@funq/parser";
import type { FileInput } from "../../pipeline/cache/entries.ts";
import { mayHaveWork } from "../../pipeline/has-work.ts";
import type { ModuleFormat } from "../../pipeline/module-format.ts";
import { decodeSource, isUtf16 } from "../../support/read-source.ts";
import { compileModule, compiler } from "./cached-module.ts";
import type { Compiled } from "./compile-module.ts";

/** What the earlier hooks gave. With no source, Node is to read the file. */
export interface Loaded {
  source?: string | ArrayBuffer | NodeJS.TypedArray | null;
}

const LINKS_A_MAP = /\/\/# sourceMappingURL=\S+\s*$/;

const withoutMark = (text: string): string => text.replace(/^\uFEFF/, "");

/** A file as it is on disk. */
export class SavedFile {
  readonly filename: string;
  readonly #bytes: Buffer | undefined;
  #compiled: Compiled | null | undefined;

  constructor(filename: string) {
    this.filename = filename;
    try {
      this.#bytes = readFileSync(filename);
    } catch {
      // A hook may serve a file that is not there. Otherwise Node says what is wrong.
    }
  }

  /** Undefined if a glance at the text shows that funq has no work in it. */
  #input(): FileInput | undefined {
    if (!this.#bytes) return undefined;
    const { filename } = this;
    const source = decodeSource(this.#bytes, filename);
    const input = { source, filename, project: resolveProject(filename) };
    return mayHaveWork(input) ? input : undefined;
  }

  /** Whether it has a construct or is enforced. */
  get hasWork(): boolean {
    const input = this.#input();
    return !!input && compiler().hasWork(input);
  }

  /** The format that it compiles to, if funq has work in it. */
  get compiledFormat(): ModuleFormat | undefined {
    try {
      return this.#input() && this.compile()?.format;
    } catch {
      // An earlier hook may yet mend the text. Otherwise the error comes again.
      return "module";
    }
  }

  compile(): Compiled | null {
    if (this.#compiled !== undefined) return this.#compiled;
    const bytes = this.#bytes ?? readFileSync(this.filename);
    const source = decodeSource(bytes, this.filename);
    this.#compiled = compileModule(this.filename, { source, isUnloadable: isUtf16(bytes) });
    return this.#compiled;
  }

  /** The text that a hook gave, unless it is the file's. */
  otherText({ source }: Loaded): string | undefined {
    if (source == null) return undefined;
    const text = withoutMark(
      typeof source === "string" ? source : new TextDecoder().decode(source),
    );
    return this.#bytes && text === withoutMark(this.#bytes.toString()) ? undefined : text;
  }

  /** Null if what the earlier hooks gave is to stand. */
  compileLoaded(loaded: Loaded): Compiled | null {
    const source = this.otherText(loaded);
    if (source === undefined) return this.compile();
    // Another compiler, such as tsx, has dropped the types that funq would check.
    const isCompiled =
      LINKS_A_MAP.test(source) && compiler().isPlainJavaScript(source, this.filename);
    if (isCompiled) return this.hasWork ? this.compile() : null;
    return compileModule(this.filename, { source, isForeign: true });
  }

  /** For an earlier hook that threw. One that could not parse funq's syntax is passed over. */
  compileAfter(error: unknown): Compiled {
    const isSyntax = /^(Syntax|Transform)Error$/.test((error as Error | null)?.name ?? "");
    const compiled = isSyntax && this.hasWork ? this.compile() : null;
    if (!compiled) throw error;
    return compiled;
  }
}
