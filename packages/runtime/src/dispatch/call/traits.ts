/** A trait wraps one variant, after the choice has been made. */
import { withTraits } from "../../signatures/function-traits.ts";
import { bind, startCall } from "./choose.ts";
import { bindOrThrow, sameArguments } from "./invoke.ts";
import { withDirect } from "./shortcut.ts";
import type { Body, Call, Callable, Multi, Place, Variant } from "../model.ts";

interface TraitedVariant extends Variant {
  /** Applies the traits, if that has not happened yet. */
  wrap(): Callable;
}

/**
 * A variant with no clauses may bring `innerFor`. It makes the function that the traits wrap, which
 * leaves only the arguments that fail its own tests to `checking`.
 */
export function variantWithTraits(
  variant: Variant,
  traits: () => unknown[],
  innerFor?: (checking: Callable) => Callable,
): TraitedVariant {
  const innermost = innerFor?.(inner) ?? inner;
  let wrapped: Callable | undefined;
  let multi: Multi | undefined;
  /** The call that is passing through the traits, bound already so that no `where` runs twice. */
  let passing: { call: Call; args: unknown[]; body?: Body } | undefined;

  function inner(this: unknown, ...args: unknown[]): unknown {
    const current = passing;
    const body = current && sameArguments(args, current.args) ? current.body : undefined;
    if (current) current.body = undefined;
    return (body ?? bindOrThrow(variant, this, args, innermost, multi?.variants()))(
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
      Object.defineProperty(innermost, "length", { value: variant.run.length });
      wrapped = withTraits(source, traits(), innermost) as Callable;
    }
    return wrapped;
  }

  // With `innerFor` the test is left to the caller, as it has no `where` that could run twice.
  const [test, tested] = innerFor
    ? [variant.test, { ...variant, test: undefined }]
    : [undefined, variant];
  const run: Callable = function (...args) {
    const body = bind(tested, this, args);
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
  };
  function direct(place: Place): Callable {
    multi = place.multi;
    // Before the traits have been applied, only a call that chooses this variant may apply them.
    return wrapped
      ? behindFront(wrapped, innermost)
      : function (...args) {
          return wrap().apply(this, args);
        };
  }
  return { ...variant, test, staged: true, wrap, run: innerFor ? withDirect(run, direct) : run };
}

/** `withTraits` puts a front before what the traits made, which a call has no need of. */
function behindFront(wrapped: Callable, innermost: Callable): Callable {
  return wrapped === innermost ? wrapped : (Object.getPrototypeOf(wrapped) as Callable);
}
