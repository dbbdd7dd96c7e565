/** Takes a call through its candidates, to the first that the values fit. */
import { DispatchError, raise, type AnyFunction } from "../../errors.ts";
import { undisguised } from "../../hierarchy/ancestry.ts";
import { failureOf, traceOf } from "./messages.ts";
import type { Body, Call, Candidate, Choice, Multi, Variant } from "../model.ts";
import { rank, rivalsOf } from "../rule/rule.ts";

type Host = { process?: { env?: Record<string, string | undefined> } };

export const verbosity: number = /* @__PURE__ */ (() =>
  Number((globalThis as Host).process?.env?.FUNQ_VERBOSE))();

export function startCall(multi: Multi, self: unknown, given: readonly unknown[]): Call {
  const variants = multi.variants();
  const candidates = multi.dispatcher ? [] : rank(variants, given, multi.rule);
  return { multi, self, args: given.map(undisguised), candidates, at: 0 };
}

/** Runs the variant's own tests. */
export function bind({ run, test, staged }: Variant, self: unknown, args: unknown[]): Body | false {
  if (test && !test.apply(self, args)) return false;
  return staged ? (run.apply(self, args) as Body | false) : () => run.apply(self, args);
}

function passes({ checks }: Candidate, args: unknown[], all?: boolean): boolean {
  return checks.every(([index, { type, tested }]) => (tested && !all) || !type?.fault(args[index]));
}

export function choose(call: Call): Choice {
  const { multi, candidates, self, args } = call;
  if (multi.dispatcher && !call.at++) return multi.dispatcher(call);
  for (let candidate; (candidate = candidates[call.at++]);) {
    const body = passes(candidate, args) && bind(candidate.variant, self, args);
    if (!body) continue;
    const rivals = rivalsOf(candidates, call.at - 1).filter((each) => passes(each, args, true));
    call.at += rivals.length;
    return rivals[0] ? { tied: [candidate, ...rivals] } : { variant: candidate.variant, body };
  }
  return {};
}

/** Runs a choice, or else what a handler says, or else throws from the caller of `entry`. */
export function conclude(call: Call, choice: Choice, entry: AnyFunction): unknown {
  const code = choice.tied ? "ambiguous" : "no_match";
  if (verbosity) console.error(traceOf(call, choice, code, verbosity > 1));
  const body = choice.body ?? call.multi[code]?.(call).body;
  if (body) return body(call);

  raise(
    Object.assign(new DispatchError(code, failureOf(call, choice)), {
      callee: call.multi.name,
      candidates: (choice.tied?.map((each) => each.variant) ?? call.multi.variants()).map(
        (each) => each.text,
      ),
    }),
    entry,
  );
}
