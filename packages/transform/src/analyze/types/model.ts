/** An annotation as the compiler knows it. Inline tests and run-time types are both made from this. */

import type * as t from "@babel/types";
import type { Path } from "../modules/paths.ts";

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
  /** What to tell the user if an `undeclared` name is missing. */
  hint?: string;
}

export type WellKnownSymbol = { symbol: string };

export interface Field {
  key: string | WellKnownSymbol;
  type: StaticType;
  optional: boolean;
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
  | { kind: "any" }
  | { kind: "unchecked"; node: t.Node }
  | { kind: "primitive"; name: PrimitiveName }
  | { kind: "int" }
  | { kind: "anyPrimitive" }
  | { kind: "literal"; value: string | number | boolean | bigint }
  /** `literal` tells a RegExp literal from a template literal type. */
  | { kind: "pattern"; source: string; flags: string; literal: boolean }
  | { kind: "object" }
  | { kind: "function" }
  | { kind: "named"; reference: Reference; awaited?: StaticType }
  | { kind: "typeof"; reference: Reference }
  | { kind: "array" | "set"; element: StaticType }
  | { kind: "map"; keys: StaticType; values: StaticType }
  /** A `Record` whose keys only the run time knows. */
  | { kind: "record"; keys: StaticType; values: StaticType }
  | {
      kind: "tuple";
      elements: StaticType[];
      required: number;
      rest: StaticType | undefined;
      last: StaticType[];
    }
  | {
      kind: "shape";
      fields: Field[];
      indexes: [keys: StaticType, values: StaticType][];
      awaited?: StaticType;
    }
  | { kind: "union" | "intersection"; members: StaticType[] }
  | { kind: "alias"; alias: Alias };

export type StaticType = TypeForm & { text: string };

export type OfKind<Kind extends StaticType["kind"]> = StaticType & { kind: Kind };

export const ANY: StaticType = { kind: "any", text: "any" };
export const FUNCTION: StaticType = { kind: "function", text: "Function" };

export function primitive(name: PrimitiveName): StaticType {
  return { kind: "primitive", name, text: name };
}

export function literal(value: string | number | boolean | bigint): StaticType {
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
  return type.kind === "alias" ? type.alias.open : partsOf(type).some(isOpen);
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
