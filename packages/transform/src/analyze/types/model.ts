/** An annotation as the compiler knows it. Inline tests and run-time types are both made from this. */

import type * as t from "@babel/types";
import { operand } from "../../support/source-text.ts";
import type { Module, Path } from "../modules/paths.ts";

export type PrimitiveName =
  "number" | "string" | "boolean" | "bigint" | "symbol" | "null" | "undefined";

/** A name that has a value at run time: `Point`, or `geo.Point`. */
export interface Reference {
  name: string;
  members: string[];
  /** The scope that declares the name; undefined for a global. */
  owner: Path | undefined;
  /**
   * `class` and `subset` are declared in this file, and `builtin` by the language. A `platform` class
   * may be missing. A `value` may be any kind of type, a `member` may also turn out to be an
   * interface, and nothing in sight declares an `undeclared` one.
   */
  origin: "class" | "subset" | "builtin" | "platform" | "value" | "member" | "undeclared";
  node: t.Node;
  /** Of a global that a type of another file names, where this file has that name for something else. */
  isShadowed?: boolean;
  /** What to tell the user if an `undeclared` name is missing. */
  hint?: string;
}

/** `Symbol.iterator`, `Symbol.for("key")`, or a constant that this file can name. */
export interface SymbolKey {
  symbol: string;
  registered?: true;
  constant?: Reference;
  /** Where the constant is declared, which is the same whatever name it goes by. */
  place?: string;
}

export interface Field {
  key: string | SymbolKey;
  type: StaticType;
  optional: boolean;
  /** Under `exactOptionalPropertyTypes`: it may be left out, but `undefined` must fit its type. */
  exact?: boolean;
  /** Written as a number, which `keyof` then gives. */
  numeric?: boolean;
  /** A brand: TypeScript requires it, but it is `optional` to a check. */
  phantom?: boolean;
}

/** A type with a name of its own. It is resolved on demand, so it may refer to itself. */
export interface Alias {
  readonly id: number;
  readonly name: string;
  /** Whether it is, or is made from, a type parameter. Its target is then only an upper bound. */
  readonly open: boolean;
  target(): StaticType;
}

export type TypeForm =
  /** In the pattern of a conditional type, it may be an `infer`. */
  | { kind: "any"; infers?: t.TSTypeParameter }
  | { kind: "unchecked"; node: t.Node; module: Module; reason: string }
  | { kind: "primitive"; name: PrimitiveName }
  /** With a `mask`, any combination of the flags of an enum. */
  | { kind: "int"; mask?: number }
  | { kind: "anyPrimitive" }
  | { kind: "literal"; value: string | number | boolean | bigint }
  /** `literal` tells a RegExp literal from a template literal type. */
  | {
      kind: "pattern";
      source: string;
      flags: string;
      literal: boolean;
      template?: { texts: string[]; holes: StaticType[] };
    }
  | { kind: "object" }
  | { kind: "function" }
  /** Of a schema, `isOutput` asks for what it gives, and not for what it takes. */
  | { kind: "named"; reference: Reference; awaited?: StaticType; isOutput?: boolean }
  /**
   * A class and its subclasses, unless it is a `constant`: then only the value itself. One that is
   * `unsure` is that if it turns out to be a primitive.
   */
  | { kind: "typeof"; reference: Reference; constant?: "symbol" | "value" | "unsure" }
  | { kind: "array"; element: StaticType }
  | { kind: "set"; element: StaticType }
  | { kind: "map"; keys: StaticType; values: StaticType }
  /** A `Record` whose keys only the run time knows. */
  | { kind: "record"; keys: StaticType; values: StaticType }
  | {
      kind: "tuple";
      elements: StaticType[];
      required: number;
      rest: StaticType | undefined;
      last: StaticType[];
      /** Whether `rest` is what was spread, as in `...infer Rest`, and not its element. */
      spreadsRest?: boolean;
      /** As for a field. */
      exact?: boolean;
    }
  | {
      kind: "shape";
      fields: Field[];
      indexes: [keys: StaticType, values: StaticType][];
      awaited?: StaticType;
      /** Whether it was merged from an interface, which has no implicit index signature. */
      hasInterface?: boolean;
      /** Though all its fields are optional. */
      takesPrimitives?: boolean;
    }
  | { kind: "union" | "intersection"; members: StaticType[] }
  | { kind: "alias"; alias: Alias };

