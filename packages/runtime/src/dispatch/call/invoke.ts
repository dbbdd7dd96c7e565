import { raise, type AnyFunction } from "../../errors.ts";
import { errorOf } from "../../signatures/check.ts";
import { bind } from "./choose.ts";
import { mismatchesOf } from "./messages.ts";
import type { Body, Variant } from "../model.ts";
import { outlineOf } from "../rule/arguments.ts";

export function sameArguments(first: readonly unknown[], second: readonly unknown[]): boolean {
  return first.length === second.length && first.every((each, at) => Object.is(each, second[at]));
}

/** Binds arguments that the rule has not seen; if they do not fit, it throws as a `fun` would. */
export function bindOrThrow(
  variant: Variant,
  self: unknown,
  args: unknown[],
  entry: AnyFunction,
  others: readonly Variant[] = [],
): Body {
  const all = [variant, ...others];
  const mismatch = mismatchesOf(variant, args, all)[0]?.[0];
  const body = !mismatch && bind(variant, self, args);
  if (body) return body;
  const found = mismatch ?? variant.clause?.(variant, args, all);
  raise(
    errorOf(outlineOf(variant).data, found ?? ["argument_type", "the arguments do not fit"]),
    entry,
  );
}
