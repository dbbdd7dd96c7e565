/**
 * To TypeScript, `Promise`, `Error`, `Map` and `Set` are interfaces, and libraries do implement them. A check
 * takes such an object. Dispatch goes by class, so a variant's parameters do not use these types.
 */
import { isObject } from "../messages/show.ts";
import { defineType, instance } from "./basic.ts";
import { mapOf, setOf } from "./containers.ts";
import { isInstance } from "./instance.ts";
import type { Class, Type, TypeOfKind } from "./model.ts";

function hasMethods(value: unknown, keys: PropertyKey[]): value is Record<PropertyKey, unknown> {
  return (
    isObject(value) &&
    keys.every((key) => typeof (value as Record<PropertyKey, unknown>)[key] === "function")
  );
}

export function promiseLike(text: string): Type {
  const real = instance(text, Promise as Class);
  return defineType(
    text,
    real,
    (value) => !real.fault(value) || hasMethods(value, ["then", "catch", "finally"]),
  );
}

export function errorLike(text: string): Type {
  const real = instance(text, Error);
  return defineType(text, real, (value) => {
    if (!real.fault(value)) return true;
    const { name, message } = Object(value) as Partial<Error>;
    return typeof name === "string" && typeof message === "string";
  });
}

/** `copy` puts the contents of a look-alike into the real thing, which then tells what is wrong. */
function collectionLike(
  real: Type,
  methods: string[],
  copy: (contents: Iterable<never>) => object,
): Type {
  const { text, parts, class: Class } = real as TypeOfKind<"collection">;
  const keys = [...methods, "has", "forEach", "keys", "values", "entries", Symbol.iterator];
  return defineType(text, real, (value) => {
    if (isInstance(value, Class)) return real.fault(value) ?? true;
    // A Map has every method of a ReadonlySet, but they give other things.
    if (!hasMethods(value, keys) || typeof value.size !== "number" || isInstance(value, Map))
      return false;
    if (parts.every((part) => part.kind === "any")) return true;
    let contents;
    try {
      contents = copy(value as unknown as Iterable<never>);
    } catch {
      return false;
    }
    return real.fault(contents) ?? true;
  });
}

export function mapLike(text: string, keys: Type, values: Type, isReadonly = false): Type {
  const methods = isReadonly ? ["get"] : ["get", "set", "delete", "clear"];
  return collectionLike(mapOf(text, keys, values), methods, (entries) => new Map(entries));
}

export function setLike(text: string, element: Type, isReadonly = false): Type {
  const methods = isReadonly ? [] : ["add", "delete", "clear"];
  return collectionLike(setOf(text, element), methods, (members) => new Set(members));
}
