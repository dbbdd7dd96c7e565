/** Object types, and the operations that make one from others. */
import {
  alternatives,
  ANY,
  expand,
  fieldId,
  isAny,
  isPrimitiveValued,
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

function flatten(types: StaticType[]): StaticType[] {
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
  };
  if (others.length === 0) return merged;
  const all = shapes.length > 0 ? [...others, merged] : others;
  return all.length === 1 ? (all[0] as StaticType) : { kind: "intersection", members: all, text };
}

/** An interface: its own members, which come last, replace those that it inherits. */
export function inherit(types: StaticType[], text: string): StaticType {
  return merge(types, text, lastOfEachKey);
}

/** `{ readonly __brand: "Id" }` beside another type is for the type checker alone. */
function isBrand(type: StaticType, besidePrimitive: boolean): boolean {
  const target = expand(type);
  if (target.kind !== "shape" || (target.fields.length === 0 && !target.loose)) return false;
  return (
    besidePrimitive ||
    target.fields.every(
      ({ key }) => typeof key === "string" && /^_+(brand|flavou?r|opaque|nominal)/i.test(key),
    )
  );
}

export function intersect(types: StaticType[], text: string): StaticType {
  if (types.some((each) => isAny(expand(each)))) return ANY;
  const besidePrimitive = types.some(isPrimitiveValued);
  const members = types.filter((each) => !isBrand(each, besidePrimitive));
  const merged = intersectAll(members.length > 0 ? members : types, text);
  return members.length === types.length
    ? merged
    : { ...expand(merged), loose: true, generic: { of: "&", args: types } };
}

export function intersectAll(members: StaticType[], text: string): StaticType {
  return merge(members, text, (fields) => {
    const byKey = new Map<string, Field>();
    for (const field of fields) {
      const other = byKey.get(fieldId(field));
      const both: StaticType | undefined = other && {
        kind: "intersection",
        members: [other.type, field.type],
        text: `${other.type.text} & ${field.type.text}`,
      };
      byKey.set(fieldId(field), {
        key: field.key,
        type: both ?? field.type,
        optional: field.optional && (other?.optional ?? true),
        exact: field.exact && (other?.exact ?? true),
      });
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

export function withoutUndefined(type: StaticType): StaticType {
  const members = membersOf(type);
  return members.some(isUndefinedType)
    ? unionOf(members.filter((each) => !isUndefinedType(each)))
    : type;
}

/** An object type as the operations on types see it. */
export type Structure = OfKind<"shape"> & {
  /** Stands for further members, which could not be worked out. */
  unknown?: StaticType;
};

const MOST_COMBINATIONS = 64;

/** The alternatives of a type, with `A & (B | C)` as `A & B` and `A & C`. */
export function distributed(type: StaticType): StaticType[] {
  return alternatives(type).flatMap((each) => {
    if (each.kind !== "intersection" || each.instance) return [each];
    const choices = each.members.map(alternatives);
    if (
      choices.every(({ length }) => length === 1) ||
      choices.reduce((product, { length }) => product * length, 1) > MOST_COMBINATIONS
    )
      return [each];
    const rows = choices.reduce<StaticType[][]>(
      (made, column) => made.flatMap((row) => column.map((part) => [...row, part])),
      [[]],
    );
    return rows
      .map((row) => expand(intersectAll(row, each.text)))
      .filter((made) => !contradictsItself(made));
  });
}

/** As `{ kind: "a" } & { kind: "b" }` does, which TypeScript takes for `never`. */
function contradictsItself(type: StaticType): boolean {
  const isImpossible = ({ type: part }: Field): boolean => {
    const values = part.kind === "intersection" ? part.members.map(literalKeys) : [];
    const [first = [], ...rest] = values.filter((each) => !!each);
    return rest.length > 0 && !first.some((value) => rest.every((each) => each.includes(value)));
  };
  return type.kind === "shape" && type.fields.some(isImpossible);
}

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
