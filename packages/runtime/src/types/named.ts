/** What a name in an annotation means, when only its value can tell. */
import { raise } from "../errors.ts";
import { brief, isObject, nameOf, show } from "../messages/show.ts";
import { defineType, instance, literal, primitive, subclass, unchecked, written } from "./basic.ts";
import type { Class, PrimitiveName, StandardSchema, Type } from "./model.ts";
import { isSchema, schemaType } from "./schema.ts";
import { isSubset } from "./subset.ts";

function isClass(value: unknown): value is Class {
  return typeof value === "function" && !!value.prototype && !isSchema(value);
}

function enumValues(object: Record<string, unknown>): unknown[] {
  // A numeric enum also maps each number back to its name.
  const isReverse = (key: string): boolean => object[object[key] as string] === +key;
  const keys = Object.keys(object);
  const members = keys.filter((key) => !isReverse(key)).map((key) => object[key]);
  // A namespace may have added functions to it.
  if (members.length < keys.length) return members.filter((each) => !isObject(each));
  return members.some(isObject) ? [] : members;
}

/** A class, role, subset, schema, enum, enum member, or a primitive's constructor, as a type. */
export function typeOf(value: unknown, name?: string): Type {
  if (isSubset(value)) return name && name !== value.text ? written(name, value) : value;
  if (isSchema(value)) return schemaType(name ?? "schema", value);
  if (isClass(value)) {
    return ([Number, String, Boolean, BigInt, Symbol] as unknown[]).includes(value)
      ? primitive(value.name.toLowerCase() as PrimitiveName)
      : instance(name ?? (nameOf(value) || "anonymous class"), value);
  }
  if (name && value != null && !isObject(value)) return written(name, literal(value));
  const values =
    value && typeof value === "object" ? enumValues(value as Record<string, unknown>) : [];
  if (values.length > 0) {
    const text = name ?? values.map(brief).join(" | ");
    return defineType(text, { kind: "union", members: values.map(literal) }, (each) =>
      values.includes(each),
    );
  }
  const error = new TypeError(
    `${name ?? "A type"} must be a class, role, subset, schema or enum, got ${show(value)}` +
      (name && value === undefined ? ". If it is only a type, use `import type`" : ""),
  );
  raise(error, typeOf);
}

/** `ns.Name` in TypeScript, which may well be an interface. */
export function memberType(value: unknown, name: string): Type {
  return value === undefined ? unchecked(name) : typeOf(value, name);
}

/** `typeof Name`, which can be checked only if the name is a class. */
export function typeOfValue(value: unknown, text: string): Type {
  return isClass(value) ? subclass(text, value) : unchecked(text);
}

/** `Color.Red`, or `typeof STOP`. */
export function namedConstant(value: unknown, text: string): Type {
  if (value === undefined)
    raise(new TypeError(`The constant ${text} is undefined. Check its spelling`), namedConstant);
  return defineType(text, { kind: "literal", value }, (each) => [value as unknown].includes(each));
}

/** `typeof Name`, for a constant that may be a class or a primitive. */
export function typeOfConstant(value: unknown, text: string): Type {
  return value === undefined || isObject(value)
    ? typeOfValue(value, text)
    : namedConstant(value, text);
}

/** A class of some platform, such as `HTMLElement`. Where it is missing, nothing is an instance. */
export function platformClass(name: string): unknown {
  return (globalThis as Record<string, unknown>)[name] ?? function () {};
}

export function undefinedType(name: string, fix: string): never {
  raise(new ReferenceError(`The type ${name} is not defined. ${fix}`), undefinedType);
}

/** What compiled code puts on the right of `instanceof` to test a named type. */
export function matcher(type: Type): object {
  if (type.kind === "instance") return type.class;
  return isSubset(type) ? type : { [Symbol.hasInstance]: (value: unknown) => !type.fault(value) };
}

/** The values that pass a type which is given as a value. */
// prettier-ignore
export type ValueOf<Given> =
  Given extends NumberConstructor ? number
  : Given extends StringConstructor ? string
  : Given extends BooleanConstructor ? boolean
  : Given extends BigIntConstructor ? bigint
  : Given extends StandardSchema<infer Input, unknown> ? Input
  : Given extends abstract new (...args: never[]) => infer Instance ? Instance
  : Given extends { [Symbol.hasInstance](value: unknown): value is infer Member } ? Member
  : unknown;

/** Tests a value against a class, role, subset or schema. */
export function isa<Given extends object>(value: unknown, type: Given): value is ValueOf<Given> {
  return isSubset(type) ? value instanceof (type as unknown as Class) : !typeOf(type).fault(value);
}
