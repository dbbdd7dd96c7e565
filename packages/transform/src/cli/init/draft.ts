/** The changes that `funq init` means to make. They stay in memory until every step has run. */
import { isUtf8 } from "node:buffer";
import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { statsOf } from "../../support/folders.ts";
import { writeAll } from "../build/write.ts";
import { Document } from "./edit/document.ts";
import { UnsafeEdit } from "./edit/unsafe.ts";

export interface Change {
  name: string;
  /** Undefined for a new file. */
  before: string | undefined;
  after: string;
}

/** What is left to the user. */
export interface ManualStep {
  place: string;
  reason: string;
  advice: string;
}

export function namesMatching(folder: string, pattern: RegExp): string[] {
  try {
    return readdirSync(folder).filter((name) => pattern.test(name));
  } catch {
    // A folder above the project may be closed to this user.
    return [];
  }
}

/** Files go by their names from `root`, with forward slashes. */
export class Draft {
  readonly root: string;
  readonly manualSteps: ManualStep[] = [];
  readonly notes = new Set<string>();
  #texts = new Map<string, string>();

  constructor(root: string) {
    this.root = root;
  }

  has(name: string): boolean {
    return this.#texts.has(name) || !!statsOf(join(this.root, name))?.isFile();
  }

  /** The files of the project's own folder whose names match. */
  find(pattern: RegExp): string[] {
    const names = new Set([...namesMatching(this.root, pattern), ...this.#texts.keys()]);
    return [...names].filter((name) => pattern.test(name) && this.has(name)).sort();
  }

  /** The text keeps its byte-order mark. */
  read(name: string): string | undefined {
    return this.#texts.get(name) ?? this.#readSaved(name);
  }

  write(name: string, text: string): void {
    this.#texts.set(name, text);
  }

  /** `blank` is the text of a file that does not exist yet. */
  open(name: string, blank = "{}\n"): Document {
    return new Document(name, this.read(name) ?? blank);
  }

  edit(name: string, change: (document: Document) => void, blank?: string): void {
    const document = this.open(name, blank);
    change(document);
    // Parsing it again proves that the edit broke no syntax.
    this.write(name, new Document(name, document.toString()).text);
  }

  /** Makes all of the edits of `step`, or else none, and then leaves `advice` for the user. */
  attempt(place: string, advice: string, step: () => void): void {
    const earlier = new Map(this.#texts);
    try {
      step();
    } catch (error) {
      if (!(error instanceof UnsafeEdit)) throw error;
      this.#texts = earlier;
      const isKnown = this.manualSteps.some((each) => each.place === place);
      if (!isKnown) this.manualSteps.push({ place, reason: error.message, advice });
    }
  }

  changes(): Change[] {
    return [...this.#texts]
      .map(([name, after]) => ({ name, before: this.#readSaved(name), after }))
      .filter(({ before, after }) => before !== after);
  }

  /** A link stays a link, and a file keeps its permissions. */
  save(): void {
    const files = this.changes().map(({ name, after: content }) => {
      const path = join(this.root, name);
      const mode = statsOf(path)?.mode;
      return { path: mode === undefined ? path : realpathSync(path), origin: path, content, mode };
    });
    writeAll(files);
  }

  #readSaved(name: string): string | undefined {
    const path = join(this.root, name);
    if (!statsOf(path)?.isFile()) return undefined;
    const bytes = readFileSync(path);
    if (!isUtf8(bytes)) throw new UnsafeEdit(`${name} is not in UTF-8.`);
    return bytes.toString();
  }
}
