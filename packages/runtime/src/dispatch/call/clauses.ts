/** What a variant's compiled tests ask the runtime. Unlike a `fun`'s checks, these do not throw. */
import { parameterAt } from "../../signatures/check.ts";
import type { SignatureSource } from "../../signatures/model.ts";
import { coerce, type Outcome } from "../../types/coerce.ts";
import type { Conversion } from "../../types/conversions.ts";
import type { Type } from "../../types/model.ts";

export function fitsParameter(source: SignatureSource, index: number, value: unknown): boolean {
  return !parameterAt(source, index).type?.fault(value);
}

export function tryCoercion(
  source: SignatureSource,
  index: number,
  value: unknown,
  own?: readonly Conversion[],
): Outcome {
  return coerce(parameterAt(source, index).type as Type, value, own);
}
