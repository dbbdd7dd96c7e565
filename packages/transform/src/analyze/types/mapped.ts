/** Types that are made key by key: mapped types, and the utilities that TypeScript defines by them. */
import type * as t from "@babel/types";
import { dottedName, mappedKeyOf } from "../../support/babel-versions.ts";
import { nearestDeclared } from "../modules/scopes.ts";
import { resolveAnnotation } from "./annotation.ts";
import { parameterNamedBy } from "./conditional.ts";
import { distributed } from "./intersections.ts";
import { hasExactOptionals } from "./members.ts";
import {
  alternatives,
  ANY,
  fieldId,
  isAny,
  isPrimitive,
  isPrimitiveValued,
  isSameKey,
  isUpperBound,
  keyNamedBy,
  literal,
  primitive,
  primitiveOf,
  shape,
  unionOf,
  type Field,
  type OfKind,
  type StaticType,
} from "./model.ts";
import { commonStructure, keyType } from "./operators.ts";
import { binding, resolvesAll, type Environment } from "./resolver.ts";
import {
  orUndefined,
  rebuilt,
  structureOf,
  without,
  withoutUndefined,
  type Structure,
} from "./shapes.ts";
import { typeText } from "./text.ts";
import { tupleOf, type TupleElement } from "./tuples.ts";
import { absorbed, keysIn } from "./unions.ts";

/** What an optional member loses of its type when it is mapped. */
export type Loss = "undefined" | "missing";

export function losing(type: StaticType, loss: Loss | undefined): StaticType {
  if (!loss) return type;
  return loss === "undefined" ? withoutUndefined(type) : without(type, (each) => !!each.missing);
}

/** What a mapping does to the members of one type. */
export interface Mapping {
  /** Makes them optional, or required. */
  optional: boolean | undefined;
  readonly?: boolean | undefined;
  exact: boolean;
  /** The type of the member at `key`, given the one that it had. */
  typeAt(key: StaticType, old: StaticType, loss?: Loss): StaticType;
  /** The keys that take the place of one. */
  rename?(key: StaticType): StaticType;
}

function lossOf(wasOptional: boolean, { optional, exact }: Mapping): Loss | undefined {
  if (exact) return wasOptional || optional ? "missing" : undefined;
  return wasOptional && optional === false ? "undefined" : undefined;
}

/** What a type is at the least when its keys depend on a type parameter. */
export const someObject = (text: string): StaticType => ({ ...shape(text, []), open: true });

export const asMappedKey = (key: StaticType): StaticType =>
  isPrimitive(key, "string") ? { ...key, mapped: true } : key;

export interface Entry {
  key: StaticType;
  field?: Field;
  old: StaticType;
}

export function mapEntries(
  entries: Entry[],
  mapping: Mapping,
  text: string,
  unknown?: StaticType,
): StaticType | undefined {
  const made: Structure = { ...shape(text, []), unknown };
  // Several keys may be renamed to one.
  const groups = new Map<string, Pick<Field, "key" | "numeric"> & { entries: Entry[] }>();
  for (const entry of entries) {
    const { key, field, old } = entry;
    const renamed = mapping.rename?.(key);
    if (renamed && isUpperBound(renamed)) return someObject(text);
    for (const name of renamed ? keysIn(renamed) : [key]) {
      const fieldKey = keyNamedBy(name) ?? (name === key ? field?.key : undefined);
      if (fieldKey !== undefined) {
        const id = fieldId({ key: fieldKey });
        const group = groups.get(id) ?? {
          key: fieldKey,
          numeric: primitiveOf(name) === "number",
          entries: [],
        };
        groups.set(id, group).get(id)?.entries.push(entry);
        continue;
      }
      const keys = isAny(name) ? primitive("string") : name;
      if (!/^(primitive|pattern)$/.test(keys.kind) || keys.loose) return undefined;
      const type = mapping.typeAt(key, old);
      made.indexes.push([keys, mapping.optional ? orUndefined(type) : type]);
    }
  }
  const fields = [...groups.values()].map(({ entries: same, ...name }): Field => {
    const { field, old } = same[0] as Entry;
    const optional = mapping.optional ?? field?.optional ?? false;
    const keys = unionOf(same.map((each) => each.key));
    const type = mapping.typeAt(keys, old, lossOf(!!field?.optional, mapping));
    const phantom = mapping.optional === true ? undefined : field?.phantom;
    return {
      ...name,
      type,
      optional: optional || !!phantom,
      phantom,
      exact: (optional && mapping.exact) || undefined,
    };
  });
  return rebuilt({ ...made, indexes: oneForEachKey(made.indexes) }, text, fields);
}

/** Keys that are renamed to the same index signature may each have their own type there. */
function oneForEachKey(indexes: Structure["indexes"]): Structure["indexes"] {
  const byKey = new Map<string, Structure["indexes"][number]>();
  for (const [keys, values] of indexes) {
    const id = keys.kind === "pattern" ? keys.source : keys.text;
    const other = byKey.get(id);
    byKey.set(id, [keys, other ? unionOf([other[1], values]) : values]);
  }
  return [...byKey.values()];
}

export function entriesOf({ fields, indexes }: Structure): Entry[] {
  return [
    ...fields.map((field): Entry => ({ key: keyType(field), field, old: field.type })),
    ...indexes.flatMap(([keys, old]) => alternatives(keys).map((key): Entry => ({ key, old }))),
  ];
}

