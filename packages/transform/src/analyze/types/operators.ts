/** `keyof T` and `T[K]`. Each gives undefined if it cannot tell. */
import { isBranded } from "./brands.ts";
import { distributed } from "./intersections.ts";
import {
  alternatives,
  ANY,
  expand,
  isAny,
  isPrimitive,
  isSameKey,
  isUpperBound,
  keyNamedBy,
  literal,
  OPEN,
  primitive,
  primitiveBehind,
  shape,
  unionOf,
  type Field,
  type OfKind,
  type StaticType,
} from "./model.ts";
import { intersectAll, lastOfEachKey, structureOf, type Structure } from "./shapes.ts";
import { unknownRest } from "./tuples.ts";
import { absorbed, keysIn } from "./unions.ts";

export function anyKey(text: string): StaticType {
  return { kind: "union", members: (["string", "number", "symbol"] as const).map(primitive), text };
}

/** Whether a key is one of `keys`. */
export function coversKey(keys: StaticType, key: Field["key"]): boolean {
  return alternatives(keys).some((each) => {
    if (each.kind === "any") return true;
    if (each.symbol) return isSameKey(each.symbol, key);
    if (typeof key !== "string") return isPrimitive(each, "symbol");
    if (each.kind === "literal") return String(each.value) === key;
    if (each.kind === "pattern") return new RegExp(each.source).test(key);
    return (
      each.kind === "primitive" &&
      (each.name === "string" || (each.name === "number" && String(+key) === key))
    );
  });
}

const hasKey = ({ fields, indexes }: Structure, key: Field["key"]): boolean =>
  fields.some((each) => isSameKey(each.key, key)) || indexes.some(([keys]) => coversKey(keys, key));

/** The members that all the alternatives of a type have, each with the union of its types. */
export function commonStructure(type: StaticType): Structure | undefined {
  const all = distributed(absorbed(type)).map(structureOf);
  if (all.length === 0 || !all.every((each) => !!each)) return undefined;
  if (all.length === 1) return all[0];
  if (all.every(({ indexes }) => indexes.length > 0)) return undefined;
  const fields = lastOfEachKey(all.flatMap((each) => each.fields))
    .filter(({ key }) => all.every((each) => hasKey(each, key)))
    .map((wanted): Field => {
      const { key } = wanted;
      const same = all.map(
        (each): Field =>
          each.fields.find((field) => isSameKey(field.key, key)) ?? {
            key,
            type: indexedType(each, keyType(wanted)) ?? ANY,
            optional: false,
          },
      );
      return {
        key,
        type: unionOf(same.map((each) => each.type)),
        optional: same.some((each) => each.optional),
        exact: same.some((each) => each.exact),
        numeric: same.some((each) => each.numeric),
      };
    });
  return { ...shape(type.text, fields), unknown: all.find((each) => each.unknown)?.unknown };
}

/** A field's key as a type. A symbol that has no name here is only checked to be one. */
export function keyType({ key, numeric }: Field): StaticType {
  if (typeof key !== "string") {
    const { constant: reference } = key;
    return reference
      ? { kind: "typeof", reference, constant: "symbol", symbol: key, text: `typeof ${key.symbol}` }
      : { ...primitive("symbol"), loose: true, symbol: key };
  }
  return literal(numeric ? +key : key);
}

/** What an index signature adds to `keyof`. */
export function indexKeys(keys: StaticType): StaticType[] {
  return alternatives(keys).flatMap((each) =>
    isPrimitive(each, "string") && !each.mapped ? [each, primitive("number")] : [each],
  );
}

