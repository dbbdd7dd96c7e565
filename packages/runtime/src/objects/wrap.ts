/**
 * A method inside its `before`, `around` and `after`. Each closure captures only constants, so that
 * an engine that inlines the outermost one can inline them all. V8 does so through
 * `call(this, ...args)`, but not through `apply`.
 */
import type { AnyFunction } from "../errors.ts";
import { describe, sourceOf } from "../info/describe.ts";

export interface Wrapper {
  readonly kind: "before" | "around" | "after";
  /** Only an `around` is given `orig`. */
  make(orig?: AnyFunction): AnyFunction;
}

function inTurn(first: AnyFunction, second: AnyFunction): AnyFunction {
  return function (this: unknown, ...args: never[]): unknown {
    first.call(this, ...args);
    return second.call(this, ...args);
  };
}

// The same as `inTurn`, because V8 does not inline a function into itself.
function withBefore(before: AnyFunction, method: AnyFunction): AnyFunction {
  return function (this: unknown, ...args: never[]): unknown {
    before.call(this, ...args);
    return method.call(this, ...args);
  };
}

function withAfter(method: AnyFunction, after: AnyFunction): AnyFunction {
  return function (this: unknown, ...args: never[]): unknown {
    const result: unknown = method.call(this, ...args);
    if (typeof result === "object" && isPromise(result)) {
      return afterSettling(result, after, this, ...args);
    }
    after.call(this, ...args);
    return result;
  };
}

function isPromise(value: object | null): value is PromiseLike<unknown> {
  return typeof (value as Promise<unknown> | null)?.then === "function";
}

// Apart from `withAfter`, where a closure over the arguments would make every call allocate.
function afterSettling(
  promise: PromiseLike<unknown>,
  after: AnyFunction,
  receiver: unknown,
  ...args: never[]
): unknown {
  // A bare thenable gives nothing back from `then`.
  return ("catch" in promise ? promise : Promise.resolve(promise)).then((value) => {
    after.call(receiver, ...args);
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
  if (befores.length > 0) wrapped = withBefore(befores.reverse().reduce(inTurn), wrapped);
  return wrapped;
}

/** Gives the wrapped method the name, length and `info` of the method inside. */
export function dressAs(wrapped: AnyFunction, method: AnyFunction): AnyFunction {
  const source = sourceOf(method);
  // An outermost `around` is the whole of it, and has a signature of its own.
  if (source && !sourceOf(wrapped)) describe(wrapped, source);
  return Object.defineProperties(wrapped, {
    name: { value: method.name },
    length: { value: method.length },
  });
}
