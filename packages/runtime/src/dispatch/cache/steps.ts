/** A ranking, in the form that a cache holds and a stub follows. */
import { choose, conclude } from "../call/choose.ts";
import type { Callable, Candidate, Multi, Step } from "../model.ts";
import { rivalsOf } from "../rule/rule.ts";

/** The first step of a call, and the last candidate that can have a part in it. */
export function stepsFor(multi: Multi, candidates: readonly Candidate[]): [Step, Candidate?] {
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
  const last = candidates.findIndex(
    ({ checks, variant }, at) =>
      rivalsOf(candidates, at)[0] || !(checks[0] || variant.test || variant.staged),
  );
  const reached = candidates.slice(0, last + 1 || undefined);
  const first = reached.reduceRight((next: Step, { variant, checks }, at): Step => {
    const { test, run, staged } = variant;
    const untested = checks.filter(([, spec]) => !spec.tested);
    const id = untested[0] ? -1 : multi.compiled.indexOf(variant);
    const fullTest: Callable = function (...args) {
      for (const [index, spec] of untested) if (spec.type?.fault(args[index])) return false;
      return !test || test.apply(this, args);
    };
    if (rivalsOf(candidates, at)[0]) return leave(at);
    return staged ? leave(at, id, next) : { id, test: untested[0] ? fullTest : test, run, next };
  }, leave(candidates.length));
  return [first, reached.at(-1)];
}
