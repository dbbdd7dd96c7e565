import { raise, type AnyFunction } from "../errors.ts";
import { describe, sourceOf } from "../info/describe.ts";
import { infoOf, type Info } from "../info/info.ts";
import { show } from "../messages/show.ts";
import { titleOf } from "./check.ts";
import { dataOf } from "./data.ts";
import type { SignatureSource } from "./model.ts";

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

/** `described` is false when `info` is off. */
export function withTraits(
  fn: AnyFunction,
  source: SignatureSource,
  traits: unknown[],
  described = true,
): AnyFunction {
  const data = dataOf(source);
  if (!fn.name) Object.defineProperty(fn, "name", { value: data.name });
  if (described && !sourceOf(fn)) describe(fn, source);
  let current = fn;
  for (const [index, trait] of traits.entries()) {
    const result: unknown = typeof trait === "function" ? trait(current, infoOf(source)) : trait;
    if (typeof result !== "function") {
      const reason = `the trait ${data.traits?.[index]} must ${typeof trait === "function" ? "return" : "be"} a function`;
      raise(new TypeError(`${titleOf(data)}: ${reason}, got ${show(result)}`), withTraits);
    }
    current = result as AnyFunction;
  }
  if (current === fn) return fn;
  return described ? describe(frontFor(current, fn), source) : frontFor(current, fn);
}

export function memberWithTraits<T extends object>(
  home: T,
  key: PropertyKey,
  source: SignatureSource,
  traits: unknown[],
  described?: boolean,
): T {
  const value = withTraits(home[key as keyof T] as AnyFunction, source, traits, described);
  return Object.defineProperty(home, key, { value });
}
