/** Hosts call the compiler once for each file, and give it no place to keep the parses that they share. */
import { isTypeScriptFile } from "@funq/parser";
import { ModuleHost } from "../analyze/modules/host.ts";
import type { SourceFile } from "../analyze/modules/source-file.ts";
import { isDependency } from "../support/extensions.ts";
import { filesBelow, RecentScans, statsOf } from "../support/folders.ts";

/** An ambient file that lacks a name is no dependency, but a watcher must notice when it gains it. */
class ObservedScans extends RecentScans<SourceFile[]> {
  #lists: SourceFile[][] = [];

  override get(key: string, scan: () => [SourceFile[], number]): SourceFile[] {
    const [kind = ""] = key.split(" ");
    // A scan of a whole project opens every file, but depends only on those that it finds.
    const isWide = kind !== "imports";
    const files = super.get(key, isWide ? () => sharedHost.observe(scan).result : scan);
    if (isWide) sharedHost.noteScan(kind, files);
    this.#lists.push(files);
    return files;
  }

  /** Also gives the project's files that `action` searched, if it looked at all. */
  during<T>(action: () => T): [result: T, searched: string[] | undefined] {
    const lists: SourceFile[][] = (this.#lists = []);
    const result = action();
    const names = lists.flat().map(({ filename }) => filename);
    return [result, lists.length > 0 ? names.filter((name) => !isDependency(name)) : undefined];
  }
}

interface Observations {
  /** Whether they exist or not. */
  opened: Set<string>;
  /** Where ambient declarations were looked for: "project" or "packages". */
  scans: Set<string>;
  /** The files that were found there. */
  scanned: Set<string>;
}

class SharedHost extends ModuleHost {
  override readonly ambientFiles = new ObservedScans();
  #seen: Observations | undefined;

  override open(filename: string): SourceFile | undefined {
    this.#seen?.opened.add(filename);
    return super.open(filename);
  }

  noteScan(kind: string, files: SourceFile[]): void {
    this.#seen?.scans.add(kind);
    for (const { filename } of files) this.#seen?.scanned.add(filename);
  }

  /** Tells all that `action` looked at. An observation around this one is not told. */
  observe<T>(action: () => T): Observations & { result: T } {
    const outer = this.#seen;
    const seen: Observations = { opened: new Set(), scans: new Set(), scanned: new Set() };
    this.#seen = seen;
    try {
      return { result: action(), ...seen };
    } finally {
      this.#seen = outer;
    }
  }
}

export const sharedHost = new SharedHost();

const ambientLists = new Map<string, string>();

/** For the start of a build, or a change that a watcher saw: what was found before may be wrong now. */
export function forgetScans(): void {
  sharedHost.ambientFiles.clear();
  ambientLists.clear();
}

/** Whether the file may declare something for files that do not import it. */
export function mayBeAmbient(path: string): boolean {
  return isTypeScriptFile(path) && sharedHost.open(path)?.mayBeAmbient === true;
}

/** The names of such files below a folder, as they were when this build first asked. */
export function ambientBelow(root: string): string {
  if (!ambientLists.has(root)) {
    const files = statsOf(`${root}/package.json`) ? filesBelow([root]) : [];
    ambientLists.set(root, files.filter(mayBeAmbient).join("\n"));
  }
  return ambientLists.get(root) as string;
}