/** Unless it is to be `exact`, a key that reads as a number counts both as that and as a string. */
export function keysOf(type: StaticType, text: string, exact: boolean): StaticType | undefined {
  // What stands for a type parameter may have more keys than its constraint.
  if (isUpperBound(type) || isAny(expand(absorbed(type)))) return anyKey(text);
  const target = expand(type);
  const structure = commonStructure(
    isBranded(target) ? intersectAll(target.generic?.args ?? [], text) : type,
  );
  if (!structure || structure.unknown) return undefined;
  const { fields, indexes, loose, generic } = structure;
  // An interface with no members is there for others to fill, in files that may be out of sight.
  if (fields.length + indexes.length === 0 && typeof generic?.of === "object") return undefined;
  const named = fields.flatMap((field) => {
    const { key } = field;
    const isEither = !exact && typeof key === "string" && String(+key) === key;
    return isEither ? [literal(key), literal(+key)] : [keyType(field)];
  });
  const indexed = indexes.flatMap(([keys]) => indexKeys(keys));
  return {
    kind: "union",
    members: [...named, ...indexed, ...(loose ? [primitive("symbol")] : [])],
    text,
  };
}

function elementOf(
  list: OfKind<"array" | "tuple">,
  key: StaticType,
  absent: StaticType,
): StaticType[] | undefined {
  const name = key.kind === "literal" ? String(key.value) : undefined;
  const isIndex = name === undefined ? key.text === "number" : String(+name) === name;
  if (list.kind !== "tuple")
    return isIndex ? [list.element] : name === "length" ? [primitive("number")] : undefined;
  const { elements, required, rest, last } = list;
  const unknown = unknownRest(list);
  if (unknown && !(name && +name < required)) return [unknown];
  if (name === "length")
    return rest
      ? [primitive("number")]
      : Array.from({ length: elements.length - required + 1 }, (_, more) =>
          literal(required + more),
        );
  if (!isIndex) return undefined;
  const all = [
    ...elements.map((each, at) => (at < required ? each : unionOf([each, absent]))),
    ...(rest ? [rest, ...last] : []),
  ];
  return name === undefined
    ? all
    : +name < elements.length
      ? all.slice(+name, +name + 1)
      : rest
        ? [rest, ...last]
        : [primitive("undefined")];
}

function memberOf(
  whole: StaticType,
  key: StaticType,
  absent: StaticType,
): StaticType[] | undefined {
  if (whole.kind === "any") return [whole];
  if (whole.kind === "array" || whole.kind === "tuple") return elementOf(whole, key, absent);
  const structure = structureOf(whole);
  const name = keyNamedBy(key);
  const field = structure?.fields.find((each) => name !== undefined && isSameKey(each.key, name));
  if (field) return field.optional && !field.phantom ? [field.type, absent] : [field.type];
  const values = structure && indexedType(structure, key);
  return values && [values];
}

/** What the index signatures say of a key. That for strings counts only where no other does. */
export function indexedType({ indexes }: Structure, key: StaticType): StaticType | undefined {
  const samples: Record<string, Field["key"]> = {
    string: "\0",
    number: "0",
    symbol: { symbol: "" },
  };
  const sample = key.kind === "literal" ? String(key.value) : samples[primitiveBehind(key) ?? ""];
  const covering = indexes.filter(
    ([keys]) =>
      (sample !== undefined && coversKey(keys, sample)) ||
      (key.kind === "pattern" &&
        alternatives(keys).some((each) => each.kind === "pattern" && each.source === key.source)),
  );
  const special = covering.filter(([keys]) => !coversKey(keys, "\0"));
  const members = (special.length > 0 ? special : covering).map(([, values]) => values);
  return members.length > 1
    ? { kind: "intersection", members, text: members.map((each) => each.text).join(" & ") }
    : members[0];
}

/** `absent` is what an optional member adds to its type. */
export function propertyOf(
  type: StaticType,
  key: StaticType,
  text: string,
  absent = primitive("undefined"),
): StaticType | undefined {
  const found = distributed(absorbed(type)).flatMap((whole) =>
    keysIn(key).map((each) => memberOf(whole, each, absent)),
  );
  if (!found.every((each) => !!each))
    return isUpperBound(type) || isUpperBound(key) ? OPEN : undefined;
  const members = [...new Set(found.flat())];
  return members.length === 1 ? members[0] : { kind: "union", members, text };
}
