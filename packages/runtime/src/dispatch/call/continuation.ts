/** `next` with no allocation: a variant is made once for each ranking, and knows what follows it there. */
import type { Call, Callable, Place, Stage, Variant } from "../model.ts";
import { outlineOf } from "../rule/arguments.ts";
import { rivalsOf } from "../rule/rule.ts";
import { continueCall } from "./next.ts";
import { withDirect } from "./shortcut.ts";

/** What `next` does in a variant. A stored format. */
export interface Continuation {
  /** `next` and `next.actual`, for the arguments that the variant got, or those that it `takes`. */
  readonly next: Callable;
  readonly actual: Callable;
  /** Whether an argument may have this value in place of the one that the variant got. */
  takes(index: number, value: unknown): boolean;
  /** For any arguments. */
  resume(self: unknown, received: unknown[], actual: boolean, ...args: unknown[]): unknown;
}

type CallFor = (self: unknown, received: unknown[]) => Call;

const takesNothing = (): boolean => false;

function throughRuntime(callFor: CallFor): Continuation {
  const passOn = (actual: boolean): Callable =>
    function entry(...args) {
      return continueCall(callFor(this, args), actual, args, entry);
    };
  function resume(
    self: unknown,
    received: unknown[],
    actual: boolean,
    ...args: unknown[]
  ): unknown {
    return continueCall(callFor(self, received), actual, args, resume);
  }
  return { next: passOn(false), actual: passOn(true), takes: takesNothing, resume };
}

function either(test: Callable, run: Callable, otherwise: Callable): Callable {
  return function (...args) {
    return test.apply(this, args) ? run.apply(this, args) : otherwise.apply(this, args);
  };
}

function build(place: Place): Continuation {
  const { multi, candidates, at } = place;
  const slow = throughRuntime((self, args) => ({ multi, self, args, candidates, at }));
  const candidate = candidates[at];
  if (!candidate) return multi.beyond ? slow : { ...slow, next: () => undefined };

  const { variant, checks } = candidate;
  if (rivalsOf(candidates, at)[0] || checks.some(([, spec]) => !spec.tested)) return slow;
  const { test, staged } = variant;
  const run = staged ? (variant.run as Stage).direct?.(place) : variant.run;
  if (!run) return slow;
  if (test) {
    const { next, actual } = after(place);
    return { ...slow, next: either(test, run, next), actual: either(test, run, actual) };
  }
  const { data, at: specAt } = outlineOf(variant);
  const types = data.params.map((_, index) => specAt(index)?.type);
  const takes: Continuation["takes"] = (index, value) =>
    index < types.length && !types[index]?.fault(value);
  // One that calls `next` in its turn must still choose by the first arguments.
  return { ...slow, next: run, actual: run, takes: staged ? takesNothing : takes };
}

const known = /* @__PURE__ */ new WeakMap<Place["candidates"], Continuation[]>();

function after({ multi, candidates, at }: Place): Continuation {
  const list = known.get(candidates) ?? [];
  known.set(candidates, list);
  return (list[at] ??= build({ multi, candidates, at: at + 1 }));
}

/** For a variant whose `run` takes a `Continuation`, and gives the function itself. */
export function variantWithNext(variant: Variant): Variant {
  const make = variant.run as (continuation: Continuation) => Callable;
  const run: Callable = function (...args) {
    return (call: Call) => make(throughRuntime(() => call)).apply(this, args);
  };
  return { ...variant, staged: true, run: withDirect(run, (place) => make(after(place))) };
}
