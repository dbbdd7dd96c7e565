/**
 * Keeps checks fresh in Vite's dev server and in Vitest. `addWatchFile` will not do: it takes no
 * missing file, and if a lender is imported for a value too, Vite reuses the importer's code.
 */
import type { EventEmitter } from "node:events";
import { unwatchFile, watchFile, type Stats } from "node:fs";
import { resolve, sep } from "node:path";
import type { Settings } from "@funq/parser";
import { currentProject } from "../pipeline/current-project.ts";
import { dependencyKey } from "../pipeline/dependency-key.ts";
import { forgetScans, mayBeAmbient } from "../pipeline/shared-host.ts";
import { WatchList } from "../pipeline/watch-list.ts";
import { isDependency, isSourceFile } from "../support/extensions.ts";
import { forward } from "../support/folders.ts";

interface Environment {
  moduleGraph: {
    getModulesByFile(file: string): Set<object> | undefined;
    onFileChange(file: string): void;
  };
}

/** The parts of Vite's server, and of what Vitest gives a plugin, that are used. */
interface Server extends Environment {
  config: {
    root: string;
    server: { watch?: object | null };
    experimental?: { bundledDev?: boolean };
  };
  environments?: Record<string, Environment>;
  watcher: EventEmitter & { add(path: string): void };
}

interface VitestContext {
  vitest: { vite: Server };
  experimental_defineCacheKeyGenerator?(
    key: (file: { id: string; sourceCode: string }) => string,
  ): void;
}

const EVENTS = ["add", "change", "unlink"];
const POLL_MS = 300;

export class DevServer {
  readonly #settings: Settings;
  readonly #lists = new Map<string, WatchList>();
  /** The paths outside the root that are watched, each with the way to stop. */
  readonly #outside = new Map<string, (() => void) | undefined>();
  #server: Server | undefined;
  #onChange: ((path: string) => void) | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  get isRunning(): boolean {
    return this.#server !== undefined;
  }

  get hooks(): object {
    const modulesOf = (file: string, { moduleGraph }: Environment): object[] =>
      this.#borrowersOf(file).flatMap((each) => [...(moduleGraph.getModulesByFile(each) ?? [])]);
    return {
      configureServer: (server: Server) => this.#serve(server),
      configureVitest: (context: VitestContext) => this.#serveVitest(context),
      hotUpdate(this: { environment: Environment }, update: { file: string; modules: object[] }) {
        const more = modulesOf(update.file, this.environment);
        return more.length > 0 ? [...new Set([...update.modules, ...more])] : undefined;
      },
      closeBundle: () => this.#stopPolling(),
    };
  }

  watch(list: WatchList): void {
    this.#lists.set(forward(list.filename), list);
    const server = this.#server;
    if (!server || server.config.server.watch === null) return;
    const root = resolve(server.config.root) + sep;
    const isNew = (path: string): boolean =>
      !path.startsWith(root) && !isDependency(path) && !this.#outside.has(path);
    for (const path of [...list.files].filter(isNew)) {
      server.watcher.add(path);
      this.#outside.set(path, undefined);
    }
    for (const path of [...list.missing].filter(isNew)) this.#poll(path, server);
  }

  /** Vite's watcher can wait for only one missing name in a folder. */
  #poll(path: string, { watcher }: Server): void {
    const listener = (stats: Stats): void => {
      if (!stats.isFile()) return;
      unwatchFile(path, listener);
      this.#outside.delete(path);
      watcher.emit("add", path);
    };
    watchFile(path, { persistent: false, interval: POLL_MS }, listener);
    this.#outside.set(path, () => unwatchFile(path, listener));
  }

  #stopPolling(): void {
    for (const stop of this.#outside.values()) stop?.();
    this.#outside.clear();
  }

  #borrowersOf(changed: string): string[] {
    const path = resolve(changed);
    const lists = [...this.#lists.values()];
    const isAmbient = lists.some((each) => each.usesAmbient) && mayBeAmbient(forward(path));
    return lists
      .filter(
        (each) => each.files.has(path) || each.missing.has(path) || (isAmbient && each.usesAmbient),
      )
      .map((each) => forward(each.filename));
  }

  #serve(server: Server): void {
    // Rolldown does the watching then, as in a build.
    if (server.config.experimental?.bundledDev) return;
    this.#listen(server, (borrower) => {
      for (const { moduleGraph } of Object.values(server.environments ?? { server })) {
        moduleGraph.onFileChange(borrower);
      }
    });
  }

  /** Vitest has one watcher for all its projects, and picks the tests to run by that one's events. */
  #serveVitest(context: VitestContext): void {
    const { vite } = context.vitest;
    this.#listen(vite, (borrower) => vite.watcher.emit("change", borrower));
    context.experimental_defineCacheKeyGenerator?.(({ id, sourceCode }) =>
      this.#cacheKey(id.replace(/\?.*/, ""), sourceCode),
    );
  }

  /** A file that is found in the cache is not transformed, so it is watched from here. */
  #cacheKey(filename: string, source: string): string {
    if (!isSourceFile(filename) || isDependency(filename) || filename.startsWith("\0")) return "";
    const project = currentProject(filename, this.#settings);
    const list = new WatchList(filename);
    list.addProject(project);
    const key = dependencyKey({
      source,
      filename,
      project,
      onDependencies: (found) => list.add(found),
    });
    this.watch(list);
    return project.cacheKey + key;
  }

  #listen(server: Server, invalidate: (borrower: string) => void): void {
    let isBusy = false;
    const onChange = (path: string): void => {
      if (isBusy) return;
      isBusy = true;
      try {
        forgetScans();
        for (const borrower of this.#borrowersOf(path)) invalidate(borrower);
      } finally {
        isBusy = false;
      }
    };
    for (const event of EVENTS) {
      if (this.#onChange) this.#server?.watcher.off(event, this.#onChange);
      server.watcher.prependListener(event, onChange);
    }
    this.#stopPolling();
    this.#server = server;
    this.#onChange = onChange;
  }
}