function mapStructure(
  structure: Structure,
  mapping: Mapping,
  text: string,
): StaticType | undefined {
  return mapEntries(entriesOf(structure), mapping, text, structure.unknown);
}

type MappingFor = (member: StaticType) => Mapping;

function mapList(
  list: OfKind<"array" | "tuple">,
  mappingFor: MappingFor,
  text: string,
): StaticType {
  const mapping = mappingFor(list);
  const { optional, exact } = mapping;
  const readonly = mapping.readonly ?? list.readonly;
  // What has no fixed place in a tuple is mapped as an array of it would be.
  const unplaced = (element: StaticType): StaticType => {
    const array =
      list.kind === "array"
        ? list
        : ({ kind: "array", element, text: `${element.text}[]` } as const);
    const type = mappingFor(array).typeAt(
      primitive("number"),
      element,
      optional === false ? lossOf(true, mapping) : undefined,
    );
    return optional ? orUndefined(type) : type;
  };
  if (list.kind !== "tuple") return { ...list, element: unplaced(list.element), readonly, text };
  const placed = list.elements.map((old, at): TupleElement => {
    const wasOptional = at >= list.required;
    const type = mapping.typeAt(literal(String(at)), old, lossOf(wasOptional, mapping));
    return { type, optional: optional ?? wasOptional, spread: false };
  });
  const rest = (list.rest ? [list.rest] : []).map((each): TupleElement => ({
    type: { kind: "array", element: unplaced(each), text },
    optional: false,
    spread: true,
  }));
  const last = list.last.map((each) => ({
    type: unplaced(each),
    optional: !!optional,
    spread: false,
  }));
  return { ...(tupleOf([...placed, ...rest, ...last], text, exact) as StaticType), readonly };
}

/** `{ [K in keyof T]: … }` for a parameter `T`: it keeps primitives, and takes unions and arrays apart. */
export function mapEach(
  type: StaticType,
  text: string,
  mappingFor: MappingFor,
  env: Environment,
): StaticType | undefined {
  const isOpen = isUpperBound(type);
  const members = distributed(resolvesAll(env) ? absorbed(type) : type).map((member) => {
    const mapping = mappingFor(member);
    if (isAny(member) && !isOpen && resolvesAll(env))
      return mapEntries([{ key: primitive("string"), old: ANY }], mapping, text);
    // TypeScript maps the methods of its primitive.
    if (member.generic && primitiveOf(member) && resolvesAll(env) && !isOpen) return undefined;
    const isKept =
      member.kind === "any"
        ? isOpen || isAny(member)
        : member.kind === "object" || isPrimitiveValued(member);
    if (isKept) return member;
    if (member.kind === "any" || member.kind === "function") return shape(text, []);
    if ((member.kind === "array" || member.kind === "tuple") && !mapping.rename)
      return mapList(member, mappingFor, text);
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

/** `true` for `+` or a bare modifier, `false` for `-`. */
const modifierOf = (mark: t.TSMappedType["optional"]): boolean | undefined =>
  mark ? mark !== "-" : undefined;

function mappingOf(node: t.TSMappedType, env: Environment): Mapping {
  const { typeAnnotation, nameType } = node;
  const at = (key: StaticType): Environment => binding(env, [[mappedKeyOf(node)[0], key]]);
  return {
    optional: modifierOf(node.optional),
    readonly: modifierOf(node.readonly),
    exact: hasExactOptionals(env),
    typeAt(key, _old, loss) {
      if (!typeAnnotation) return ANY;
      const type = resolveAnnotation(typeAnnotation, at(key));
      // Not at once, as a member may well hold the type that is being made.
      return loss
        ? env.resolver.computed(typeAnnotation, at(key), loss, [type], () => losing(type, loss))
        : type;
    },
    rename: nameType ? (key) => resolveAnnotation(nameType, at(key)) : undefined,
  };
}

function evaluate(node: t.TSMappedType, env: Environment): StaticType | undefined {
  const [, keysNode] = mappedKeyOf(node);
  const text = typeText(node, env);
  const sourceNode = sourceOf(keysNode, env);
  const source = sourceNode && resolveAnnotation(sourceNode, env);
  if (source && keysNode.type === "TSTypeOperator") {
    const parameter = parameterNamedBy(sourceNode, env);
    const isOpen = isUpperBound(source);
    // The members of an upper bound are only upper bounds themselves.
    const mappingFor = (member: StaticType): Mapping =>
      mappingOf(node, parameter && !isOpen ? binding(env, [[parameter, member]]) : env);
    const made = parameter ? mapEach(source, text, mappingFor, env) : undefined;
    if (made) return isOpen ? { ...made, open: true } : made;
    if (isOpen) return someObject(text);
    const structure = !parameter && commonStructure(source);
    return structure ? mapStructure(structure, mappingOf(node, env), text) : undefined;
  }
  const keys = resolveAnnotation(keysNode, env);
  if (isUpperBound(keys)) return someObject(text);
  const known = source && commonStructure(source);
  if (source && !known) return undefined;
  const fieldAt = (type: StaticType): Field | undefined => {
    const key = keyNamedBy(type);
    return known?.fields.find((each) => key !== undefined && isSameKey(each.key, key));
  };
  return mapEntries(
    keysIn(keys).map((key) => ({ key: asMappedKey(key), field: fieldAt(key), old: ANY })),
    mappingOf(node, env),
    text,
  );
}

export function mappedType(node: t.TSMappedType, env: Environment): StaticType {
  return env.resolver.computed(node, env, node, [...env.bound.values()], () => evaluate(node, env));
}
