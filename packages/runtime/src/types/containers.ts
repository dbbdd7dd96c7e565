/** The types whose values hold other values. */
import { conceal } from "../messages/conceal.ts";
import { brief, isObject, step } from "../messages/show.ts";
import { defineType } from "./basic.ts";
import { isInstance } from "./instance.ts";
import type { Class, Fault, Property, Type } from "./model.ts";

export function under(key: PropertyKey, fault: Fault): Fault {
  return { ...fault, path: step(key) + fault.path, keys: [key, fault.keys] };
}

/** The same for a key that the value chose, and not the type. It may be a part of a secret. */
export function underEntry(
  key: unknown,
  fault: Fault,
  text = step(key),
  hiddenText = "[…]",
): Fault {
  const keys = [key as PropertyKey, fault.keys, text, hiddenText] as const;
  return { ...fault, path: text + fault.path, keys, conceal };
}

/** The program may never touch a part, so a revoked proxy, which throws at any look, is no fault. */
function faultOfPart(type: Type | undefined, value: unknown): Fault | undefined {
  try {
    // Never true, but a bundler would drop a call whose result is not used.
    if (Array.isArray(value) === null) return undefined;
  } catch {
    return undefined;
  }
  return type?.fault(value);
}

function inspectElements(
  list: unknown[],
  typeAt: (index: number) => Type | undefined,
): true | Fault {
  for (let index = 0; index < list.length; index++) {
    const type = typeAt(index);
    const fault = type?.kind !== "any" && faultOfPart(type, list[index]);
    if (fault) return under(index, fault);
  }
  return true;
}

export function arrayOf(text: string, element: Type): Type {
  return defineType(
    text,
    { kind: "collection", class: Array, parts: [element] },
    (value) => Array.isArray(value) && inspectElements(value, () => element),
  );
}

export function tuple(
  text: string,
  elements: Type[],
  required = elements.length,
  rest?: Type,
  last: Type[] = [],
  exact = false,
): Type {
  return defineType(text, { kind: "tuple", elements, required, rest, last }, (value) => {
    if (!Array.isArray(value)) return false;
    const tail = value.length - last.length;
    if (tail < required || (!rest && tail > elements.length)) return false;
    return inspectElements(value, (index) => {
      if (index >= tail) return last[index - tail];
      if (index >= elements.length) return rest;
      return index >= required && !exact && value[index] === undefined
        ? undefined
        : elements[index];
    });
  });
}

export function setOf(text: string, element: Type): Type {
  return defineType(
    text,
    { kind: "collection", class: Set as Class, parts: [element] },
    (value) => {
      if (!isInstance(value, Set)) return false;
      let index = 0;
      for (const member of element.kind === "any" ? [] : (value as Set<unknown>)) {
        const fault = faultOfPart(element, member);
        if (fault) return under(index, fault);
        index++;
      }
      return true;
    },
  );
}

export function mapOf(text: string, keys: Type, values: Type): Type {
  return defineType(text, { kind: "collection", class: Map, parts: [keys, values] }, (value) => {
    if (!isInstance(value, Map)) return false;
    let index = 0;
    for (const [key, member] of keys.kind === "any" && values.kind === "any"
      ? []
      : (value as Map<unknown, unknown>)) {
      const badKey = keys.fault(key);
      if (badKey) return underEntry(index, badKey, `.keys()[${index}]`, `.keys()[${index}]`);
      const fault = faultOfPart(values, member);
      if (fault)
        return underEntry(isObject(key) ? index : key, fault, `.get(${brief(key)})`, ".get(…)");
      index++;
    }
    return true;
  });
}

/** An `exact` one may be left out, but if it is there, `undefined` must fit its type. */
export type Field = [key: string | symbol, type: Type, optional?: boolean, exact?: boolean];
type Bag = Record<string | symbol, unknown>;

