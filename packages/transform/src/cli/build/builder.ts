import { rmSync, statSync } from "node:fs";
import { resolveProject } from "@funq/parser";
import { describeFailure } from "../../support/errors.ts";
import { conflictsAmong } from "./conflicts.ts";
import { declarationsOf, outputsOf, type OutputFile } from "./outputs.ts";
import { listTree, shown, type Folders } from "./plan.ts";
import { writeAll } from "./write.ts";

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

function showProgress(text: string): void {
  const { isTTY, columns } = process.stderr;
  if (isTTY) process.stderr.write(`\r\x1b[K${text.slice(0, (columns || 80) - 1)}\r`);
}

/** Builds a folder, any number of times. A file that has not changed is not compiled again. */
export class Builder {
  readonly #folders: Folders;
  readonly #declares: boolean;
  readonly #compiled = new Map<string, { stamp: string; outputs: OutputFile[] }>();
  #written = new Set<string>();

  constructor(folders: Folders, declares: boolean) {
    this.#folders = folders;
    this.#declares = declares;
  }

  /** Reports the outcome, and tells whether it was good. */
  async build(): Promise<boolean> {
    const started = performance.now();
    const { files } = listTree(this.#folders);
    const { outputs, errors } = await this.#makeAll(files).finally(() => showProgress(""));
    if (errors.length > 0) {
      for (const error of errors) console.error(error + "\n");
      console.error(`The build failed with ${count(errors.length, "error")}, and wrote nothing.`);
      return false;
    }

    writeAll(outputs);
    const written = new Set(outputs.map(({ path }) => path));
    for (const path of this.#written) if (!written.has(path)) rmSync(path, { force: true });
    this.#written = written;
    const time = Math.round(performance.now() - started);
    console.log(
      `Built ${count(files.length, "file")} to ${shown(this.#folders.outDir)} in ${time} ms.`,
    );
    return true;
  }

  async #makeAll(files: string[]): Promise<{ outputs: OutputFile[]; errors: string[] }> {
    const outputs: OutputFile[] = [];
    // A set, since a fault in the settings is the same for every file.
    const errors = new Set<string>();
    for (const [index, file] of files.entries()) {
      showProgress(`[${index + 1}/${files.length}] ${shown(file)}`);
      try {
        outputs.push(...this.#compile(file));
      } catch (error) {
        errors.add(describeFailure(error));
      }
    }
    if (this.#declares && errors.size === 0) {
      showProgress("Making declarations");
      const declared = await declarationsOf(files, this.#folders);
      for (const output of declared.outputs) outputs.push(output);
      if (declared.errors) errors.add(declared.errors.trimEnd());
    }
    return { outputs, errors: [...errors, ...conflictsAmong(outputs, files).map(describeFailure)] };
  }

  #compile(file: string): OutputFile[] {
    const { ctimeMs, size } = statSync(file);
    const stamp = [ctimeMs, size, resolveProject(file).cacheKey].join();
    let entry = this.#compiled.get(file);
    if (entry?.stamp !== stamp) {
      entry = { stamp, outputs: outputsOf(file, this.#folders) };
      this.#compiled.set(file, entry);
    }
    return entry.outputs;
  }
}
