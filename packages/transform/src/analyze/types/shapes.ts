/** Object types, and the operations that make one from others. */
import {
  alternatives,
  expand,
  fieldId,
  isUndefinedType,
  membersOf,
  primitive,
  shape,
  unionOf,
  type Field,
  type OfKind,
  type StaticType,
} from "./model.ts";

export function lastOfEachKey(fields: Field[]): Field[] {
  return [...new Map(fields.map((field) => [fieldId(field), field])).values()];
}

export function flatten(types: StaticType[]): StaticType[] {
  return types.flatMap((type) => {
    const inner = expand(type);
    return inner.kind === "intersection" && !inner.instance ? inner.members : [type];
  });
}

function merge(
  types: StaticType[],
  text: string,
  combine: (fields: Field[]) => Field[],
): StaticType {
  const members = flatten(types);
  const shapes = members.map(expand).filter((each) => each.kind === "shape");
  const others = members.filter((each) => expand(each).kind !== "shape");
  const merged = {
    ...shape(text, combine(shapes.flatMap((each) => each.fields))),
    // An `Error` or an array has index signatures too, though it is no plain object.
    indexes: others.some((each) => /^(named|array|tuple|function|set|map)$/.test(expand(each).kind))
      ? []
      : shapes.flatMap((each) => each.indexes),
    loose: shapes.some((each) => each.loose),
    hasInterface: shapes.some((each) => each.hasInterface || typeof each.generic?.of === "object"),
  };
  if (others.length === 0) return merged;
  const all = shapes.length > 0 ? [...others, merged] : others;
  return all.length === 1 ? (all[0] as StaticType) : { kind: "intersection", members: all, text };
}

/** An interface: its own members, which come last, replace those that it inherits. */
export function inherit(types: StaticType[], text: string): StaticType {
  return merge(types, text, lastOfEachKey);
}

/** One key of two intersected types. */
function bothFields(first: Field, second: Field): Field {
  const optional = first.optional && second.optional;
  const members = [first, second].map((each) =>
    each.optional && !optional ? orUndefined(each.type) : each.type,
  );
  const text = `${first.type.text} & ${second.type.text}`;
  const type: StaticType = { kind: "intersection", members, text };
  return { ...first, type, optional, exact: first.exact && second.exact };
}

export function intersectAll(members: StaticType[], text: string): StaticType {
  return merge(members, text, (fields) => {
    const byKey = new Map<string, Field>();
    for (const field of fields) {
      const other = byKey.get(fieldId(field));
      byKey.set(fieldId(field), other ? bothFields(other, field) : field);
    }
    return [...byKey.values()];
  });
}

export function orUndefined(type: StaticType): StaticType {
  return {
    kind: "union",
    members: [type, primitive("undefined")],
    text: `${type.text} | undefined`,
  };
}

export function without(type: StaticType, isDropped: (member: StaticType) => boolean): StaticType {
  const members = membersOf(type);
  const kept = members.filter((each) => !isDropped(expand(each)));
  return kept.length < members.length ? unionOf(kept) : type;
}

export const withoutUndefined = (type: StaticType): StaticType => without(type, isUndefinedType);

/** An object type as the operations on types see it. */
export type Structure = OfKind<"shape"> & {
  /** Stands for further members, which could not be worked out. */
  unknown?: StaticType;
};

/** Undefined for a type whose members are not known, as those of an array or a `Date`. */
export function structureOf(type: StaticType): Structure | undefined {
  const target = expand(type);
  if (target.instance) return structureOf(target.instance().members);
  if (target.kind === "shape")
    return typeof target.generic?.of === "string" && target.loose && target.generic.of !== "&"
      ? undefined
      : target;
  if (target.kind !== "intersection") return undefined;
  const parts = target.members.map(expand);
  const known = parts
    .filter(({ kind }) => !/^(any|unchecked|function|object)$/.test(kind))
    .map(structureOf);
  if (!known.every((each) => !!each)) return undefined;
  const unknown =
    parts.find(({ kind }) => kind === "unchecked") ?? known.find((each) => each.unknown)?.unknown;
  return { ...(intersectAll(known, target.text) as OfKind<"shape">), unknown };
}

/** A structure with other fields, as a type again. */
export function rebuilt(
  { unknown, indexes }: Structure,
  text: string,
  fields: Field[],
): StaticType {
  const made = { ...shape(text, fields), indexes };
  return unknown ? { kind: "intersection", members: [unknown, made], text } : made;
}

/** The keys that a union of literals names; undefined for any other type. */
export function literalKeys(type: StaticType): string[] | undefined {
  const members = alternatives(type).filter((each) => !("mask" in each));
  return members.every((each) => each.kind === "literal")
    ? members.map((each) => String(each.value))
    : undefined;
}
