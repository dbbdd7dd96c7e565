import { DispatchError, raise, type AnyFunction } from "../../errors.ts";
import { choose, conclude } from "./choose.ts";
import { bindOrThrow, sameArguments } from "./invoke.ts";
import type { Call } from "../model.ts";

/** `next(…)` in a variant. The original arguments choose the variant, which then gets `args`. */
export function nextVariant(from: Call, actual: boolean, ...args: unknown[]): unknown {
  return continueCall(from, actual, args, nextVariant);
}

/** Errors are thrown from the caller of `entry`. */
export function continueCall(
  from: Call,
  actual: boolean,
  args: unknown[],
  entry: AnyFunction,
): unknown {
  const call = { ...from, continued: true };
  const { multi, self } = call;
  const choice = choose(call);
  const { variant, tied } = choice;
  if (variant && !sameArguments(args, call.args)) {
    choice.body = bindOrThrow(variant, self, args, entry, multi.variants());
  }
  if (variant || tied) return conclude(call, choice, entry);
  const method = multi.beyond?.();
  if (method || !actual) return method?.apply(self, args);
  const reason = "no variant is left for next.actual() to call. Use next() where there may be none";
  const error = new DispatchError("no_next", `${multi.name}: ${reason}`);
  const candidates = multi.variants().map((each) => each.text);
  raise(Object.assign(error, { callee: multi.name, candidates }), entry);
}
