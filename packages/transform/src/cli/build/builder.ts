import { rmSync, statSync } from "node:fs";
import { resolveProject } from "@funq/parser";
import { describeFailure } from "../../errors.ts";
import { outputsOf, type OutputFile } from "./outputs.ts";
import { clashError, listTree, overwriteError, realPath, shown, type Folders } from "./plan.ts";
import { writeAll } from "./write.ts";

export type Declarer = (files: string[]) => { outputs: Map<string, OutputFile>; errors: string[] };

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
  readonly #declare: Declarer | undefined;
  readonly #compiled = new Map<string, { stamp: string; outputs: OutputFile[] }>();
  #written: string[] = [];

  constructor(folders: Folders, declare?: Declarer) {
    this.#folders = folders;
    this.#declare = declare;
  }

  /** Reports the outcome, and tells whether it was good. */
  build(): boolean {
    const started = performance.now();
    const { files } = listTree(this.#folders);
    const { outputs, errors } = this.#compileAll(files);
    if (errors.length > 0) {
      for (const error of errors) console.error(error + "\n");
      console.error(`The build failed with ${count(errors.length, "error")}, and wrote nothing.`);
      return false;
    }

    writeAll(outputs);
    const written = new Set(outputs.map(({ path }) => path));
    for (const path of this.#written) if (!written.has(path)) rmSync(path, { force: true });
    this.#written = [...written];
    const time = Math.round(performance.now() - started);
    console.log(
      `Built ${count(files.length, "file")} to ${shown(this.#folders.outDir)} in ${time} ms.`,
    );
    return true;
  }

  #compileAll(files: string[]): { outputs: OutputFile[]; errors: string[] } {
    const made: [file: string, output: OutputFile][] = [];
    // A set, since a fault in the settings is the same for every file.
    const errors = new Set<string>();
    for (const [index, file] of files.entries()) {
      showProgress(`[${index + 1}/${files.length}] ${shown(file)}`);
      try {
        for (const output of this.#compile(file)) made.push([file, output]);
      } catch (error) {
        errors.add(describeFailure(error));
      }
    }
    if (this.#declare && errors.size === 0) {
      showProgress("Making declarations");
      const declared = this.#declare(files);
      made.push(...declared.outputs);
      for (const error of declared.errors) errors.add(error);
    }
    showProgress("");

    const sources = new Set(files.map(realPath));
    const origins = new Map<string, string>();
    for (const [file, { path }] of made) {
      const other = origins.get(path);
      if (sources.has(realPath(path))) errors.add(describeFailure(overwriteError(path)));
      else if (other && !path.endsWith(".map")) {
        errors.add(describeFailure(clashError(path, other, file)));
      }
      origins.set(path, file);
    }
    return { outputs: made.map(([, output]) => output), errors: [...errors] };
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