export interface CallSignature {
  isNew: boolean;
  isGeneric?: boolean;
  /** The type of its `this` parameter. */
  receiver?: StaticType;
  /** A tuple, or what a lone rest parameter has. */
  parameters: StaticType;
  result: StaticType;
}

/** What no check reads, but a type that is computed from this one may. */
export interface TypeDetails {
  /** It depends on a type parameter, and is only an upper bound. */
  open?: boolean;
  /** Its check takes more than the type does, as with a brand or the elements of an `Iterable`. */
  loose?: boolean;
  readonly?: boolean;
  /** Of a literal: the enum that it is a member of. */
  enum?: t.Node;
  /** Of the type of one symbol: the property that it is the key of. */
  symbol?: SymbolKey;
  /** Of the literal type of a constant: what it becomes in a place that can be assigned to. */
  widens?: StaticType;
  /** The `undefined` that stands for an optional member which was left out. */
  missing?: boolean;
  /** Of the `string` in `Record<string, T>`: unlike an index signature, it gives `keyof` no `number`. */
  mapped?: boolean;
  /** What it is an instance of: a declaration, or the name of a type of the library. */
  generic?: { of: t.Node | string; args: StaticType[] };
  /** Of a class. */
  instance?: () => InstanceMembers;
  signatures?: () => CallSignature[];
}

export interface InstanceMembers {
  /** All the public ones. */
  members: StaticType;
  /** The class and those above it. */
  ancestors: t.Node[];
  /** Whether a private member makes it a type that no other value can have. */
  isNominal: boolean;
}

export type StaticType = TypeForm & TypeDetails & { text: string };

export type OfKind<Kind extends StaticType["kind"]> = StaticType & { kind: Kind };

export const ANY: StaticType = { kind: "any", text: "any" };
export const OPEN: StaticType = { kind: "any", text: "unknown", open: true };
export const UNKNOWN: StaticType = { kind: "any", text: "unknown" };
export const MISSING: StaticType = { ...primitive("undefined"), missing: true };
export const NEVER: StaticType = { kind: "union", members: [], text: "never" };
export const FUNCTION: StaticType = { kind: "function", text: "Function" };

export function primitive(name: PrimitiveName): StaticType {
  return { kind: "primitive", name, text: name };
}

export function literal(value: string | number | boolean | bigint): OfKind<"literal"> {
  const text =
    typeof value === "bigint"
      ? `${value}n`
      : typeof value === "string"
        ? JSON.stringify(value)
        : String(value);
  return { kind: "literal", value, text };
}

export function shape(text: string, fields: Field[]): OfKind<"shape"> {
  return { kind: "shape", fields, indexes: [], text };
}

/** The union of types that were computed, under a text that lists them. */
export function unionOf(types: StaticType[]): StaticType {
  const members = [
    ...new Set(
      types.flatMap((each) => (each.kind === "union" && !each.open ? each.members : [each])),
    ),
  ];
  if (members.length < 2) return members[0] ?? NEVER;
  const texts = new Set(members.slice(0, 50).map((each) => operand(each.text, /=>/)));
  return {
    kind: "union",
    members,
    text: [...texts, ...(members.length > 50 ? ["…"] : [])].join(" | "),
  };
}

/** What a type stands for, past any aliases. */
export function expand(type: StaticType): StaticType {
  return type.kind === "alias" ? type.alias.target() : type;
}

/** The members of a union, with nested and named ones spread out; any other type alone. */
export function alternatives(type: StaticType): StaticType[] {
  const found = new Set([expand(type)]);
  for (const each of found) {
    if (each.kind === "union") for (const member of each.members) found.add(expand(member));
  }
  return [...found].filter((each) => each.kind !== "union");
}

/** The types that stand directly inside one; an alias is not followed. */
export function partsOf(type: StaticType): StaticType[] {
  switch (type.kind) {
    case "array":
    case "set":
      return [type.element];
    case "map":
    case "record":
      return [type.keys, type.values];
    case "tuple":
      return [...type.elements, ...(type.rest ? [type.rest] : []), ...type.last];
    case "shape":
      return [...type.fields.map((field) => field.type), ...type.indexes.flat()];
    case "union":
    case "intersection":
      return type.members;
    default:
      return [];
  }
}

