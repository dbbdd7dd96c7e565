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
): Body {
  const [mismatch] = mismatchesOf(variant, args);
  const body = !mismatch && bind(variant, self, args);
  if (body) return body;
  const [code, reason] = mismatch ??
    variant.clause?.(variant, args) ?? ["argument_type", "the arguments do not fit"];
  raise(errorOf(code, outlineOf(variant).data, reason), entry);
}
