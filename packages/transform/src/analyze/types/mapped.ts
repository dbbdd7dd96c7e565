/** Types that are made key by key: mapped types, and the utilities that TypeScript defines by them. */
import type * as t from "@babel/types";
import { dottedName, mappedKeyOf } from "../../support/babel-versions.ts";
import { nearestDeclared } from "../modules/scopes.ts";
import { resolveAnnotation } from "./annotation.ts";
import { parameterNamedBy } from "./conditional.ts";
import { hasExactOptionals } from "./members.ts";
import {
  alternatives,
  ANY,
  fieldId,
  isAny,
  isPrimitiveValued,
  isUpperBound,
  literal,
  NEVER,
  primitive,
  shape,
  unionOf,
  type Field,
  type OfKind,
  type StaticType,
} from "./model.ts";
import { commonStructure } from "./operators.ts";
import { binding, type Environment } from "./resolver.ts";
import {
  distributed,
  orUndefined,
  rebuilt,
  structureOf,
  withoutUndefined,
  type Structure,
} from "./shapes.ts";
import { typeText } from "./text.ts";

/** What a mapping does to the members of one type. */
export interface Mapping {
  /** Makes them optional, or required. */
  optional: boolean | undefined;
  exact: boolean;
  /** The type of the member at `key`, given the one that it had. */
  typeAt(key: StaticType, old: StaticType): StaticType;
  /** The keys that take the place of one. */
  rename?(key: StaticType): StaticType;
}

/** What a type is at the least when its keys depend on a type parameter. */
export const someObject = (text: string): StaticType => ({ ...shape(text, []), open: true });

interface Entry {
  key: StaticType;
  field?: Field;
  old: StaticType;
}

function mapEntries(
  entries: Entry[],
  mapping: Mapping,
  text: string,
  unknown?: StaticType,
): StaticType | undefined {
  const made: Structure = { ...shape(text, []), unknown };
  const fields = new Map<string, Field>();
  for (const { key, field, old } of entries) {
    const renamed = mapping.rename?.(key) ?? key;
    if (mapping.rename && isUpperBound(renamed)) return someObject(text);
    const names = alternatives(renamed).filter((each) => !("mask" in each));
    const written = names.length > 0 ? mapping.typeAt(key, old) : NEVER;
    const type =
      mapping.optional === false && field?.optional && !field.exact
        ? withoutUndefined(written)
        : written;
    const optional = mapping.optional ?? field?.optional ?? false;
    for (const name of names) {
      const fieldKey =
        name.kind === "literal" ? String(name.value) : name === key ? field?.key : undefined;
      if (fieldKey !== undefined) {
        const other = fields.get(fieldId({ key: fieldKey }));
        const exact = (optional && mapping.exact) || undefined;
        fields.set(fieldId({ key: fieldKey }), {
          key: fieldKey,
          type: other ? unionOf([other.type, type]) : type,
          optional,
          exact,
        });
      } else if (name.kind === "any") made.indexes.push([primitive("string"), type]);
      else if (/^(primitive|pattern)$/.test(name.kind) && !name.loose)
        made.indexes.push([name, optional ? orUndefined(type) : type]);
      else return undefined;
    }
  }
  return rebuilt(made, text, [...fields.values()]);
}

const keyType = ({ key }: Field): StaticType =>
  typeof key === "string" ? literal(key) : { ...primitive("symbol"), loose: true };

function mapStructure(
  { fields, indexes, unknown }: Structure,
  mapping: Mapping,
  text: string,
): StaticType | undefined {
  const entries = [
    ...fields.map((field): Entry => ({ key: keyType(field), field, old: field.type })),
    ...indexes.flatMap(([keys, old]) => alternatives(keys).map((key): Entry => ({ key, old }))),
  ];
  return mapEntries(entries, mapping, text, unknown);
}

function mapList(
  list: OfKind<"array" | "tuple">,
  { optional, typeAt }: Mapping,
  text: string,
): StaticType {
  const each = (old: StaticType): StaticType => {
    const type = typeAt(primitive("number"), old);
    return optional === undefined ? type : optional ? orUndefined(type) : withoutUndefined(type);
  };
  if (list.kind !== "tuple") return { ...list, element: each(list.element), text };
  const elements = list.elements.map((old, at) => {
    const type = typeAt(literal(String(at)), old);
    return optional === false && at >= list.required ? withoutUndefined(type) : type;
  });
  const required = optional === undefined ? list.required : optional ? 0 : elements.length;
  return {
    ...list,
    elements,
    required,
    rest: list.rest && each(list.rest),
    last: list.last.map(each),
    text,
  };
}

