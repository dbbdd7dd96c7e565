/** The types of TypeScript's standard library that hold their arguments, and compute nothing. */
import { ANY, FUNCTION, primitive, shape, type Field, type StaticType } from "./model.ts";
import { anyKey } from "./operators.ts";
import type { Environment } from "./resolver.ts";

export type Generic = (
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
