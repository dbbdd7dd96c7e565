/**
 * How a method learns where the search stands. The caller lays the position down for the length of the
 * call, and a method that uses `next` picks it up on entry, into a local that no `await` can disturb.
 */
import type { AnyFunction } from "../errors.ts";
import { shared } from "../state.ts";
import type { Key } from "./members.ts";
import type { SearchPosition } from "./search.ts";

/** Whether the callee has picked up its position. If it is "shared", a trait may enter the method again. */
type Claim = "none" | "shared" | "taken";

interface Parked {
  readonly stop: SearchPosition;
  claim: Claim;
}

/** A stored format. */
interface CurrentSearch {
  receiver: object | undefined;
  stop: SearchPosition | undefined;
  claim: Claim;
  /** The positions of asynchronous methods that did not pick theirs up, and may yet call `super`. */
  readonly parked: WeakMap<object, Parked[]>;
}

const currentSearch = /* @__PURE__ */ shared<CurrentSearch>("handover", () => ({
  receiver: undefined,
  stop: undefined,
  claim: "none",
  parked: new WeakMap(),
}));

/** Calls `method` as the one that the search found at `position`. */
export function callAt(
  position: SearchPosition,
  receiver: object,
  method: AnyFunction,
  args: ArrayLike<unknown>,
  onClaim?: (claim: Claim) => void,
): unknown {
  const { receiver: outerReceiver, stop: outerPosition, claim: outerClaim } = currentSearch;
  currentSearch.receiver = receiver;
  currentSearch.stop = position;
  currentSearch.claim = "none";
  try {
    const result: unknown = Reflect.apply(method, receiver, args);
    const claim = currentSearch.claim as Claim;
    if (!position.repeats) return result;
    onClaim?.(claim);
    return claim === "taken" ? result : keepFor(result, receiver, { stop: position, claim });
  } finally {
    currentSearch.receiver = outerReceiver;
    currentSearch.stop = outerPosition;
    currentSearch.claim = outerClaim;
  }
}

export function handedTo(receiver: object): SearchPosition | undefined {
  return currentSearch.receiver === receiver ? currentSearch.stop : undefined;
}

/**
 * The position that was handed to the method `key` of `home`, or to a method that led to it.
 * With `share`, it stays there to be picked up again.
 */
export function pickUp(
  receiver: object,
  home: object,
  key: Key,
  share: boolean,
): SearchPosition | undefined {
  const position = handedTo(receiver);
  const handed = position?.key === key ? position.reach(home) : undefined;
  if (handed === undefined) return unpark(receiver, home, key, share);
  const stays = share && handed === position;
  currentSearch.claim = stays ? "shared" : "taken";
  if (!stays) currentSearch.stop = undefined;
  return handed;
}

function unpark(
  receiver: object,
  home: object,
  key: Key,
  share: boolean,
): SearchPosition | undefined {
  const parked = currentSearch.parked
    .get(receiver)
    ?.filter(({ stop: position }) => position.key === key);
  if (!parked) return undefined;
  const waiting = parked.find(
    ({ stop: position, claim }) => claim === "none" && position.reach(home),
  );
  if (waiting) {
    waiting.claim = share && waiting.stop.holder === home ? "shared" : "taken";
    return waiting.stop.reach(home);
  }
  // Of several visits to one class, the furthest is the one that can be trying again.
  return parked
    .filter(({ stop: position, claim }) => claim === "shared" && position.holder === home)
    .sort((one, other) => other.stop.depth - one.stop.depth)[0]?.stop;
}

/** An `around` may call `orig` late, or twice; each such call is handed the position anew. */
export function holdPlace(receiver: object, key: Key, orig: AnyFunction): AnyFunction {
  const position = handedTo(receiver);
  if (position?.key !== key) return orig;
  currentSearch.claim = "taken";
  return (...args) => callAt(position, receiver, orig, args);
}

/** A generator or an async function has not finished when it returns, so the position stays with it. */
function keepFor(result: unknown, receiver: object, entry: Parked): unknown {
  const kind = (result as { [Symbol.toStringTag]?: unknown } | undefined)?.[Symbol.toStringTag];
  if (kind === "Promise") return parkDuring(result as Promise<unknown>, receiver, entry);
  if (kind !== "Generator" && kind !== "AsyncGenerator") return result;
  const generator = result as Record<string, AnyFunction>;
  const front = Object.create(generator) as Record<string, AnyFunction>;
  let isTaken = false;
  const note = (claim: Claim): void => void (isTaken = claim === "taken");
  for (const name of ["next", "return", "throw"]) {
    const step = (generator[name] as AnyFunction).bind(generator);
    front[name] = (...args) =>
      isTaken ? step(...args) : callAt(entry.stop, receiver, step, args, note);
  }
  return front;
}

function parkDuring(promise: Promise<unknown>, receiver: object, entry: Parked): Promise<unknown> {
  const parked = currentSearch.parked.get(receiver) ?? [];
  currentSearch.parked.set(receiver, parked);
  parked.push(entry);
  return promise.finally(() => {
    parked.splice(parked.indexOf(entry), 1);
    if (parked.length === 0) currentSearch.parked.delete(receiver);
  });
}
