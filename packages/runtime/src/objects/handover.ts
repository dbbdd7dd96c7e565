/**
 * How a method learns where the search stands. The caller lays the stop down for the length of the
 * call, and a method that uses `next` picks it up on entry, into a local that no `await` can disturb.
 */
import type { AnyFunction } from "../errors.ts";
import { shared } from "../state.ts";
import type { Key } from "./members.ts";
import type { Stop } from "./search.ts";

/** A stored format. */
interface Handover {
  receiver: object | undefined;
  stop: Stop | undefined;
  /** Whether the callee has taken charge of the stop. */
  claimed: boolean;
  /** The stops of asynchronous methods that did not pick theirs up, and may yet call `super`. */
  readonly parked: WeakMap<object, { stop: Stop }[]>;
}

const handover = /* @__PURE__ */ shared<Handover>("handover", () => ({
  receiver: undefined,
  stop: undefined,
  claimed: false,
  parked: new WeakMap(),
}));

/** Calls `method` as the one that the search found at `stop`. */
export function callAt(
  stop: Stop,
  receiver: object,
  method: AnyFunction,
  args: ArrayLike<unknown>,
): unknown {
  const { receiver: outerReceiver, stop: outerStop, claimed: outerClaimed } = handover;
  handover.receiver = receiver;
  handover.stop = stop;
  handover.claimed = false;
  try {
    const result: unknown = Reflect.apply(method, receiver, args);
    return handover.claimed || !stop.repeats ? result : keepFor(result, stop, receiver);
  } finally {
    handover.receiver = outerReceiver;
    handover.stop = outerStop;
    handover.claimed = outerClaimed;
  }
}

export function handedTo(receiver: object): Stop | undefined {
  return handover.receiver === receiver ? handover.stop : undefined;
}

/** The stop that was handed to the method `key` of `home`, or to a method that led to it. */
export function pickUp(receiver: object, home: object, key: Key): Stop | undefined {
  const stop = handedTo(receiver);
  const handed = stop?.key === key ? stop.reach(home) : undefined;
  if (handed === undefined) return unpark(receiver, home, key);
  handover.stop = undefined;
  handover.claimed = true;
  return handed;
}

function unpark(receiver: object, home: object, key: Key): Stop | undefined {
  const parked = handover.parked.get(receiver);
  const index = parked?.findIndex(({ stop }) => stop.key === key && stop.reach(home)) ?? -1;
  return index < 0 ? undefined : parked?.splice(index, 1)[0]?.stop.reach(home);
}

/** An `around` may call `orig` late, or twice; each such call is handed the stop anew. */
export function holdPlace(receiver: object, key: Key, orig: AnyFunction): AnyFunction {
  const stop = handedTo(receiver);
  if (stop?.key !== key) return orig;
  handover.claimed = true;
  return (...args) => callAt(stop, receiver, orig, args);
}

/** A generator or an async function has not finished when it returns, so the stop stays with it. */
function keepFor(result: unknown, stop: Stop, receiver: object): unknown {
  const kind = (result as { [Symbol.toStringTag]?: unknown } | undefined)?.[Symbol.toStringTag];
  if (kind === "Promise") return parkDuring(result as Promise<unknown>, stop, receiver);
  if (kind !== "Generator" && kind !== "AsyncGenerator") return result;
  const generator = result as Record<string, AnyFunction>;
  const front = Object.create(generator) as Record<string, AnyFunction>;
  for (const name of ["next", "return", "throw"]) {
    const step = (generator[name] as AnyFunction).bind(generator);
    front[name] = (...args) => callAt(stop, receiver, step, args);
  }
  return front;
}

function parkDuring(promise: Promise<unknown>, stop: Stop, receiver: object): Promise<unknown> {
  const parked = handover.parked.get(receiver) ?? [];
  const entry = { stop };
  handover.parked.set(receiver, parked);
  parked.push(entry);
  return promise.finally(() => {
    const index = parked.indexOf(entry);
    if (index >= 0) parked.splice(index, 1);
  });
}
