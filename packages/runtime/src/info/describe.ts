import type { AnyFunction } from "../errors.ts";
import type { SignatureSource } from "../signatures/model.ts";
import { shared } from "../state.ts";

interface Labels {
  new (fn: AnyFunction, source: SignatureSource): unknown;
  read(fn: object): SignatureSource | undefined;
}

/**
 * A private field put on the function itself. Like a WeakMap it shows nowhere, but it costs a
 * fraction as much, which counts for a function that is made in a loop.
 */
const Labels = /* @__PURE__ */ shared(
  "labels",
  (): Labels =>
    class extends (function (fn: object): object {
      return fn;
    } as unknown as new (fn: object) => object) {
      #source: SignatureSource;
      constructor(fn: AnyFunction, source: SignatureSource) {
        super(fn);
        this.#source = source;
      }
      static read(fn: object): SignatureSource | undefined {
        return #source in fn ? fn.#source : undefined;
      }
    },
);

/** Ties a function to its signature, for `info`. The first description stays. */
export function describe<F extends AnyFunction>(fn: F, source: SignatureSource): F {
  if (!Labels.read(fn)) new Labels(fn, source);
  return fn;
}

export function sourceOf(fn: unknown): SignatureSource | undefined {
  return typeof fn === "function" ? Labels.read(fn) : undefined;
}

/** Describes a method of a class or an object literal, unless something else has taken its place. */
export function describeMember<T extends object>(
  home: T,
  key: PropertyKey,
  source: SignatureSource,
): T {
  const method: unknown = Object.getOwnPropertyDescriptor(home, key)?.value;
  if (typeof method === "function") describe(method as AnyFunction, source);
  return home;
}

/** Gives a function that compiled code made the name that the user's would have had. */
export function withName<F extends AnyFunction>(fn: F, name: string): F {
  return Object.defineProperty(fn, "name", { value: name });
}
