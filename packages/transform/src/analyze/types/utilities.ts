/** The utility types of TypeScript's standard library. Each gives undefined if it cannot tell. */
import { intersect } from "./intersections.ts";
import type { Generic } from "./library.ts";
import { asMappedKey, mapEach, mapEntries, someObject, type Mapping } from "./mapped.ts";
import { hasExactOptionals } from "./members.ts";
import {
  alternatives,
  ANY,
  expand,
  isAny,
  isUpperBound,
  keyNamedBy,
  literal,
  membersOf,
  primitive,
  primitiveBehind,
  shape,
  unionOf,
  type Field,
  type StaticType,
} from "./model.ts";
import { commonStructure, coversKey, indexedType, indexKeys, keyType } from "./operators.ts";
import { resolvesAll, type Environment } from "./resolver.ts";
import { lastOfEachKey, literalKeys, rebuilt, withoutUndefined, type Structure } from "./shapes.ts";
import { exactTemplate } from "./template.ts";
import { absorbed, keysIn } from "./unions.ts";

function withOptional(optional: boolean): Generic {
  return (text, type, _, env) => {
    const mapping: Mapping = {
      optional,
      exact: hasExactOptionals(env),
      typeAt: (_key, old, loss) => (loss === "undefined" ? withoutUndefined(old) : old),
    };
    return mapEach(type, text, () => mapping, env);
  };
}

/** No check sees `readonly`, so only what else the mapping does to a type is worked out. */
const readonly: Generic = (text, type, _, env) => {
  const isChanged = ({ kind, open }: StaticType): boolean =>
    !open && /^(array|tuple|function|any)$/.test(kind);
  if (isUpperBound(type) || !alternatives(type).some(isChanged)) return type;
  const mapping: Mapping = {
    optional: undefined,
    readonly: true,
    exact: hasExactOptionals(env),
    typeAt: (_key, old) => old,
  };
  const members = membersOf(absorbed(type)).map((each) =>
    isChanged(expand(each)) ? (mapEach(each, text, () => mapping, env) as StaticType) : each,
  );
  return unionOf(members);
};

/** As `coversKey`, but telling 0 from "0". */
function isAmong(key: StaticType, names: StaticType[]): boolean {
  return names.some((name) => {
    if (name.symbol) return !!key.symbol && coversKey(name, key.symbol);
    if (name.kind === "literal") return key.kind === "literal" && key.value === name.value;
    if (primitiveBehind(name) !== primitiveBehind(key)) return false;
    if (name.kind !== "pattern") return true;
    return key.kind === "literal"
      ? coversKey(name, String(key.value))
      : key.kind === "pattern" && key.source === name.source;
  });
}

/** It goes by `keyof`, where an index signature absorbs the keys that it covers. */
function omitExactly(
  structure: Structure,
  names: StaticType,
  text: string,
  env: Environment,
): StaticType | undefined {
  const indexed = structure.indexes.flatMap(([keys]) => indexKeys(keys));
  const entries = [
    ...structure.fields
      .map((field) => ({ key: keyType(field), field, old: field.type }))
      .filter(({ key }) => !isAmong(key, indexed)),
    ...indexed.map((key) => ({ key: asMappedKey(key), old: indexedType(structure, key) ?? ANY })),
  ];
  const omitted = keysIn(names);
  const mapping: Mapping = {
    optional: undefined,
    exact: hasExactOptionals(env),
    typeAt: (_key, old) => old,
  };
  return mapEntries(
    entries.filter(({ key }) => !isAmong(key, omitted)),
    mapping,
    text,
    structure.unknown,
  );
}

const OF_ANY: Structure = { ...shape("any", []), indexes: [[primitive("string"), ANY]] };

/** A type parameter may stand for only some of the keys of its constraint, so none is required. */
function selection(keep: boolean): Generic {
  return (text, type, names, env) => {
    const isOpen = isUpperBound(names);
    const isExact = resolvesAll(env) && !isOpen && !isUpperBound(type);
    if (expand(type).kind === "any" && !isExact) return type;
    if (keep && isExact && alternatives(names).length === 0) return shape(text, []);
    const structure = isAny(expand(type)) && !keep ? OF_ANY : commonStructure(type);
    const isKnown = alternatives(names).every(
      (each) =>
        keyNamedBy(each) !== undefined ||
        (!isOpen && !each.loose && /^(primitive|pattern)$/.test(each.kind)),
    );
    if (!structure || !isKnown) return isOpen || isUpperBound(type) ? someObject(text) : undefined;
    if (!keep && isExact) return omitExactly(structure, names, text, env);
    const { indexes } = structure;
    // Beside an index signature, `Omit` loses the keys that it covers.
    const isLost = (key: Field["key"]): boolean =>
      !keep && indexes.some(([keys]) => coversKey(keys, key));
    const fields = structure.fields
      .filter(({ key }) => coversKey(names, key) === keep && !isLost(key))
      .map((field) => (keep && isOpen ? { ...field, optional: true } : field));
    if (!keep) return rebuilt(structure, text, fields);
    const isWhole = keysIn(names).every(
      (name) => keyNamedBy(name) !== undefined && fields.some(({ key }) => coversKey(name, key)),
    );
    return isWhole
      ? shape(text, fields)
      : indexes.length > 0
        ? undefined
        : rebuilt(structure, text, fields);
  };
}

