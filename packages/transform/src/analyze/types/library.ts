/** The names that TypeScript's standard library declares as types. */
import {
  alternatives,
  ANY,
  expand,
  FUNCTION,
  isOpen,
  primitive,
  shape,
  type Field,
  type StaticType,
} from "./model.ts";
import { anyKey, intersect, literalKeys, mapFields } from "./shapes.ts";

type Generic = (text: string, first: StaticType, second: StaticType) => StaticType | undefined;

const ITERATOR = { symbol: "iterator" };
const ASYNC_ITERATOR = { symbol: "asyncIterator" };

function withMethods(...keys: Field["key"][]): (text: string) => StaticType & { kind: "shape" } {
  return (text) =>
    shape(
      text,
      keys.map((key) => ({ key, type: FUNCTION, optional: false })),
    );
}

const array: Generic = (text, element) => ({ kind: "array", element, text });
const set: Generic = (text, element) => ({ kind: "set", element, text });
const map: Generic = (text, keys, values) => ({ kind: "map", keys, values, text });

/** These only hold their arguments. */
export const CONTAINERS: ReadonlyMap<string, Generic> = new Map<string, Generic>([
  ["Number", () => primitive("number")],
  ["String", () => primitive("string")],
  ["Boolean", () => primitive("boolean")],
  ["BigInt", () => primitive("bigint")],
  ["Symbol", () => primitive("symbol")],
  ["Object", (text) => shape(text, [])],
  ["Function", () => FUNCTION],
  ["CallableFunction", () => FUNCTION],
  ["NewableFunction", () => FUNCTION],
  ["PropertyKey", anyKey],
  ["Array", array],
  ["ReadonlyArray", array],
  ["TemplateStringsArray", (text) => array(text, ANY, ANY)],
  ["Set", set],
  ["ReadonlySet", set],
  ["Map", map],
  ["ReadonlyMap", map],
  ["Readonly", (_, type) => type],
  ["NoInfer", (_, type) => type],
  [
    "ArrayLike",
    (text) => shape(text, [{ key: "length", type: primitive("number"), optional: false }]),
  ],
  ["PromiseLike", (text, awaited) => ({ ...withMethods("then")(text), awaited })],
  ["Iterable", withMethods(ITERATOR)],
  ["AsyncIterable", withMethods(ASYNC_ITERATOR)],
  ["Iterator", withMethods("next")],
  ["AsyncIterator", withMethods("next")],
  ["IterableIterator", withMethods("next", ITERATOR)],
  ["AsyncIterableIterator", withMethods("next", ASYNC_ITERATOR)],
  ["Generator", withMethods("next", "return", "throw", ITERATOR)],
  ["AsyncGenerator", withMethods("next", "return", "throw", ASYNC_ITERATOR)],
  ["Disposable", withMethods({ symbol: "dispose" })],
  ["AsyncDisposable", withMethods({ symbol: "asyncDispose" })],
]);

function withOptional(optional: boolean): Generic {
  return (text, type) => {
    const inner = expand(type);
    if (inner.kind === "tuple")
      return { ...inner, required: optional ? 0 : inner.elements.length, text };
    if (inner.kind === "array")
      return { ...inner, element: optional ? orUndefined(inner.element) : inner.element, text };
    const mapped = mapFields(type, text, (fields) =>
      fields.map((field) => ({ ...field, optional })),
    );
    if (mapped?.kind !== "shape" || !optional) return mapped;
    return {
      ...mapped,
      indexes: mapped.indexes.map(([keys, values]) => [keys, orUndefined(values)]),
    };
  };
}

function orUndefined(type: StaticType): StaticType {
  return {
    kind: "union",
    members: [type, primitive("undefined")],
    text: `${type.text} | undefined`,
  };
}

/** A type parameter may stand for only some of the keys of its constraint, so none is required. */
function selection(keep: boolean): Generic {
  return (text, type, names) => {
    const keys = literalKeys(names);
    const select = (fields: Field[]): Field[] =>
      fields
        .filter(({ key }) => keys?.includes(key as string) === keep)
        .map((field) => (keep && isOpen(names) ? { ...field, optional: true } : field));
    return keys && mapFields(type, text, select);
  };
}

const record: Generic = (text, keys, values) => {
  const names = literalKeys(keys);
  if (names)
    return shape(
      text,
      names.map((key) => ({ key, type: values, optional: isOpen(keys) })),
    );
  if (expand(keys).kind === "named" && !isOpen(keys)) return { kind: "record", keys, values, text };
  // TypeScript takes any object for a `Record<string, any>`, arrays and functions too.
  if (values.text === "any" && keys.text === "string") return { kind: "object", text };
  return { ...shape(text, []), indexes: [[keys, values]] };
};

const nonNullable: Generic = (text, type) => {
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
  ["Partial", withOptional(true)],
  ["Required", withOptional(false)],
  ["Pick", selection(true)],
  ["Omit", selection(false)],
  ["Record", record],
  ["NonNullable", nonNullable],
]);

/** Mapped and conditional types, which a .js file must not take for missing classes. */
export const UNCHECKABLE: ReadonlySet<string> = new Set(
  `Awaited Exclude Extract Parameters ConstructorParameters ReturnType InstanceType ThisParameterType
   OmitThisParameter ThisType Uppercase Lowercase Capitalize Uncapitalize`.split(/\s+/),
);
