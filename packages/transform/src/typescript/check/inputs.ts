/** What one check asked of the disk. It is out of date once any of the answers differs. */
import { dirname } from "node:path";
import type { Project } from "@funq/parser";
import { statsOf } from "../../support/folders.ts";

function stampOf(path: string): string {
  const stats = statsOf(path);
  if (!stats) return "missing";
  return stats.isDirectory() ? "folder" : [stats.ino, stats.size, stats.mtimeMs].join();
}

export class Inputs {
  readonly #questions = new Map<string, { ask: () => string; answer: string }>();
  readonly #projectOf: (file: string) => Project;

  constructor(projectOf: (file: string) => Project) {
    this.#projectOf = projectOf;
  }

  /** To be called before the read itself, so that no change can fall between the two. */
  note(key: string, ask: () => string): void {
    if (!this.#questions.has(key)) this.#questions.set(key, { ask, answer: ask() });
  }

  /** A file's contents, or whether there is a folder. */
  notePath(path: string): void {
    this.note(path, () => stampOf(path));
  }

  /** funq's settings for a file, and the keyword plugins that they name. */
  noteSettings(file: string): void {
    this.note(`settings of ${dirname(file)}`, () => {
      try {
        return this.#projectOf(file).cacheKey;
      } catch (error) {
        return String(error);
      }
    });
  }

  haveChanged(): boolean {
    return [...this.#questions.values()].some(({ ask, answer }) => ask() !== answer);
  }
}
