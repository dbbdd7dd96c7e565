import { accessSync, constants, watch, type FSWatcher } from "node:fs";
import { basename, dirname, join } from "node:path";
import { hasSameFiles } from "../../pipeline/watch-list.ts";
import { describeFailure } from "../../support/errors.ts";
import { isDeclarationFile } from "../../support/extensions.ts";
import { foldersUp, statsOf } from "../../support/folders.ts";
import type { Builder } from "./builder.ts";
import { listTree, type Folders } from "./plan.ts";

/** Long enough for an editor to finish saving. */
const SETTLE_MS = 50;

/** The names to look out for in each folder. For a path that is missing, the first step that is. */
function byFolder(paths: string[]): Map<string, Set<string>> {
  const names = new Map<string, Set<string>>();
  for (const path of new Set(paths)) {
    const step = foldersUp(path).find((each) => statsOf(dirname(each))?.isDirectory()) ?? path;
    names.set(dirname(step), (names.get(dirname(step)) ?? new Set<string>()).add(basename(step)));
  }
  return names;
}

/** Builds now and after each change. Folders are watched, since editors replace files. */
export function watchAndBuild(folders: Folders, builder: Builder): void {
  let watchers: FSWatcher[] = [];
  let timer: NodeJS.Timeout | undefined;
  let rounds: Promise<void>;

  function schedule(): void {
    clearTimeout(timer);
    timer = setTimeout(() => (rounds = rounds.then(round)), SETTLE_MS);
  }

  function listen(folder: string, matters: (name: string) => boolean): void {
    const onChange = (_event: unknown, name?: string | null): void => {
      if (!name || matters(name)) schedule();
    };
    watchers.push(watch(folder, onChange).on("error", onChange));
  }

  /** They may be anywhere, and only a build tells which they are. */
  function listenToDependencies(): void {
    const { dependencies } = builder;
    for (const [folder, names] of byFolder(dependencies.flatMap(({ paths }) => paths))) {
      if (isReadable(folder)) listen(folder, (name) => names.has(name) || isDeclarationFile(name));
    }
    if (!dependencies.every(hasSameFiles)) schedule();
  }

  async function round(): Promise<void> {
    const earlier = watchers;
    watchers = [];
    try {
      for (const folder of foldersUp(dirname(folders.sourceDir)).filter(isReadable)) {
        listen(
          folder,
          (name) => name === "package.json" || join(folder, name) === folders.sourceDir,
        );
      }
      for (const folder of listTree(folders).folders) {
        listen(folder, (name) => !name.startsWith(".") && join(folder, name) !== folders.outDir);
      }
      await builder.build().finally(listenToDependencies);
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
