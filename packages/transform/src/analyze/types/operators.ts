/** `keyof T` and `T[K]`. Each gives undefined if it cannot tell. */
import {
  alternatives,
  expand,
  fieldId,
  isAny,
  isUpperBound,
  literal,
  OPEN,
  primitive,
  shape,
  unionOf,
  type Field,
  type OfKind,
  type StaticType,
} from "./model.ts";
import { distributed, lastOfEachKey, orUndefined, structureOf, type Structure } from "./shapes.ts";

export function anyKey(text: string): StaticType {
  return { kind: "union", members: (["string", "number", "symbol"] as const).map(primitive), text };
}

/** Whether a key is one of `keys`. */
export function coversKey(keys: StaticType, key: Field["key"]): boolean {
  return alternatives(keys).some((each) => {
    if (each.kind === "any") return true;
    if (typeof key !== "string") return each.kind === "primitive" && each.name === "symbol";
    if (each.kind === "literal") return String(each.value) === key;
    if (each.kind === "pattern") return new RegExp(each.source).test(key);
    return (
      each.kind === "primitive" &&
      (each.name === "string" || (each.name === "number" && String(+key) === key))
    );
  });
}

const hasKey = ({ fields, indexes }: Structure, key: Field["key"]): boolean =>
  fields.some((each) => fieldId(each) === fieldId({ key })) ||
  indexes.some(([keys]) => coversKey(keys, key));

/** The members that all the alternatives of a type have, each with the union of its types. */
export function commonStructure(type: StaticType): Structure | undefined {
  const all = distributed(type).map(structureOf);
  if (all.length === 0 || !all.every((each) => !!each)) return undefined;
  if (all.length === 1) return all[0];
  if (all.some(({ indexes }) => indexes.length > 0)) return undefined;
  const fields = lastOfEachKey(all.flatMap((each) => each.fields))
    .filter(({ key }) => all.every((each) => hasKey(each, key)))
    .map(({ key }): Field => {
      const same = all.flatMap((each) =>
        each.fields.filter((field) => fieldId(field) === fieldId({ key })),
      );
      return {
        key,
        type: unionOf(same.map((each) => each.type)),
        optional: same.some((each) => each.optional),
      };
    });
  return { ...shape(type.text, fields), unknown: all.find((each) => each.unknown)?.unknown };
}

export function keysOf(type: StaticType, text: string): StaticType | undefined {
  // What stands for a type parameter may have more keys than its constraint.
  if (isUpperBound(type) || isAny(expand(type))) return anyKey(text);
  const structure = commonStructure(type);
  if (!structure || structure.unknown) return undefined;
  const { fields, indexes, loose, generic } = structure;
  // An interface with no members is there for others to fill, in files that may be out of sight.
  if (fields.length + indexes.length === 0 && typeof generic?.of === "object") return undefined;
  const named = fields.flatMap(({ key }): StaticType[] => {
    if (typeof key !== "string") return [{ ...primitive("symbol"), loose: true }];
    return String(+key) === key ? [literal(key), literal(+key)] : [literal(key)];
  });
  const indexed = indexes.flatMap(([keys]) =>
    expand(keys).text === "string" ? [keys, primitive("number")] : [keys],
  );
  return {
    kind: "union",
    members: [...named, ...indexed, ...(loose ? [primitive("symbol")] : [])],
    text,
  };
}

function elementOf(list: OfKind<"array" | "tuple">, key: StaticType): StaticType[] | undefined {
  const name = key.kind === "literal" ? String(key.value) : undefined;
  const isIndex = name === undefined ? key.text === "number" : String(+name) === name;
  if (list.kind !== "tuple")
    return isIndex ? [list.element] : name === "length" ? [primitive("number")] : undefined;
  const { elements, required, rest, last } = list;
  if (name === "length")
    return rest
      ? [primitive("number")]
      : Array.from({ length: elements.length - required + 1 }, (_, more) =>
          literal(required + more),
        );
  if (!isIndex) return undefined;
  const all = [
    ...elements.map((each, at) => (at < required ? each : orUndefined(each))),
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

function memberOf(whole: StaticType, key: StaticType): StaticType[] | undefined {
  if (whole.kind === "any") return [whole];
  if (whole.kind === "array" || whole.kind === "tuple") return elementOf(whole, key);
  const structure = structureOf(whole);
  const name = key.kind === "literal" ? String(key.value) : undefined;
  const field = structure?.fields.find((each) => each.key === name);
  if (field) return field.optional ? [field.type, primitive("undefined")] : [field.type];
  const sample = name ?? { string: "", number: "0", symbol: { symbol: "" } }[key.text];
  const indexed =
    sample === undefined
      ? []
      : (structure?.indexes.filter(([keys]) => coversKey(keys, sample)) ?? []);
  return indexed.length > 0 ? indexed.map(([, values]) => values) : undefined;
}

export function propertyOf(
  type: StaticType,
  key: StaticType,
  text: string,
): StaticType | undefined {
  const found = distributed(type).flatMap((whole) =>
    alternatives(key).map((each) => memberOf(whole, each)),
  );
  if (!found.every((each) => !!each))
    return isUpperBound(type) || isUpperBound(key) ? OPEN : undefined;
  const members = [...new Set(found.flat())];
  return members.length === 1 ? members[0] : { kind: "union", members, text };
}
