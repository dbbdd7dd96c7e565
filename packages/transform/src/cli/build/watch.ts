import { accessSync, constants, watch, type FSWatcher } from "node:fs";
import { dirname, join } from "node:path";
import { describeFailure } from "../../support/errors.ts";
import { listTree, type Folders } from "./plan.ts";

/** Long enough for an editor to finish saving. */
const SETTLE_MS = 50;

function foldersAbove(folder: string): string[] {
  const parent = dirname(folder);
  return parent === folder ? [] : [parent, ...foldersAbove(parent)];
}

/** Calls `build` now and after each change. Folders are watched, since editors replace files. */
export function watchAndBuild(folders: Folders, build: () => Promise<unknown>): void {
  let watchers: FSWatcher[] = [];
  let timer: NodeJS.Timeout | undefined;
  let rounds: Promise<void>;

  function listen(folder: string, matters: (name: string) => boolean): void {
    const onChange = (_event: unknown, name?: string | null): void => {
      if (name && !matters(name)) return;
      clearTimeout(timer);
      timer = setTimeout(() => (rounds = rounds.then(round)), SETTLE_MS);
    };
    watchers.push(watch(folder, onChange).on("error", onChange));
  }

  async function round(): Promise<void> {
    const earlier = watchers;
    watchers = [];
    try {
      for (const folder of foldersAbove(folders.sourceDir).filter(isReadable)) {
        listen(
          folder,
          (name) => name === "package.json" || join(folder, name) === folders.sourceDir,
        );
      }
      for (const folder of listTree(folders).folders) {
        listen(folder, (name) => !name.startsWith(".") && join(folder, name) !== folders.outDir);
      }
      await build();
    } catch (error) {
      console.error(describeFailure(error));
    }
    for (const watcher of earlier) watcher.close();
    console.log("Watching for changes.");
  }

  rounds = round();
}

function isReadable(folder: string): boolean {
  try {
    accessSync(folder, constants.R_OK);
    return true;
  } catch {
    return false;
  }
}
