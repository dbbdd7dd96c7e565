/** What the language's own prototypes tell of a type's members. */
import { expand, fieldId, primitiveBehind, shape, type Field, type StaticType } from "./model.ts";
import { structureOf } from "./shapes.ts";

const BUILT_IN: Partial<Record<string, string>> = {
  array: "Array",
  tuple: "Array",
  set: "Set",
  map: "Map",
  function: "Function",
  typeof: "Function",
  string: "String",
  number: "Number",
  boolean: "Boolean",
  bigint: "BigInt",
  symbol: "Symbol",
};

/** The prototype of the language's class that all values of a type have. */
export function prototypeOf(type: StaticType): object | undefined {
  const name =
    type.kind === "named"
      ? type.reference.origin === "builtin" && type.reference.name
      : BUILT_IN[primitiveBehind(type) ?? type.kind];
  return name
    ? (Reflect.get(globalThis, name) as { prototype?: object } | undefined)?.prototype
    : undefined;
}

/** True only if it is sure. */
export function lacks(type: StaticType, key: Field["key"]): boolean {
  if (typeof key === "string" && key in Object.prototype) return false;
  const prototype = prototypeOf(type);
  if (prototype) {
    const own =
      typeof key === "string" ? key : (Reflect.get(Symbol, key.symbol) as symbol | undefined);
    return (
      type.kind !== "typeof" &&
      !type.loose &&
      own !== undefined &&
      !(own in prototype) &&
      !/^(\d+|stack|cause|lastIndex|prototype)$/.test(String(own))
    );
  }
  const structure = type.kind === "object" ? shape("", []) : structureOf(type);
  const isCallable =
    type.kind === "intersection" &&
    !type.instance &&
    type.members.some((each) => expand(each).kind === "function");
  return (
    !!structure &&
    !isCallable &&
    !("unknown" in structure && structure.unknown) &&
    !structure.loose &&
    !structure.fields.some((each) => fieldId(each) === fieldId({ key }))
  );
}

/** A key that every value of a built-in type has, and hardly any other. */
export function markOf(type: StaticType): string | undefined {
  const prototype = prototypeOf(type);
  const marks = {
    array: "concat",
    tuple: "concat",
    set: "has",
    map: "get",
    function: "apply",
    typeof: "apply",
  };
  if (prototype instanceof Error || prototype === Error.prototype) return "message";
  return (
    marks[type.kind as keyof typeof marks] ??
    Object.getOwnPropertyNames(prototype ?? {}).find((key) => !(key in Object.prototype))
  );
}
