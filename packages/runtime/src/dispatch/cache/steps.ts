/** A ranking, in the form that a cache holds and a stub follows. */
import { choose, conclude } from "../call/choose.ts";
import type { Call, Candidate, Stage, Step } from "../model.ts";
import { rivalsOf } from "../rule/rule.ts";

/**
 * The first step of the calls like this one, and the last candidate that can have a part in them.
 * No closure here may mention `samples`, or the cache would keep them alive.
 */
export function stepsFor({ multi, candidates, args: samples }: Call): [Step, Candidate?] {
  /** Leaves the rest of the call to the runtime. */
  const leave = (at: number, id = -1, next?: Step): Step => ({
    id,
    test: undefined,
    run(...args) {
      const call = { multi, self: this, args, candidates, at };
      return conclude(call, choose(call), multi.entry);
    },
    next,
  });
  const count =
    candidates.findIndex(
      ({ checks, variant }, at) =>
        rivalsOf(candidates, at)[0] || !(checks[0] || variant.test || variant.staged),
    ) + 1 || candidates.length;
  let next = leave(candidates.length);
  for (let at = count; at--;) {
    const { variant, checks } = candidates[at] as Candidate;
    const { test, run, staged } = variant;
    const untested = checks.filter(([, spec]) => !spec.tested);
    const id = untested[0] ? -1 : multi.compiled.indexOf(variant);
    const fullTest: Step["test"] = function (...args) {
      for (const [index, spec] of untested) if (spec.type?.fault(args[index])) return false;
      return !test || test.apply(this, args);
    };
    const step: Step = { id, test: untested[0] ? fullTest : test, run, next };
    next = rivalsOf(candidates, at)[0]
      ? leave(at)
      : staged
        ? ((run as Stage).shortcut?.(step, { multi, candidates, at }, samples, leave(at)) ??
          leave(at, id, next))
        : step;
  }
  return [next, candidates[count - 1]];
}
