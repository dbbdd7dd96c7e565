/**
 * A method inside its `before`, `around` and `after`. Each closure captures only constants, so that
 * an engine that inlines the outermost one can inline them all.
 */
import type { AnyFunction } from "../errors.ts";
import { describe, sourceOf } from "../info/describe.ts";
import type { Key } from "./members.ts";

export interface Wrapper {
  readonly kind: "before" | "around" | "after";
  /** Only an `around` is given `orig`. */
  make(orig?: AnyFunction): AnyFunction;
}

const { apply } = Reflect;

function inTurn(first: AnyFunction, second: AnyFunction): AnyFunction {
  return function (this: unknown, ...args: unknown[]): unknown {
    apply(first, this, args);
    return apply(second, this, args);
  };
}

function withBefore(before: AnyFunction, method: AnyFunction): AnyFunction {
  return function (this: unknown, ...args: unknown[]): unknown {
    apply(before, this, args);
    return apply(method, this, args);
  };
}

function withAfter(method: AnyFunction, after: AnyFunction): AnyFunction {
  return function (this: unknown, ...args: unknown[]): unknown {
    const result: unknown = apply(method, this, args);
    if (isPromise(result)) return afterSettling(result, after, this, ...args);
    apply(after, this, args);
    return result;
  };
}

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return (
    typeof value === "object" && typeof (value as Promise<unknown> | null)?.then === "function"
  );
}

// Apart from `withAfter`, where a closure over the arguments would make every call allocate.
function afterSettling(
  promise: PromiseLike<unknown>,
  after: AnyFunction,
  receiver: unknown,
  ...args: unknown[]
): unknown {
  return promise.then((value) => {
    apply(after, receiver, args);
    return value;
  });
}

/** `wrappers` come oldest first. */
export function wrap(method: AnyFunction, wrappers: readonly Wrapper[]): AnyFunction {
  const ofKind = (kind: string): Wrapper[] => wrappers.filter((each) => each.kind === kind);
  const befores = ofKind("before").map((each) => each.make());
  const afters = ofKind("after").map((each) => each.make());
  let wrapped = ofKind("around").reduce((orig, each) => each.make(orig), method);
  if (afters.length > 0) wrapped = withAfter(wrapped, afters.reduce(inTurn));
  return withBefore(befores.reverse().reduce(inTurn, doNothing), wrapped);
}

function doNothing(): void {}

/** Calls whatever `holder` has under `key` at the time, as `super` would. */
export function lateBound(holder: object, key: Key): AnyFunction {
  return function (this: unknown, ...args: unknown[]): unknown {
    return apply((holder as Record<Key, AnyFunction>)[key] as AnyFunction, this, args);
  };
}

/** Gives the wrapped method the name, length and `info` of the method inside. */
export function dressAs(wrapped: AnyFunction, method: AnyFunction): AnyFunction {
  const source = sourceOf(method);
  if (source) describe(wrapped, source);
  return Object.defineProperties(wrapped, {
    name: { value: method.name },
    length: { value: method.length },
  });
}
