/** Object types, and the operations that make one from others. */
import type * as t from "@babel/types";
import { dottedName } from "../../support/babel-versions.ts";
import { keyOf } from "../../support/literals.ts";
import { resolveAnnotation } from "./annotation.ts";
import {
  alternatives,
  ANY,
  expand,
  FUNCTION,
  isOpen,
  literal,
  primitive,
  shape,
  type Field,
  type OfKind,
  type StaticType,
} from "./model.ts";
import type { Environment } from "./resolver.ts";

export function resolveMembers(
  members: t.TSTypeElement[],
  text: string,
  env: Environment,
): StaticType {
  const typeOf = (holder: { typeAnnotation?: t.Node | null } | undefined): StaticType =>
    holder?.typeAnnotation?.type === "TSTypeAnnotation"
      ? resolveAnnotation(holder.typeAnnotation.typeAnnotation, env)
      : ANY;
  const result = shape(text, []);
  let callable = false;
  for (const member of members) {
    if (member.type === "TSIndexSignature") {
      result.indexes.push([typeOf(member.parameters[0]), typeOf(member)]);
    } else if (member.type === "TSPropertySignature" || member.type === "TSMethodSignature") {
      const [head, symbol] = dottedName(member.key) ?? [];
      const key = keyOf(member) ?? (head === "Symbol" && symbol ? { symbol } : undefined);
      if (key === undefined || member.kind === "set") continue;
      const type =
        member.type === "TSPropertySignature"
          ? typeOf(member)
          : member.kind === "get"
            ? typeOf({
                typeAnnotation:
                  member.typeAnnotation ?? (member as { returnType?: t.Node }).returnType,
              })
            : FUNCTION;
      result.fields.push({ key, type, optional: !!member.optional });
    } else callable = true;
  }
  result.fields = lastOfEachKey(result.fields);
  if (!callable) return result;
  return result.fields.length > 0
    ? { kind: "intersection", members: [FUNCTION, result], text }
    : { ...FUNCTION, text };
}

function idOf({ key }: Field): string {
  return JSON.stringify(key);
}

function lastOfEachKey(fields: Field[]): Field[] {
  return [...new Map(fields.map((field) => [idOf(field), field])).values()];
}

function flatten(types: StaticType[]): StaticType[] {
  return types.flatMap((type) => {
    const inner = expand(type);
    return inner.kind === "intersection" ? inner.members : [type];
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
    indexes: shapes.flatMap((each) => each.indexes),
  };
  if (others.length === 0) return merged;
  const all = shapes.length > 0 ? [...others, merged] : others;
  return all.length === 1 ? (all[0] as StaticType) : { kind: "intersection", members: all, text };
}

/** An interface: its own members, which come last, replace those that it inherits. */
export function inherit(types: StaticType[], text: string): StaticType {
  return merge(types, text, lastOfEachKey);
}

function isPrimitiveValued(type: StaticType): boolean {
  return alternatives(type).every((each) =>
    ["primitive", "literal", "int", "pattern"].includes(each.kind),
  );
}

export function intersect(types: StaticType[], text: string): StaticType {
  // In `string & { __brand: "Id" }` the object is for the type checker alone.
  const branded = types.some(isPrimitiveValued);
  const members = branded
    ? types.filter(
        (each) =>
          !(expand(each).kind === "shape" && (expand(each) as OfKind<"shape">).fields.length > 0),
      )
    : types;
  return merge(members, text, (fields) => {
    const byKey = new Map<string, Field>();
    for (const field of fields) {
      const other = byKey.get(idOf(field));
      const both: StaticType | undefined = other && {
        kind: "intersection",
        members: [other.type, field.type],
        text: `${other.type.text} & ${field.type.text}`,
      };
      byKey.set(idOf(field), {
        key: field.key,
        type: both ?? field.type,
        optional: field.optional && (other?.optional ?? true),
      });
    }
    return [...byKey.values()];
  });
}

/** The keys that a union of literals names; undefined for any other type. */
export function literalKeys(type: StaticType): string[] | undefined {
  const members = alternatives(type);
  return members.every((each) => each.kind === "literal")
    ? members.map((each) => String(each.value))
    : undefined;
}

export function anyKey(text: string): StaticType {
  return { kind: "union", members: (["string", "number", "symbol"] as const).map(primitive), text };
}

export function keysOf(type: StaticType, text: string): StaticType | undefined {
  // What stands for a type parameter may have more keys than its constraint.
  if (isOpen(type)) return anyKey(text);
  const inner = expand(type);
  if (inner.kind !== "shape" || inner.indexes.length > 0) return undefined;
  const members = inner.fields.flatMap(({ key }) => {
    if (typeof key !== "string") return [primitive("symbol")];
    return String(+key) === key ? [literal(key), literal(+key)] : [literal(key)];
  });
  return { kind: "union", members, text };
}

export function propertyOf(
  type: StaticType,
  key: StaticType,
  text: string,
): StaticType | undefined {
  const inner = expand(type);
  if (inner.kind === "array" && key.text === "number") return inner.element;
  const keys = literalKeys(key);
  if (inner.kind !== "shape" || !keys) return undefined;
  const fields = inner.fields.filter((field) => keys.includes(field.key as string));
  if (fields.length < new Set(keys).size) return undefined;
  const members = fields.flatMap((field) =>
    field.optional ? [field.type, primitive("undefined")] : [field.type],
  );
  return members.length === 1 ? members[0] : { kind: "union", members, text };
}

/** Changes the fields of each object type among the alternatives; primitives stay as they are. */
export function mapFields(
  type: StaticType,
  text: string,
  change: (fields: Field[]) => Field[],
): StaticType | undefined {
  const members: StaticType[] = [];
  for (const member of alternatives(type)) {
    if (member.kind === "shape") members.push({ ...member, fields: change(member.fields), text });
    else if (isPrimitiveValued(member) || member.kind === "any") members.push(member);
    else return undefined;
  }
  return members.length === 1 ? members[0] : { kind: "union", members, text };
}
