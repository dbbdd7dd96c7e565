/** Converts a value without looking at its parts. */
import { coercions, type Conversion } from "./conversions.ts";
import type { Type } from "./model.ts";

/** What a type was declared as, whatever name an annotation gives it. */
function identity(type: Type): unknown {
  if (type.kind === "primitive") return type.name;
  if (type.kind === "instance" || type.kind === "collection") return type.class;
  if (type.kind === "subset") return type.conditions;
  return type.kind === "schema" ? type.schema : type.text;
}

const DECIMAL = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;
const INTEGER = /^\s*[+-]?\d+\s*$/;
const ISO_DATE = /^(\d{4}-\d\d-\d\d)([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?$/;

function toNumber(value: unknown): number | undefined {
  if (typeof value !== "string" || !DECIMAL.test(value)) return undefined;
  // An identifier with too many digits must not come out as its neighbour.
  const exact = INTEGER.test(value) ? Number.isSafeInteger : Number.isFinite;
  return exact(+value) ? +value : undefined;
}

function toDate(value: unknown): Date | undefined {
  const day = typeof value === "string" && ISO_DATE.exec(value)?.[1];
  // `Date` reads February 30 as a day in March.
  const real = day ? new Date(day).toJSON()?.startsWith(day) : typeof value === "number";
  const date = new Date(real ? (value as string) : NaN);
  return Number.isNaN(+date) ? undefined : date;
}

function toPrimitive(name: string, value: unknown): unknown {
  switch (name) {
    case "number":
      return toNumber(value);
    case "string":
      return /number|bigint|boolean/.test(typeof value) ? String(value) : undefined;
    case "boolean":
      return value === "true" || value === "false" ? value === "true" : undefined;
    case "bigint":
      return (typeof value === "string" ? INTEGER.test(value) : Number.isInteger(value))
        ? BigInt(value as string)
        : undefined;
    default:
      return undefined;
  }
}

/** Those that users have added, in the order in which they are tried. */
export function conversionsTo(type: Type, own: readonly Conversion[] = []): Conversion[] {
  return [...own, ...coercions].filter(({ to }) => identity(to) === identity(type));
}

/** Of a primitive type or a class. Such a conversion takes only primitives. */
export function hasBuiltInConversion(type: Type): boolean {
  return type.kind === "primitive" || identity(type) === Date;
}

/** Undefined if there is no conversion. Those of the parameter's `own` sets come first. */
export function convertWhole(type: Type, value: unknown, own?: readonly Conversion[]): unknown {
  const fits = ({ to, from }: Conversion): boolean =>
    identity(to) === identity(type) && !from.fault(value);
  const added = own?.find(fits) ?? coercions.find(fits);
  if (added) return added.convert(value);
  if (type.kind === "primitive") return toPrimitive(type.name, value);
  if (type.kind === "literal") return toPrimitive(typeof type.value, value);
  if (type.kind === "pattern") return toPrimitive("string", value);
  return identity(type) === Date ? toDate(value) : undefined;
}
