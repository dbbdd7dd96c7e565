import { raise, type AnyFunction } from "../errors.ts";
import { describe, withName } from "../info/describe.ts";
import { infoOf, type Info } from "../info/info.ts";
import { show } from "../messages/show.ts";
import { titleOf } from "./check.ts";
import { dataOf } from "./data.ts";
import type { SignatureData, SignatureSource } from "./model.ts";

export type FunctionTrait = <F extends AnyFunction>(fn: F, info: Info) => F;

/**
 * What a trait gives back may be shared or frozen, so it gets a front that has the declared name and
 * length, and through which its own properties show.
 */
function frontFor(wrapper: AnyFunction, original: AnyFunction): AnyFunction {
  function front(this: unknown, ...args: never[]): unknown {
    return new.target ? Reflect.construct(wrapper, args) : Reflect.apply(wrapper, this, args);
  }
  front.prototype = wrapper.prototype;
  Object.defineProperties(front, {
    name: { value: original.name },
    length: { value: original.length },
  });
  return Object.setPrototypeOf(front, wrapper);
}

function applyTraits(
  source: SignatureSource,
  traits: unknown[],
  fn: AnyFunction,
  described: boolean,
  entry: AnyFunction,
): AnyFunction {
  const data = dataOf(source);
  let current = described ? describe(fn, source) : fn;
  for (const [index, trait] of traits.entries()) {
    const result: unknown = typeof trait === "function" ? trait(current, infoOf(source)) : trait;
    if (typeof result !== "function") {
      const reason = `the trait ${data.traits?.[index]} must ${typeof trait === "function" ? "return" : "be"} a function`;
      raise(new TypeError(`${titleOf(data)}: ${reason}, got ${show(result)}`), entry);
    }
    current = result as AnyFunction;
  }
  if (current === fn) return fn;
  return described ? describe(frontFor(current, fn), source) : frontFor(current, fn);
}

/** `described` is false when `info` is off. */
export function withTraits(
  source: SignatureSource,
  traits: unknown[],
  fn: AnyFunction,
  described = true,
): AnyFunction {
  return applyTraits(source, traits, withName(fn, dataOf(source).name), described, withTraits);
}

export function memberWithTraits<T extends object>(
  key: keyof T,
  source: SignatureSource,
  traits: unknown[],
  home: T,
  described = true,
): T {
  const value = applyTraits(source, traits, home[key] as AnyFunction, described, memberWithTraits);
  return Object.defineProperty(home, key, { value });
}

/**
 * Traits get their `info` while the module loads, when a class may not be declared yet. So the data
 * of a function with traits gives such a type as a function, which this makes a getter.
 */
export function withLateTypes(data: SignatureData): SignatureData {
  for (const holder of [data, data.invocant ?? {}, ...data.params]) {
    for (const [key, make] of Object.entries(holder)) {
      let type: unknown;
      if (/^(type|returns|result)$/.test(key) && typeof make === "function") {
        Object.defineProperty(holder, key, { get: () => (type ??= make()) });
      }
    }
  }
  return data;
}
