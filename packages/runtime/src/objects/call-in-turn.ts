/** What `dispatchToAll` does: each class's own method runs, inside the modifiers that are put on it. */
import type { AnyFunction } from "../errors.ts";
import { graphOf } from "../hierarchy/graph.ts";
import { callAt } from "./current-search.ts";
import { defines, ownMethod, rewrappers, type Key } from "./members.ts";
import { hooks, isMultiMethod } from "./multis.ts";
import { SearchPosition } from "./search.ts";

const methodAt = ({ holder, key }: SearchPosition): AnyFunction =>
  ownMethod(holder, key) as AnyFunction;

/** False when the wrapped method was seen before, so that the search is about to pass it by. */
function wrapsFollowing(position: SearchPosition, unseen: boolean): boolean {
  const following = position.following(unseen);
  return !!following && following.holder === position.following(false)?.holder;
}

/** Puts the modifiers of the methods at these positions, outermost first, around `method`. */
function within(positions: readonly SearchPosition[], method: AnyFunction): AnyFunction {
  return positions.reduceRight(
    (inner, position) => rewrappers.get(methodAt(position))?.(inner) ?? inner,
    method,
  );
}

export function callInTurn(object: object, key: Key, args: unknown[], unseen: boolean): unknown[] {
  const { own, above } = graphOf(object, typeof object === "function");
  const results: unknown[] = [];
  /** The holders so far that have only modifiers, for the next method that runs. */
  let waiting: SearchPosition[] = [];
  let hasPassedOver = false;
  for (
    let position: SearchPosition | null = SearchPosition.start(own, key, above);
    (position = position.following(unseen));
  ) {
    if (!defines(position.holder, key) && wrapsFollowing(position, unseen)) {
      waiting.push(position);
      continue;
    }
    let [at = position] = waiting;
    let method = methodAt(at);
    // Called as it is, a multi would choose among the variants of other classes too.
    if (hooks.ownVariant && isMultiMethod(position.holder, key)) {
      const variant = hooks.ownVariant(position.holder, key, object, args);
      hasPassedOver ||= waiting.length > 0;
      if (!variant) continue;
      [at, method] = [position, within([...waiting, position], variant)];
    } else if (hasPassedOver) [at, method] = [position, within(waiting, methodAt(position))];
    results.push(callAt(at, object, method, args));
    [waiting, hasPassedOver] = [[], false];
  }
  return results;
}