/** `{ [K in keyof T]: … }` for a parameter `T`: it keeps primitives, and takes unions and arrays apart. */
export function mapEach(
  type: StaticType,
  text: string,
  mappingFor: (member: StaticType) => Mapping,
): StaticType | undefined {
  const isOpen = isUpperBound(type);
  const members = distributed(type).map((member) => {
    if (
      isPrimitiveValued(member) ||
      member.kind === "object" ||
      (member.kind === "any" && (isOpen || isAny(member)))
    )
      return member;
    if (member.kind === "any" || member.kind === "function") return shape(text, []);
    const mapping = mappingFor(member);
    if ((member.kind === "array" || member.kind === "tuple") && !mapping.rename)
      return mapList(member, mapping, text);
    const structure = structureOf(member);
    return (
      (structure && mapStructure(structure, mapping, text)) ??
      (isOpen ? someObject(text) : undefined)
    );
  });
  if (!members.every((each) => !!each)) return undefined;
  return members.length === 1 ? members[0] : { kind: "union", members, text };
}

/** The `T` whose `?` marks a mapping over `keys` keeps: that of `keyof T`, or of `K extends keyof T`. */
function sourceOf(keys: t.TSType, env: Environment): t.TSType | undefined {
  if (keys.type === "TSTypeOperator")
    return keys.operator === "keyof" ? keys.typeAnnotation : undefined;
  const name = keys.type === "TSTypeReference" && dottedName(keys.typeName)?.join(".");
  const parameter = name && nearestDeclared(env.scope, name)?.types[0]?.node;
  const constraint = parameter && parameter.type === "TSTypeParameter" && parameter.constraint;
  return constraint && constraint.type === "TSTypeOperator" ? sourceOf(constraint, env) : undefined;
}

function evaluate(node: t.TSMappedType, env: Environment): StaticType | undefined {
  const [name, keysNode] = mappedKeyOf(node);
  const text = typeText(node, env);
  const mappingIn = (inner: Environment): Mapping => {
    const at = (part: t.TSType, key: StaticType): StaticType =>
      resolveAnnotation(part, binding(inner, [[name, key]]));
    const { typeAnnotation, nameType, optional } = node;
    return {
      optional: optional ? optional !== "-" : undefined,
      exact: hasExactOptionals(env),
      typeAt: (key) => (typeAnnotation ? at(typeAnnotation, key) : ANY),
      rename: nameType ? (key) => at(nameType, key) : undefined,
    };
  };
  const sourceNode = sourceOf(keysNode, env);
  const source = sourceNode && resolveAnnotation(sourceNode, env);
  if (source && keysNode.type === "TSTypeOperator") {
    const parameter = parameterNamedBy(sourceNode, env);
    const isOpen = isUpperBound(source);
    // The members of an upper bound are only upper bounds themselves.
    const mappingFor = (member: StaticType): Mapping =>
      mappingIn(parameter && !isOpen ? binding(env, [[parameter, member]]) : env);
    const made = parameter ? mapEach(source, text, mappingFor) : undefined;
    if (made) return isOpen ? { ...made, open: true } : made;
    if (isOpen) return someObject(text);
    const structure = !parameter && commonStructure(source);
    return structure ? mapStructure(structure, mappingIn(env), text) : undefined;
  }
  const keys = resolveAnnotation(keysNode, env);
  if (isUpperBound(keys)) return someObject(text);
  const known = source && commonStructure(source);
  if (source && !known) return undefined;
  const fieldAt = (key: StaticType): Field | undefined =>
    known?.fields.find((each) => key.kind === "literal" && each.key === String(key.value));
  return mapEntries(
    alternatives(keys).map((key) => ({ key, field: fieldAt(key), old: ANY })),
    mappingIn(env),
    text,
  );
}

export function mappedType(node: t.TSMappedType, env: Environment): StaticType {
  return env.resolver.computed(node, env, node, [...env.bound.values()], () => evaluate(node, env));
}