/** A template whose holes have few values stands for those keys. */
function spelledOut(key: StaticType): StaticType[] {
  const { texts, holes } = (key.kind === "pattern" && key.template) || {};
  const exact = texts && holes && exactTemplate(texts, holes, key.text);
  return exact && literalKeys(exact) ? alternatives(exact) : [key];
}

/** Each key of one value is required, and the others make an index signature. */
function recordOf(text: string, names: StaticType[], values: StaticType): StaticType {
  const fields = names.flatMap((each): Field[] => {
    const key = keyNamedBy(each);
    const numeric = primitiveBehind(each) === "number";
    return key === undefined ? [] : [{ key, type: values, optional: false, numeric }];
  });
  const others = names.filter((each) => keyNamedBy(each) === undefined).map(asMappedKey);
  return {
    ...shape(text, lastOfEachKey(fields)),
    indexes: others.length > 0 ? [[unionOf(others), values]] : [],
  };
}

function exactRecord(text: string, keys: StaticType, values: StaticType): StaticType | undefined {
  const names = keysIn(keys).map((each) => (isAny(each) ? primitive("string") : each));
  const isKey = ({ kind, loose, symbol }: StaticType): boolean =>
    !!symbol || (!loose && /^(literal|primitive|pattern|int|named)$/.test(kind));
  return names.every(isKey) ? recordOf(text, names, values) : undefined;
}

const record: Generic = (text, keys, values, env) => {
  const isOpen = isUpperBound(keys);
  if (expand(keys).kind === "named" && !isOpen) return { kind: "record", keys, values, text };
  // A value may have other keys than those of the type argument, with other types.
  if (resolvesAll(env)) return isOpen ? someObject(text) : exactRecord(text, keys, values);
  const names = literalKeys(keys);
  if (names)
    return shape(
      text,
      [...new Set(names)].map((key) => ({ key, type: values, optional: isOpen })),
    );
  const each = isOpen ? [] : keysIn(keys).flatMap(spelledOut);
  if (each.some((key) => keyNamedBy(key) !== undefined)) return recordOf(text, each, values);
  // TypeScript takes any object for a `Record<string, any>`, arrays and functions too.
  if (values.text === "any" && keys.text === "string") return { kind: "object", text };
  return { ...shape(text, []), indexes: [[asMappedKey(keys), values]] };
};

const nonNullable: Generic = (text, type, _, env) => {
  const whole = resolvesAll(env) ? absorbed(type) : type;
  if (whole !== type && !isUpperBound(type)) return isAny(whole) ? ANY : shape(text, []);
  const members = alternatives(type).filter(
    (each) => !(each.kind === "primitive" && /null|undefined/.test(each.name)),
  );
  const rest: StaticType =
    members.length === 1 ? (members[0] as StaticType) : { kind: "union", members, text };
  const unknown = members.some((each) => /any|unchecked|named/.test(each.kind));
  return unknown ? intersect([shape(text, []), rest], text) : rest;
};

/** These look inside their arguments, and give undefined if they cannot. */
export const UTILITIES: ReadonlyMap<string, Generic> = new Map<string, Generic>([
  ["Readonly", readonly],
  ["Partial", withOptional(true)],
  ["Required", withOptional(false)],
  ["Pick", selection(true)],
  ["Omit", selection(false)],
  ["Record", record],
  ["NonNullable", nonNullable],
]);

function changingCase(change: (text: string) => string): Generic {
  return (_, type) => {
    if (isUpperBound(type)) return primitive("string");
    const texts = literalKeys(type);
    return texts && unionOf(texts.map((each) => literal(change(each))));
  };
}

/** TypeScript has these built in. */
export const INTRINSICS: ReadonlyMap<string, Generic> = new Map([
  ["Uppercase", changingCase((text) => text.toUpperCase())],
  ["Lowercase", changingCase((text) => text.toLowerCase())],
  ["Capitalize", changingCase((text) => text.charAt(0).toUpperCase() + text.slice(1))],
  ["Uncapitalize", changingCase((text) => text.charAt(0).toLowerCase() + text.slice(1))],
]);

/** The utilities that need `"types": "all"`. A .js file must not take them for missing classes. */
export const COMPUTED: ReadonlySet<string> = new Set([
  ...INTRINSICS.keys(),
  ...`Awaited Exclude Extract Parameters ConstructorParameters ReturnType InstanceType
      ThisParameterType OmitThisParameter ThisType`.split(/\s+/),
]);
