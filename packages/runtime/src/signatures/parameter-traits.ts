import { coerce } from "../types/coerce.ts";
import type { Conversion } from "../types/conversions.ts";
import { copyError } from "../types/copy-error.ts";
import { isInstance } from "../types/instance.ts";
import type { Type } from "../types/model.ts";
import { fail, parameterAt, typeMismatch } from "./check.ts";
import type { SignatureSource } from "./model.ts";

export function coerceArgument(
  source: SignatureSource,
  index: number,
  value: unknown,
  own?: readonly Conversion[],
): unknown {
  const parameter = parameterAt(source, index);
  const outcome = coerce(parameter.type as Type, value, own);
  if (!outcome.fault) return outcome.value;
  fail(source, () => typeMismatch(source, index, outcome.fault), coerceArgument, index);
  return value;
}

/** With checks off, a value that cannot be converted goes through as it is. */
export function coerceIfPossible(
  source: SignatureSource,
  index: number,
  value: unknown,
  own?: readonly Conversion[],
): unknown {
  const outcome = coerce(parameterAt(source, index).type as Type, value, own);
  return outcome.fault ? value : outcome.value;
}

export function shallowCopy(value: unknown): unknown {
  if (typeof value !== "object" || !value) return value;
  return Object.setPrototypeOf(copyContents(value), Object.getPrototypeOf(value));
}

function copyContents(value: object): object {
  if (Array.isArray(value)) return Array.from(value);
  if (isInstance(value, Map)) return new Map(value as Map<unknown, unknown>);
  if (isInstance(value, Set)) return new Set(value as Set<unknown>);
  if (isInstance(value, Date)) return new Date(+value);
  if (isInstance(value, RegExp)) return new RegExp(value as RegExp);
  if (isInstance(value, Error)) return copyError(value);
  if (isInstance(value, ArrayBuffer)) return (value as ArrayBuffer).slice(0);
  // A Buffer's own `slice` shares its memory.
  if (ArrayBuffer.isView(value) && "length" in value) return Uint8Array.prototype.slice.call(value);
  return { ...value };
}

export function lockedCopy(value: unknown): unknown {
  const copy = shallowCopy(value);
  // A typed array's length is fixed already, and its elements cannot be sealed.
  if (ArrayBuffer.isView(copy)) return Object.preventExtensions(copy);
  return typeof copy === "object" ? Object.seal(copy) : copy;
}
