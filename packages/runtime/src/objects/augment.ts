/** `augment` and `inner()`: a call that goes down the classes, from a parent to its child. */
import type { AnyFunction } from "../errors.ts";
import { shared } from "../state.ts";
import { layers, lookupOrder, prototypeOf } from "../hierarchy/graph.ts";
import type { Key } from "./members.ts";

/** A method that calls `inner()`, or an augment, which runs inside that of `parent`. A stored format. */
interface Opening {
  readonly parent?: object;
  readonly augment?: AnyFunction;
}

const openings = /* @__PURE__ */ shared("openings", () => new WeakMap<object, Map<Key, Opening>>());

export function addOpening(holder: object, key: Key, opening: Opening): void {
  const byKey = openings.get(holder) ?? new Map<Key, Opening>();
  openings.set(holder, byKey.set(key, { ...byKey.get(key), ...opening }));
}

/** The nearest holder above this one that an augment can run inside. */
export function openingAbove(holder: object, key: Key): object | undefined {
  return [...lookupOrder(holder)].slice(1).find((each) => openings.get(each)?.has(key));
}

function augmentIn(holder: object, home: object, key: Key): AnyFunction | undefined {
  const opening = openings.get(holder)?.get(key);
  return opening?.parent === home ? opening.augment : undefined;
}

/** `inner()` in the method `key` of `home`. */
export function callInner(
  receiver: unknown,
  home: object,
  key: Key,
  args: ArrayLike<unknown>,
): unknown {
  let holder = Object(receiver) as object | null;
  for (; holder && holder !== home; holder = prototypeOf(holder)) {
    const holders = layers.get(holder)?.parents ? lookupOrder(holder) : [holder];
    for (const each of holders) {
      const augment = augmentIn(each, home, key);
      if (augment) return Reflect.apply(augment, receiver, args);
    }
  }
  return undefined;
}
