/**
 * The quick way for `next` to cross a mix. Where no class is reached by two paths, a holder alone tells
 * the position, so each method looks up its own and calls the following one as any method is called.
 */
import { chainOf, lookupOrder, prototypeOf } from "../hierarchy/graph.ts";
import type { Branch } from "./branches.ts";
import { ownMethod, type Key } from "./members.ts";
import { findPlace, rememberedStart } from "./next.ts";
import type { SearchPosition } from "./search.ts";

/** The list is searched in turn, and keeps its classes alive. */
const MOST_PLACES = 16;

/** A getter needs its receiver, and a `method` that was put in several places cannot tell which it is in. */
function takesDirectCalls({ holder, key }: SearchPosition, first: object): boolean {
  const method: unknown = Object.getOwnPropertyDescriptor(holder, key)?.value;
  const uses = [...lookupOrder(first)].flatMap((each) =>
    Reflect.ownKeys(each).filter((name) => ownMethod(each, name) === method),
  );
  return !!method && uses.length === 1;
}

function addPlace(
  branch: Branch,
  receiver: object,
  home: object,
  key: Key,
): SearchPosition | undefined {
  const first = typeof receiver === "function" ? receiver : prototypeOf(receiver);
  if (!first || !chainOf(first).includes(branch.layer)) return undefined;
  const start = rememberedStart(first, key);
  const place = start.repeats ? undefined : start.reach(home);
  if (place) {
    const following = place.following(false);
    if (following && takesDirectCalls(following, first)) place.direct = following.holder;
    branch.places.push(place);
  }
  branch.isOpen = !start.repeats && branch.places.length < MOST_PLACES;
  return place;
}

/** As `findPlace`. `parents` is the receiver's `parentsHook`, and `branch` what that has under the key. */
export function placeIn(
  parents: object,
  branch: Branch | undefined,
  receiver: object,
  home: object,
  key: Key,
  hasTraits?: boolean,
): SearchPosition | undefined {
  if (branch?.all === parents) {
    const { places } = branch;
    for (let at = 0; at < places.length; at++) {
      const place = places[at] as SearchPosition;
      if (place.holder === home) return place;
    }
    const added = branch.isOpen && addPlace(branch, receiver, home, key);
    if (added) return added;
  }
  return findPlace(receiver, home, key, hasTraits);
}
