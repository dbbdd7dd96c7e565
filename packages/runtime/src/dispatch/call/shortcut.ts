import type { Callable, Place, Stage } from "../model.ts";

/** Lets a cache call what `direct` makes, in the place of a first stage that binds nothing. */
export function withDirect(run: Callable, direct: (place: Place) => Callable): Stage {
  const shortcut: Stage["shortcut"] = (step, place) => ({ ...step, id: -1, run: direct(place) });
  return Object.assign(run, { direct, shortcut });
}
