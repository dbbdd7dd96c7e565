/** Reads and adds to the properties of a config. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import type { Document, End, ObjectPath } from "./document.ts";
import { nameOf } from "./modules.ts";
import { UnsafeEdit } from "./unsafe.ts";
import {
  asObject,
  inheritedFrom,
  isFromCommandLine,
  methodCall,
  optionalValuesOf,
  unclear,
  valuesOf,
} from "./values.ts";

export interface Property {
  /** Each expression that may give it. */
  values: NodePath[];
  mayBeAbsent: boolean;
  /** The specifier of the file whose config gives it otherwise. */
  inherited?: string;
}

export function keyOf(member: t.ObjectProperty | t.ObjectMethod): string | undefined {
  if (member.key.type === "StringLiteral") return member.key.value;
  return member.computed ? undefined : nameOf(member.key);
}

/** The last member with a key wins, and that may be a spread. */
export function propertyOf(object: ObjectPath, key: string): Property {
  const values: NodePath[] = [];
  for (const member of object.get("properties").toReversed()) {
    if (!member.isSpreadElement()) {
      if (keyOf(member.node as t.ObjectProperty) !== key) continue;
      const value = member.isObjectProperty() ? member.get("value") : member;
      return { values: [...values, value], mayBeAbsent: false };
    }
    const argument = member.get("argument");
    if (isFromCommandLine(argument)) continue;
    const spread = optionalValuesOf(argument);
    const inherited =
      member.key === 0 && spread.length === 1 && inheritedFrom(spread[0] as NodePath);
    if (inherited) return { values, mayBeAbsent: false, inherited };
    const parts = spread.map((part) => propertyOf(asObject(part), key));
    if (parts.some((part) => part.inherited)) throw unclear(member, `its "${key}"`);
    values.push(...parts.flatMap((part) => part.values));
    const isCertain = spread.length === valuesOf(argument).length;
    if (isCertain && !parts.some((part) => part.mayBeAbsent)) return { values, mayBeAbsent: false };
  }
  return { values, mayBeAbsent: true };
}

function addProperty(document: Document, object: ObjectPath, keys: string[], value: string): void {
  const property = keys.reduceRight(
    (inner, key, at) =>
      document.property(key, at === keys.length - 1 ? inner : document.object([inner])),
    value,
  );
  // Ahead of a spread, it replaces nothing.
  const hasSpread = object.node.properties.some(({ type }) => type === "SpreadElement");
  document.insert(object.node, property, hasSpread ? "first" : "last");
}

/** The values at a path of keys. Wherever there is none, `absent` is put. */
export function valuesAt(
  document: Document,
  objects: ObjectPath[],
  keys: string[],
  absent?: string,
): NodePath[] {
  const [key, ...rest] = keys as [string, ...string[]];
  const isReplaced = ({ node }: NodePath<t.AssignmentExpression>): boolean =>
    nameOf(node.left).endsWith(`.${key}`) && !document.source(node.right).includes(`.${key}`);
  const replaced = document.assignments.find(isReplaced);
  if (replaced)
    throw new UnsafeEdit(`Line ${replaced.node.loc?.start.line} replaces its "${key}".`);

  const found = objects.flatMap((object) => {
    const { values, mayBeAbsent, inherited } = propertyOf(object, key);
    if (inherited) throw new UnsafeEdit(`Its "${key}" may come from ${inherited}.`);
    if (mayBeAbsent && absent !== undefined) addProperty(document, object, keys, absent);
    return values;
  });
  if (rest.length === 0) return [...new Set(found)];
  const inner = new Set(found.flatMap((value) => valuesOf(value)).map(asObject));
  return valuesAt(document, [...inner], rest, absent);
}

/** Gives the keys this value, in place of any other. */
export function setValue(
  document: Document,
  objects: ObjectPath[],
  keys: string[],
  value: string,
): void {
  for (const old of valuesAt(document, objects, keys, value)) replaceValue(document, old, value);
}

/** `{ plugins }` has to be spelled out before its value can change. */
export function keyPrefix(value: NodePath): string {
  const isShorthand = value.parent.type === "ObjectProperty" && value.parent.shorthand;
  return isShorthand ? `${nameOf(value.node)}: ` : "";
}

export function replaceValue(document: Document, old: NodePath, value: string): void {
  document.replace(old.node, keyPrefix(old) + value);
}

/** The array literals that a value starts with. */
export function listsOf(path: NodePath): NodePath<t.ArrayExpression>[] {
  return valuesOf(path).flatMap((value) => {
    if (value.isArrayExpression()) return [value];
    const [method, list] = methodCall(value);
    if (list && ["filter", "concat", "flat"].includes(method as string)) return listsOf(list);
    throw unclear(value, "its list");
  });
}

/** Adds to the list at a path of keys, and makes the list if there is none. */
export function addToList(
  document: Document,
  objects: ObjectPath[],
  keys: string[],
  item: string,
  end: End,
): void {
  const lists = valuesAt(document, objects, keys, `[${item}]`).flatMap(listsOf);
  for (const list of new Set(lists)) document.insert(list.node, item, end);
}
