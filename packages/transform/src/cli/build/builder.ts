import { createHash } from "node:crypto";
import { rmSync, statSync } from "node:fs";
import { currentProject } from "../../pipeline/current-project.ts";
import { ImportTargets } from "../../pipeline/import-targets.ts";
import { outlineOf } from "../../pipeline/outline.ts";
import { RequireGraph } from "../../pipeline/require-graph.ts";
import { forgetScans } from "../../pipeline/shared-host.ts";
import { isCurrent, WatchList, type Snapshot } from "../../pipeline/watch-list.ts";
import { describeFailure } from "../../support/errors.ts";
import { isSourceFile } from "../../support/extensions.ts";
import { conflictsAmong } from "./conflicts.ts";
import { declarationsOf } from "./declarations.ts";
import { outputType, sourceType } from "./format.ts";
import { outputsOf, withoutInputMaps, type Build, type OutputFile } from "./outputs.ts";
import { listTree, outputPath, shown, type Folders } from "./plan.ts";
import { writeAll } from "./write.ts";

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

function showProgress(text: string): void {
  const { isTTY, columns } = process.stderr;
  if (isTTY) process.stderr.write(`\r\x1b[K${text.slice(0, (columns || 80) - 1)}\r`);
}

interface Compiled {
  stamp: string;
  /** Of the other files that had a say. */
  others: Snapshot;
  /** Undefined after an error. */
  outputs: OutputFile[] | undefined;
}

/** Builds a folder, any number of times. A file is compiled again only if it, or one that it needs, changed. */
export class Builder {
  readonly #folders: Folders;
  readonly #declares: boolean;
  readonly #compiled = new Map<string, Compiled>();
  #written = new Set<string>();

  constructor(folders: Folders, declares: boolean) {
    this.#folders = folders;
    this.#declares = declares;
  }

  /** For each file of the last build, the others that it depends on. */
  get dependencies(): Snapshot[] {
    return Array.from(this.#compiled.values(), ({ others }) => others);
  }

  /** Reports the outcome, and tells whether it was good. */
  async build(): Promise<boolean> {
    const started = performance.now();
    const { files } = listTree(this.#folders);
    forgetScans();
    const present = new Set(files);
    for (const file of this.#compiled.keys()) if (!present.has(file)) this.#compiled.delete(file);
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
    const build = this.#plan(files);
    const layout = createHash("sha256")
      .update([...build.outputs].join("\n"))
      .digest("hex");
    const made: OutputFile[] = [];
    // A set, since a fault in the settings is the same for every file.
    const errors = new Set<string>();
    for (const [index, file] of files.entries()) {
      showProgress(`[${index + 1}/${files.length}] ${shown(file)}`);
      try {
        made.push(...this.#compile(file, build, layout));
      } catch (error) {
        errors.add(describeFailure(error));
      }
    }
    const outputs = withoutInputMaps(made);
    if (this.#declares && errors.size === 0) {
      showProgress("Making declarations");
      const declared = await declarationsOf(files, build);
      for (const output of declared.outputs) outputs.push(output);
      if (declared.errors) errors.add(declared.errors.trimEnd());
    }
    return { outputs, errors: [...errors, ...conflictsAmong(outputs, files).map(describeFailure)] };
  }

  #plan(files: string[]): Build {
    const warned = new Set<string>();
    const targets = new ImportTargets();
    let hasModule: boolean | undefined;
    return {
      ...this.#folders,
      outputs: new Map(files.map((file) => [file, outputPath(file, this.#folders)])),
      targets,
      hasModule: () => (hasModule ??= new RequireGraph(targets, outlineOf).reachesModule(files)),
      warn(text) {
        showProgress("");
        if (!warned.has(text)) console.error(text + "\n");
        warned.add(text);
      },
    };
  }

  /** `layout` stands for the names of all files, which decide where an import leads. */
  #compile(file: string, build: Build, layout: string): OutputFile[] {
    const known = this.#compiled.get(file);
    this.#compiled.delete(file);
    const { ctimeMs, size } = statSync(file);
    const type = isSourceFile(file) && (outputType(file, build) ?? sourceType(file, build));
    const stamp = [ctimeMs, size, currentProject(file).cacheKey, layout, type].join();
    if (known?.outputs && known.stamp === stamp && isCurrent(known.others)) {
      this.#compiled.set(file, known);
      return known.outputs;
    }
    const watched = new WatchList(file);
    let outputs: OutputFile[] | undefined;
    try {
      outputs = outputsOf(file, build, watched);
      return outputs;
    } finally {
      this.#compiled.set(file, { stamp, others: watched.snapshot(), outputs });
    }
  }
}
