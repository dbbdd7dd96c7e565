/**
 * How a method learns where the search stands. The caller lays the stop down for the length of the
 * call, and a method that uses `next` picks it up on entry, into a local that no `await` can disturb.
 */
import type { AnyFunction } from "../errors.ts";
import { shared } from "../state.ts";
import type { Key } from "./members.ts";
import type { Stop } from "./search.ts";

/** Whether the callee has picked up its stop. If it is "shared", a trait may enter the method again. */
type Claim = "none" | "shared" | "taken";

interface Parked {
  readonly stop: Stop;
  claim: Claim;
}

/** A stored format. */
interface Handover {
  receiver: object | undefined;
  stop: Stop | undefined;
  claim: Claim;
  /** The stops of asynchronous methods that did not pick theirs up, and may yet call `super`. */
  readonly parked: WeakMap<object, Parked[]>;
}

const handover = /* @__PURE__ */ shared<Handover>("handover", () => ({
  receiver: undefined,
  stop: undefined,
  claim: "none",
  parked: new WeakMap(),
}));

/** Calls `method` as the one that the search found at `stop`. */
export function callAt(
  stop: Stop,
  receiver: object,
  method: AnyFunction,
  args: ArrayLike<unknown>,
  onClaim?: (claim: Claim) => void,
): unknown {
  const { receiver: outerReceiver, stop: outerStop, claim: outerClaim } = handover;
  handover.receiver = receiver;
  handover.stop = stop;
  handover.claim = "none";
  try {
    const result: unknown = Reflect.apply(method, receiver, args);
    const claim = handover.claim as Claim;
    if (!stop.repeats) return result;
    onClaim?.(claim);
    return claim === "taken" ? result : keepFor(result, receiver, { stop, claim });
  } finally {
    handover.receiver = outerReceiver;
    handover.stop = outerStop;
    handover.claim = outerClaim;
  }
}

export function handedTo(receiver: object): Stop | undefined {
  return handover.receiver === receiver ? handover.stop : undefined;
}

/**
 * The stop that was handed to the method `key` of `home`, or to a method that led to it.
 * With `share`, it stays there to be picked up again.
 */
export function pickUp(receiver: object, home: object, key: Key, share: boolean): Stop | undefined {
  const stop = handedTo(receiver);
  const handed = stop?.key === key ? stop.reach(home) : undefined;
  if (handed === undefined) return unpark(receiver, home, key, share);
  const stays = share && handed === stop;
  handover.claim = stays ? "shared" : "taken";
  if (!stays) handover.stop = undefined;
  return handed;
}

function unpark(receiver: object, home: object, key: Key, share: boolean): Stop | undefined {
  const parked = handover.parked.get(receiver)?.filter(({ stop }) => stop.key === key);
  if (!parked) return undefined;
  const waiting = parked.find(({ stop, claim }) => claim === "none" && stop.reach(home));
  if (waiting) {
    waiting.claim = share && waiting.stop.holder === home ? "shared" : "taken";
    return waiting.stop.reach(home);
  }
  // Of several visits to one class, the furthest is the one that can be trying again.
  return parked
    .filter(({ stop, claim }) => claim === "shared" && stop.holder === home)
    .sort((one, other) => other.stop.depth - one.stop.depth)[0]?.stop;
}

/** An `around` may call `orig` late, or twice; each such call is handed the stop anew. */
export function holdPlace(receiver: object, key: Key, orig: AnyFunction): AnyFunction {
  const stop = handedTo(receiver);
  if (stop?.key !== key) return orig;
  handover.claim = "taken";
  return (...args) => callAt(stop, receiver, orig, args);
}

/** A generator or an async function has not finished when it returns, so the stop stays with it. */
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
  const parked = handover.parked.get(receiver) ?? [];
  handover.parked.set(receiver, parked);
  parked.push(entry);
  return promise.finally(() => {
    parked.splice(parked.indexOf(entry), 1);
    if (parked.length === 0) handover.parked.delete(receiver);
  });
}
