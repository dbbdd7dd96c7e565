/** The names that TypeScript's standard library declares as types. */
import { mapEach, someObject } from "./mapped.ts";
import { hasExactOptionals } from "./members.ts";
import {
  alternatives,
  ANY,
  expand,
  FUNCTION,
  isUpperBound,
  literal,
  primitive,
  shape,
  unionOf,
  type Field,
  type StaticType,
} from "./model.ts";
import { anyKey, commonStructure, coversKey } from "./operators.ts";
import { resolvesAll, type Environment } from "./resolver.ts";
import { intersect, literalKeys, rebuilt } from "./shapes.ts";

type Generic = (
  text: string,
  first: StaticType,
  second: StaticType,
  env: Environment,
) => StaticType | undefined;

const ITERATOR = { symbol: "iterator" };
const ASYNC_ITERATOR = { symbol: "asyncIterator" };

function withMethods(...keys: Field["key"][]): (text: string) => StaticType & { kind: "shape" } {
  return (text) => ({
    ...shape(
      text,
      keys.map((key) => ({ key, type: FUNCTION, optional: false })),
    ),
    loose: true,
  });
}

const array = (text: string, element: StaticType): StaticType => ({ kind: "array", element, text });
const set: Generic = (text, element) => ({ kind: "set", element, text });
const map: Generic = (text, keys, values) => ({ kind: "map", keys, values, text });

const readonly =
  (make: Generic): Generic =>
  (...args) => ({ ...(make(...args) as StaticType), readonly: true });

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
  ["ReadonlyArray", readonly(array)],
  ["TemplateStringsArray", (text) => ({ ...array(text, ANY), loose: true })],
  ["Set", set],
  ["ReadonlySet", readonly(set)],
  ["Map", map],
  ["ReadonlyMap", readonly(map)],
  [
    "Readonly",
    (_, type) =>
      type.kind === "array" || type.kind === "tuple" ? { ...type, readonly: true } : type,
  ],
  ["NoInfer", (_, type) => type],
  [
    "ArrayLike",
    (text) => ({
      ...shape(text, [{ key: "length", type: primitive("number"), optional: false }]),
      loose: true,
    }),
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
  return (text, type, _, env) =>
    mapEach(type, text, () => ({
      optional,
      exact: hasExactOptionals(env),
      typeAt: (_key, old) => old,
    }));
}

/** A type parameter may stand for only some of the keys of its constraint, so none is required. */
function selection(keep: boolean): Generic {
  return (text, type, names) => {
    const isOpen = isUpperBound(names);
    if (expand(type).kind === "any") return type;
    const structure = commonStructure(type);
    const isKnown = alternatives(names).every(
      (each) =>
        each.kind === "literal" ||
        (!isOpen && !each.loose && /^(primitive|pattern)$/.test(each.kind)),
    );
    if (!structure || !isKnown) return isOpen || isUpperBound(type) ? someObject(text) : undefined;
    const { indexes } = structure;
    // Beside an index signature, `Omit` loses the keys that it covers.
    const isLost = (key: Field["key"]): boolean =>
      !keep && indexes.some(([keys]) => coversKey(keys, key));
    const fields = structure.fields
      .filter(({ key }) => coversKey(names, key) === keep && !isLost(key))
      .map((field) => (keep && isOpen ? { ...field, optional: true } : field));
    if (!keep) return rebuilt(structure, text, fields);
    const isWhole = literalKeys(names)?.every((key) => fields.some((each) => each.key === key));
    return isWhole
      ? shape(text, fields)
      : indexes.length > 0
        ? undefined
        : rebuilt(structure, text, fields);
  };
}

const record: Generic = (text, keys, values, env) => {
  const names = literalKeys(keys);
  const isOpen = isUpperBound(keys);
  // A value may have other keys than those of the type argument, with other types.
  if (isOpen && resolvesAll(env)) return someObject(text);
  if (names)
    return shape(
      text,
      [...new Set(names)].map((key) => ({ key, type: values, optional: isOpen })),
    );
  if (expand(keys).kind === "named" && !isOpen) return { kind: "record", keys, values, text };
  if (
    resolvesAll(env) &&
    alternatives(keys).some(({ kind, loose }) => kind === "unchecked" || loose)
  )
    return undefined;
  // TypeScript takes any object for a `Record<string, any>`, arrays and functions too.
  if (values.text === "any" && keys.text === "string") return { kind: "object", text };
  const known = alternatives(keys).flatMap((each) =>
    each.kind === "literal" ? [{ key: String(each.value), type: values, optional: isOpen }] : [],
  );
  return { ...shape(text, resolvesAll(env) ? known : []), indexes: [[keys, values]] };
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