export function shape(text: string, ...fields: Field[]): Type {
  const properties = fields.map(([key, type, optional = false]): Property => ({
    key,
    type,
    optional,
  }));
  // As in TypeScript, "abc" is a `{ length: number }` and a `{}`, but no `{ a?: number }`.
  const onlyObjects = fields.length > 0 && properties.every((each) => each.optional);
  return defineType(text, { kind: "shape", properties, indexes: [] }, (value) => {
    if (onlyObjects ? !isObject(value) : value == null) return false;
    for (const [key, type, optional, exact] of fields) {
      let member, missing;
      try {
        missing = !(key in Object(value));
        // A proxy may give what it does not own up to.
        if (missing || type.kind !== "any") member = (value as Bag)[key];
        missing &&= member === undefined;
      } catch {
        continue;
      }
      if (optional && (exact ? missing : member === undefined)) continue;
      const fault = missing
        ? { path: "", type, value: member, note: "missing" }
        : faultOfPart(type, member);
      if (fault) return isObject(value) && under(key, fault);
    }
    return true;
  });
}

const namesSymbols = (keys: Type): boolean =>
  keys.kind === "union"
    ? keys.members.some(namesSymbols)
    : keys.kind === "primitive" && keys.name === "symbol";

export const enumerableKeys = (value: object): (string | symbol)[] =>
  Reflect.ownKeys(value).filter((key) => Object.prototype.propertyIsEnumerable.call(value, key));

/** Why an index signature does not cover a key. */
export function faultOfKey(keys: Type, key: string | symbol): Fault | undefined {
  const isNumber = typeof key === "string" && String(+key) === key;
  return isNumber && !keys.fault(+key) ? undefined : keys.fault(key);
}

/** A shape with index signatures: each checks the values under the own keys that it covers. */
export function indexed(
  text: string,
  indexes: [key: Type, value: Type][],
  ...fields: Field[]
): Type {
  const known = shape(text, ...fields);
  const { properties } = known as Type & { kind: "shape" };
  // TypeScript asks nothing of a value for the sake of `[key: string]: any`.
  const binding = indexes.filter(([keys, values]) => values.text !== "any" || keys.fault("length"));
  const takesLists = binding.every(
    ([keys]) => keys.fault("length") && !(keys.fault(0) && keys.fault("0")),
  );
  // A string is a list of strings.
  const takesText = (): boolean =>
    takesLists && indexes.every(([keys, values]) => keys.fault("length") && !values.fault("\0"));
  return defineType(text, { kind: "shape", properties, indexes }, (value) => {
    if (typeof value === "string" && takesText()) return !known.fault(value);
    if (!isObject(value)) return false;
    // The contents of a Map or another built-in are not its keys, so it would pass unseen.
    const isPlain = /^.object (Object|Module).$/.test(Object.prototype.toString.call(value));
    const isList = typeof value === "object" && "length" in value;
    if (!isPlain && !(takesLists && isList)) return false;
    for (const [keys, values] of indexes) {
      const takesSymbols = namesSymbols(keys);
      for (const key of takesSymbols ? enumerableKeys(value) : Object.keys(value)) {
        const badKey = faultOfKey(keys, key);
        // Other keys are extras, but a subset or a schema is there to say what a key may be.
        if (badKey && /subset|schema/.test(keys.kind))
          return underEntry(key, badKey, "'s key", "'s key");
        const fault = !badKey && values.kind !== "any" && faultOfPart(values, (value as Bag)[key]);
        if (fault) return underEntry(key, fault);
      }
    }
    return known.fault(value) ?? true;
  });
}

/** `Record<K, V>` where only the run time knows whether `K` is an enum, whose keys are required. */
export function record(text: string, keys: Type, values: Type): Type {
  const members = keys.kind === "union" ? keys.members : [keys];
  const fields = members.flatMap((each): Field[] =>
    each.kind === "literal"
      ? [[typeof each.value === "symbol" ? each.value : String(each.value), values]]
      : [],
  );
  return fields.length === members.length
    ? shape(text, ...fields)
    : indexed(text, [[keys, values]]);
}
