/** What a watcher or a cache must keep an eye on, to know when one file has to be compiled again. */
import { join, resolve } from "node:path";
import { isTypeScriptFile, type Project } from "@funq/parser";
import { statsOf } from "../support/folders.ts";
import type { Dependencies } from "./analyze-file.ts";
import { ambientBelow } from "./shared-host.ts";
import { nearestTsconfig, withBases } from "./tsconfigs.ts";

/** Plain data, since Rollup's cache may be stored as JSON. */
export interface Snapshot {
  paths: string[];
  stamps: string[];
  ambient?: { root: string; names: string };
}

/** The time of a file may lag behind the clock. */
const CLOCK_SLACK_MS = 20;

/** A file that changed after `since` may have been read before it did, and matches no later stamp. */
function stampOf(path: string, since = Infinity): string {
  const stats = statsOf(path);
  if (!stats) return "missing";
  const { ino, size, ctimeMs } = stats;
  return ctimeMs > since && ctimeMs <= Date.now() + 1 ? "unsure" : [ino, size, ctimeMs].join();
}

/** Its paths are absolute, in the form of the platform. */
export class WatchList {
  readonly filename: string;
  readonly files = new Set<string>();
  /** Those that would have a say if they existed. */
  readonly missing = new Set<string>();
  /** Whether a new file of ambient declarations could have a say, whatever its name. */
  usesAmbient = false;
  readonly #started = Date.now();
  #root: string | undefined;

  constructor(filename: string) {
    this.filename = resolve(filename);
  }

  addProject({ root, dependencies }: Project): void {
    this.#root = root;
    for (const path of dependencies) this.files.add(path);
  }

  add({ dependencies, missing, searched }: Dependencies): void {
    for (const path of [...dependencies, ...(searched ?? [])]) this.files.add(resolve(path));
    for (const path of missing) this.missing.add(resolve(path));
    this.files.delete(this.filename);
    this.usesAmbient ||= searched !== undefined;
    if (isTypeScriptFile(this.filename)) this.#addTsconfigs();
  }

  snapshot(): Snapshot {
    const since = this.#started - CLOCK_SLACK_MS;
    const root = this.usesAmbient ? this.#root : undefined;
    return {
      paths: [...this.files, ...this.missing],
      stamps: [...this.files, ...this.missing].map((path) => stampOf(path, since)),
      ambient: root ? { root, names: ambientBelow(root) } : undefined,
    };
  }

  /** The analysis names only those that it could read. */
  #addTsconfigs(): void {
    const nearest = nearestTsconfig(this.filename);
    for (const path of withBases([nearest ?? join(this.#root ?? ".", "tsconfig.json")])) {
      (statsOf(path) ? this.files : this.missing).add(path);
    }
  }
}

export function hasSameFiles({ paths, stamps }: Snapshot): boolean {
  return paths.every((path, at) => stampOf(path) === stamps[at]);
}

export function isCurrent(snapshot: Snapshot): boolean {
  const { ambient } = snapshot;
  return hasSameFiles(snapshot) && (!ambient || ambientBelow(ambient.root) === ambient.names);
}
