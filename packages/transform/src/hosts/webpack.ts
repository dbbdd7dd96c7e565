/** How a loader of webpack or Rspack says what its file depends on. */
import { forgetScans } from "../pipeline/shared-host.ts";
import type { WatchList } from "../pipeline/watch-list.ts";

export interface WatchingLoader {
  _compilation?: object;
  addDependency(path: string): void;
  addMissingDependency?(path: string): void;
}

const compilations = new WeakSet<object>();

/** A loader has no hook for the start of a build. */
export function startLoader({ _compilation: compilation }: WatchingLoader): void {
  if (!compilation || compilations.has(compilation)) return;
  compilations.add(compilation);
  forgetScans();
}

export function watchInLoader(loader: WatchingLoader, { files, missing }: WatchList): void {
  for (const path of files) loader.addDependency(path);
  for (const path of missing) loader.addMissingDependency?.(path);
}
