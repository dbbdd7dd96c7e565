import { isObject } from "../messages/show.ts";
import { shared } from "../state.ts";
import { under, underEntry } from "./containers.ts";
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

/** A copy of an array or object with its parts changed; the caller's own is left alone. */
function changeParts(
  type: Type,
  whole: object,
  change: (type: Type, value: unknown) => Outcome,
): Outcome {
  const entries: [string, unknown][] = Object.entries(whole);
  for (const entry of entries) {
    const [key, value] = entry;
    const partType = value === undefined ? undefined : typeOfPart(type, whole, key);
    const outcome = partType ? change(partType, value) : { value };
    if (outcome.fault) {
      if (Array.isArray(whole)) return { fault: under(+key, outcome.fault) };
      const isDeclared = type.kind === "shape" && type.properties.some((each) => each.key === key);
      return { fault: (isDeclared ? under : underEntry)(key, outcome.fault) };
    }
    entry[1] = outcome.value;
  }
  const copy = Object.fromEntries(entries);
  if (Array.isArray(whole)) return { value: Object.assign(new Array(whole.length), copy) };
  return { value: Object.setPrototypeOf(copy, Object.getPrototypeOf(whole)) };
}

/** The types of the parts that coercion looks into. */
function partTypes(type: Type): Type[] {
  if (type.kind === "shape")
    return [...type.properties.map((each) => each.type), ...type.indexes.map((each) => each[1])];
  if (type.kind === "tuple")
    return [...type.elements, ...type.last, ...(type.rest ? [type.rest] : [])];
  return type.kind === "collection" && type.class === Array ? type.parts : [];
}

function convert(type: Type, value: unknown): Outcome | undefined {
  const made = convertWhole(type, value);
  if (made !== undefined) return { value: made };
  if (type.kind === "subset") return conform(type.base(), value);
  if (type.kind === "union" || type.kind === "intersection") {
    for (const member of type.members) {
      const outcome = conform(member, value);
      if (!outcome.fault && !type.fault(outcome.value)) return outcome;
    }
  }
  return isObject(value) && partTypes(type).length > 0
    ? changeParts(type, value, conform)
    : undefined;
}

/** A value that passes the type: the one given, or else a converted one. */
function conform(type: Type, value: unknown): Outcome {
  const fault = type.fault(value);
  if (!fault) return { value };
  const outcome = convert(type, value);
  const left = outcome ? (outcome.fault ?? type.fault(outcome.value)) : fault;
  // Of the value as a whole, a message shows what the caller gave.
  return left ? { fault: left.path ? left : fault } : (outcome as Outcome);
}

const withSchemas = /* @__PURE__ */ new WeakMap<Type, boolean>();

function holdsSchema(type: Type): boolean {
  if (!withSchemas.has(type)) {
    const inner = type.kind === "union" ? type.members : partTypes(type);
    withSchemas.set(type, type.kind === "schema" || inner.some(holdsSchema));
  }
  return withSchemas.get(type) as boolean;
}

/** Puts each schema's output in the place of its input. That comes last, as it need not pass again. */
function withOutputs(type: Type, value: unknown): Outcome {
  if (!holdsSchema(type)) return { value };
  if (type.kind === "schema") return { value: validate(type.text, type.schema, value).value };
  if (type.kind === "union") {
    return withOutputs(type.members.find((member) => !member.fault(value)) as Type, value);
  }
  return isObject(value) ? changeParts(type, value, withOutputs) : { value };
}

export function coerce(type: Type, value: unknown): Outcome {
  const result = type.kind === "schema" && validate(type.text, type.schema, value);
  if (result && !result.issues) return { value: result.value };
  const outcome = conform(type, value);
  return outcome.fault ? outcome : withOutputs(type, outcome.value);
}
