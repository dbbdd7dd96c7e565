/**
 * Babel takes a plugin's dependencies before any file is named. But it keeps them as nested lists,
 * and flattens those after each transform, so an inner list can be filled in between. To name every
 * possible lender in advance would cost the square of their number.
 */
import type * as Babel from "@babel/core";

type Api = Babel.ConfigAPI & { addExternalDependency?(paths: string[]): void };

/** Gives the function that sets the dependencies of the file in hand. */
export function externalDependencies(api: Api): (paths: string[]) => void {
  const list: string[] = [];
  // Each file gets an instance of the plugin, and so a list, since transforms can overlap.
  api.cache.never();
  api.addExternalDependency?.(list);
  return (paths) => {
    list.length = 0;
    for (const path of paths) list.push(path);
  };
}
