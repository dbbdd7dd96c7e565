/** One class's turn in `dispatchToAll`, where the variants that it inherits have turns of their own. */
import type { Call, Callable, Candidate, Choice, Multi } from "../model.ts";
import { choose, conclude, startCall } from "./choose.ts";
import { sameArguments } from "./invoke.ts";

function chooseOwn(multi: Multi, self: unknown, args: unknown[]): [Call, Choice] {
  const whole = startCall(multi, self, args);
  const isOwn = ({ variant }: Candidate): boolean => multi.own.includes(variant);
  const call = { ...whole, candidates: whole.candidates.filter(isOwn) };
  const choice = choose(call);
  // `next` still goes on to the inherited ones.
  call.candidates.push(...whole.candidates.filter((each) => !isOwn(each)));
  return [call, choice.variant && !multi.own.includes(choice.variant) ? {} : choice];
}

/** A method that dispatches among the multi's own variants; undefined if none takes these arguments. */
export function ownVariant(multi: Multi, self: object, args: unknown[]): Callable | undefined {
  let waiting: [Call, Choice] | undefined = chooseOwn(multi, self, args);
  const [, { variant, tied }] = waiting;
  if (!variant && !tied && !multi.no_match) return undefined;
  return function method(...given) {
    // No `where` runs twice, unless an `around` calls again or changes the arguments.
    const [call, choice] =
      waiting && sameArguments(given, args) ? waiting : chooseOwn(multi, self, given);
    waiting = undefined;
    return conclude(call, choice, method);
  };
}
