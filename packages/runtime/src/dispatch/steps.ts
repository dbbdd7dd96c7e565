/** A ranking, in the form that a cache holds and a stub follows. */
import { resuming } from "./choose.ts";
import type { Callable, Candidate, Multi, Step } from "./model.ts";
import { compare } from "./rule.ts";

function testFor({ variant: { test }, checks }: Candidate): Callable | undefined {
  const untested = checks.filter(([, , tested]) => !tested);
  if (!untested[0]) return test;
  return function (...args) {
    for (const [index, type] of untested) if (type.fault(args[index])) return false;
    return !test || test.apply(this, args);
  };
}

/** The steps of a call, and the candidates that can have a part in it. */
export function stepsFor(multi: Multi, ranked: readonly Candidate[]): [Step, Candidate[]] {
  const mayTie = (each: Candidate, at: number): boolean =>
    each.plain && at + 1 < ranked.length && !compare(each, ranked[at + 1] as Candidate);
  const isLast = (each: Candidate, at: number): boolean =>
    mayTie(each, at) || !(each.checks[0] || each.variant.test || each.variant.staged);
  const reached = ranked.slice(0, ranked.findIndex(isLast) + 1 || undefined);
  const leave = (at: number, id = -1, next?: Step): Step => ({
    id,
    test: undefined,
    run: resuming(multi, ranked, at),
    next,
  });
  const first = reached.reduceRight((next: Step, candidate, at): Step => {
    const { variant } = candidate;
    const test = testFor(candidate);
    const id = test === variant.test ? multi.compiled.indexOf(variant) : -1;
    if (mayTie(candidate, at)) return leave(at);
    return variant.staged ? leave(at, id, next) : { id, test, run: variant.run, next };
  }, leave(ranked.length));
  return [first, reached];
}

/**
 * Whether subclasses of the arguments could change a ranking. Between `(A, *)` and `(*, B)` they
 * can, since each variant measures the distance of another argument.
 */
export function dependsOnDepth(ranked: readonly Candidate[]): boolean {
  const measured = ({ fits }: Candidate): string =>
    fits.flatMap((fit, at) => (fit ? at : [])).join();
  return ranked.some((each, at) => {
    const before = ranked[at - 1];
    return before?.score[0] === each.score[0] && measured(before as Candidate) !== measured(each);
  });
}
