/**
 * What a mix holds under `parentsHook`: a branch for each key under which `next` may cross from one
 * parent to another, here or further up. Compiled code reads it.
 */
import { hookOf, parentsHook } from "../hierarchy/graph.ts";
import { defineMember } from "./members.ts";
import type { SearchPosition } from "./search.ts";

/** A stored format. A mix of an older runtime has `true` in its place, or a parent's branch. */
export interface Branch {
  readonly layer: object;
  readonly all: object;
  /** Where methods stand, if no class is reached by two paths. That is the same for all classes below. */
  readonly places: SearchPosition[];
  /** Whether `places` takes any more. */
  isOpen: boolean;
}

export function defineBranches(
  layer: object,
  parents: readonly object[],
  contested: readonly PropertyKey[],
): void {
  const inherited = parents.flatMap((each) =>
    hookOf(each) ? [] : Reflect.ownKeys(Object(Reflect.get(each, parentsHook)) as object),
  );
  const all = {};
  for (const key of [...contested, ...inherited]) {
    const value: Branch = { layer, all, places: [], isOpen: true };
    Object.defineProperty(all, key, { value, enumerable: true, configurable: true });
  }
  defineMember(layer, parentsHook, all);
}