export function isOpen(type: StaticType): boolean {
  return type.kind === "alias" ? type.alias.open : !!type.open || partsOf(type).some(isOpen);
}

/** Also through an alias that is declared inside a generic function. */
export function isUpperBound(type: StaticType): boolean {
  return isOpen(type) || isOpen(expand(type));
}

/** The alternatives of a type, each still under its name if it has one. */
export function membersOf(type: StaticType, seen = new Set<StaticType>()): StaticType[] {
  const target = expand(type);
  if (target.kind !== "union") return [type];
  if (seen.has(target)) return [];
  seen.add(target);
  return target.members.flatMap((each) => membersOf(each, seen));
}

export function isPrimitiveValued(type: StaticType): boolean {
  return alternatives(type).every((each) =>
    ["primitive", "literal", "int", "pattern"].includes(each.kind),
  );
}

export const isAny = (type: StaticType): boolean =>
  type.kind === "any" && type.text === "any" && !type.open;
export const isPrimitive = (type: StaticType, name: PrimitiveName): boolean =>
  type.kind === "primitive" && type.name === name;
export const isUndefinedType = (type: StaticType): boolean => isPrimitive(type, "undefined");

export function isBuiltIn(type: StaticType, wanted: RegExp): boolean {
  if (type.kind !== "named") return false;
  const { origin, name, members } = type.reference;
  return origin === "builtin" && wanted.test(name) && members.length === 0;
}

export function isWildcard(type: StaticType): boolean {
  return alternatives(type).some(({ kind }) => kind === "any" || kind === "unchecked");
}

/** False only if `undefined` is sure to fail. */
export function mayBeUndefined(type: StaticType): boolean {
  return alternatives(type).some((each) => {
    if (each.kind === "primitive") return each.name === "undefined";
    if (each.kind === "named")
      return !["class", "builtin", "platform"].includes(each.reference.origin);
    return ["any", "unchecked", "anyPrimitive", "typeof", "intersection"].includes(each.kind);
  });
}

/** The same for the fields that have one key. */
export function fieldId({ key }: Pick<Field, "key">): string {
  return typeof key === "string"
    ? JSON.stringify(key)
    : `${key.constant ? "const" : key.registered ? "for" : "Symbol"} ${key.place ?? key.symbol}`;
}

export const isSameKey = (first: Field["key"], second: Field["key"]): boolean =>
  fieldId({ key: first }) === fieldId({ key: second });

/** The key that a type of one value names. */
export function keyNamedBy(type: StaticType): Field["key"] | undefined {
  return type.kind === "literal" ? String(type.value) : type.symbol;
}

export function primitiveOf(type: StaticType): PrimitiveName | undefined {
  if (type.kind === "primitive") return type.name;
  if (type.kind === "literal") return typeof type.value as PrimitiveName;
  return type.kind === "int" ? "number" : type.kind === "pattern" ? "string" : undefined;
}

/** The same, also for the type of one symbol, which dispatch can only test by its value. */
export function primitiveBehind(type: StaticType): PrimitiveName | undefined {
  return type.symbol ? "symbol" : primitiveOf(type);
}

/** For `{ [key: string]: any }` TypeScript takes any object, arrays and functions too. */
export function takesAnyObject({ indexes }: OfKind<"shape">): boolean {
  const takesStrings = ([keys]: StaticType[]): boolean =>
    alternatives(keys as StaticType).some(
      (each) => each.kind === "any" || (each.kind === "primitive" && each.name === "string"),
    );
  const mayBeAny = (type: StaticType): boolean =>
    type.kind === "any" && (isAny(type) || !!type.open);
  return (
    indexes.some(takesStrings) && indexes.every(([, values]) => alternatives(values).some(mayBeAny))
  );
}

/** What the check of a shape that `takesPrimitives` amounts to. */
export function orPrimitives(type: OfKind<"shape">): StaticType {
  const primitives = (["string", "number", "boolean", "bigint", "symbol"] as const).map(primitive);
  return {
    kind: "union",
    members: [{ ...type, takesPrimitives: false }, ...primitives],
    text: type.text,
  };
}
