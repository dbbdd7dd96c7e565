/** A trait wraps one variant, after the choice has been made. */
import { withTraits } from "../../signatures/function-traits.ts";
import { bind, startCall } from "./choose.ts";
import { bindOrThrow, sameArguments } from "./invoke.ts";
import type { Body, Call, Callable, Multi, Variant } from "../model.ts";

interface TraitedVariant extends Variant {
  /** Applies the traits, if that has not happened yet. */
  wrap(): Callable;
}

export function variantWithTraits(variant: Variant, traits: () => unknown[]): TraitedVariant {
  let wrapped: Callable | undefined;
  let multi: Multi | undefined;
  /** The call that is passing through the traits, bound already so that no `where` runs twice. */
  let passing: { call: Call; args: unknown[]; body?: Body } | undefined;

  function inner(this: unknown, ...args: unknown[]): unknown {
    const current = passing;
    const body = current && sameArguments(args, current.args) ? current.body : undefined;
    if (current) current.body = undefined;
    return (body ?? bindOrThrow(variant, this, args, inner, multi?.variants()))(
      current?.call ?? callFor(this, args),
    );
  }

  /** A trait may keep the function, and call it when the call is long over. */
  function callFor(self: unknown, args: unknown[]): Call {
    const call = (multi && startCall(multi, self, args)) as Call;
    if (call) call.at = call.candidates.findIndex((each) => each.variant.source === source) + 1;
    return call;
  }

  const { source } = variant;
  function wrap(): Callable {
    if (!wrapped) {
      Object.defineProperty(inner, "length", { value: variant.run.length });
      wrapped = withTraits(source, traits(), inner) as Callable;
    }
    return wrapped;
  }

  return {
    ...variant,
    test: undefined,
    staged: true,
    wrap,
    run(...args) {
      const body = bind(variant, this, args);
      if (!body) return false;
      return (call: Call): unknown => {
        const outer = passing;
        multi = call.multi;
        passing = { call, args, body };
        try {
          return wrap().apply(this, args);
        } finally {
          passing = outer;
        }
      };
    },
  };
}
