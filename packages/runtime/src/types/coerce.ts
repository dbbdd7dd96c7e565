import { isObject, step } from "../messages/show.ts";
import { shared } from "../state.ts";
import type { Fault, Type } from "./model.ts";
import { typeOf, type ValueOf } from "./named.ts";
import { validate } from "./schema.ts";

/** The value to use, or why there is none. */
export type Outcome = { value: unknown; fault?: undefined } | { fault: Fault };

interface Coercion {
  to: Type;
  from: Type;
  convert(value: unknown): unknown;
}

const coercions = /* @__PURE__ */ shared<Coercion[]>("coercions", () => []);

/** Teaches `is coerce` to make a `type` from a value of the type `from`. The latest is tried first. */
export function defineCoercion<From extends object>(
  type: object,
  from: From,
  convert: (value: ValueOf<From>) => unknown,
): void {
  if (typeof convert !== "function") {
    throw new TypeError("defineCoercion(Type, From, convert): convert must be a function");
  }
  coercions.unshift({
    to: typeOf(type),
    from: typeOf(from),
    convert: convert as Coercion["convert"],
  });
}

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

function convertWhole(type: Type, value: unknown): unknown {
  const own = coercions.find(
    ({ to, from }) => identity(to) === identity(type) && !from.fault(value),
  );
  if (own) return own.convert(value);
  if (type.kind === "primitive") return toPrimitive(type.name, value);
  if (type.kind === "literal") return toPrimitive(typeof type.value, value);
  if (type.kind === "pattern") return toPrimitive("string", value);
  return identity(type) === Date ? toDate(value) : undefined;
}

function typeOfPart(type: Type, whole: object, key: string): Type | undefined {
  if (type.kind === "shape") {
    return type.properties.find((each) => each.key === key)?.type ?? type.indexes[0]?.[1];
  }
  if (!Array.isArray(whole)) return undefined;
  if (type.kind === "collection") return type.parts[0];
  if (type.kind !== "tuple") return undefined;
  return type.last[+key - whole.length + type.last.length] ?? type.elements[+key] ?? type.rest;
}

/** A copy of an array or object with its parts converted; the caller's own is left alone. */
function convertParts(type: Type, whole: object): Outcome {
  const entries: [string, unknown][] = Object.entries(whole);
  for (const entry of entries) {
    const [key, value] = entry;
    const partType = value === undefined ? undefined : typeOfPart(type, whole, key);
    const outcome = partType ? coerce(partType, value) : { value };
    if (outcome.fault) {
      const path = step(Array.isArray(whole) ? +key : key) + outcome.fault.path;
      return { fault: { ...outcome.fault, path } };
    }
    entry[1] = outcome.value;
  }
  const copy = Object.fromEntries(entries);
  if (Array.isArray(whole)) return { value: Object.assign(new Array(whole.length), copy) };
  return { value: Object.setPrototypeOf(copy, Object.getPrototypeOf(whole)) };
}

function convert(type: Type, value: unknown): Outcome | undefined {
  const made = convertWhole(type, value);
  if (made !== undefined) return { value: made };
  if (type.kind === "subset") return coerce(type.base(), value);
  const hasParts = type.kind === "shape" || type.kind === "tuple" || identity(type) === Array;
  return hasParts && isObject(value) ? convertParts(type, value) : undefined;
}

/** A value that passes stays as it is, but a schema gives its output. */
export function coerce(type: Type, value: unknown): Outcome {
  if (type.kind === "schema") {
    const result = validate(type.text, type.schema, value);
    if (!result.issues) return { value: result.value };
  }
  const fault = type.fault(value);
  if (type.kind === "union") {
    for (const member of type.members) {
      const outcome = fault || !member.fault(value) ? coerce(member, value) : undefined;
      if (outcome && !outcome.fault) return outcome;
    }
  }
  if (!fault) return { value };
  const outcome = convert(type, value);
  const left = outcome ? (outcome.fault ?? type.fault(outcome.value)) : fault;
  // Of the value as a whole, a message shows what the caller gave.
  return left ? { fault: left.path ? left : fault } : (outcome as Outcome);
}
