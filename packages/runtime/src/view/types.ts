/**
 * Types that the type view refers to. Declaration files that were written from a view name them
 * too, so they are as lasting as the helpers of compiled code.
 */
import type { StandardSchema } from "../types/model.ts";
import type { Subset } from "../types/subset.ts";

type Callable = (...args: never) => unknown;

/** What passes an annotation that names a value: a schema, a class, a subset or an enum object. */
export type Accepted<Value> =
  Value extends StandardSchema<infer Input, unknown>
    ? Input
    : Value extends abstract new (...args: never) => infer Instance
      ? Instance
      : Value extends Subset<infer Base>
        ? Base
        : Value extends { prototype: infer Instance }
          ? Instance
          : Value extends object
            ? Value[keyof Value]
            : Value;

/** The same after `is coerce`, when a schema has given its output. */
export type Produced<Value> =
  Value extends StandardSchema<unknown, infer Output> ? Output : Accepted<Value>;

/** What `is coerce` can make a `T` from. For other types that is up to `defineCoercion`. */
export type Coercible<T> = T extends null | undefined
  ? T
  : T extends number | boolean
    ? T | string
    : T extends string
      ? T | number | bigint | boolean
      : T extends bigint | Date
        ? T | number | string
        : unknown;

/** The type that a parameter gets from a default of type `T`. */
export type Widened<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends boolean
      ? boolean
      : T extends bigint
        ? bigint
        : T;

/** `[A | B, C]` gives `[A, C] | [B, C]`. */
type Combinations<Args, Done extends unknown[] = []> = Args extends [infer First, ...infer Rest]
  ? First extends unknown
    ? Combinations<Rest, [...Done, First]>
    : never
  : Done;

/** Stands in a message for the argument types that no variant of a multi takes. */
export interface NoVariantFor<Args> {
  readonly noVariantFor: Args;
}

/** `unknown` if one of `Variants` takes each combination of the members of `Args`. */
export type Covered<Args, Variants> = [Exclude<Combinations<Args>, Variants>] extends [never]
  ? unknown
  : NoVariantFor<Exclude<Combinations<Args>, Variants>>;

/**
 * The signatures of `F` as `[parameters, result]`, in order. Inference sees only the last one, but
 * skips those that an intersection has named before.
 */
type Overloads<F, Seen = unknown, Found extends unknown[] = []> = Seen extends F
  ? Found
  : Found["length"] extends 64
    ? Found
    : Seen & F extends (...args: infer Args) => infer Result
      ? Overloads<F, Seen & ((...args: Args) => Result), [[Args, Result], ...Found]>
      : Found;

type FirstResult<Signatures, Args> = Signatures extends [[infer Taken, infer Result], ...infer Rest]
  ? Args extends Taken
    ? Result
    : FirstResult<Rest, Args>
  : never;

/** The signatures that the parents (a union) have for the method `Key`. */
export type Inherited<Parent, Key> = Parent extends unknown
  ? Key extends keyof Parent
    ? Overloads<Parent[Key]>
    : never
  : never;

export type InheritedArguments<Signatures> = Signatures extends [infer Args, unknown][]
  ? Extract<Args, unknown[]>
  : never;

/** When classes are compared `Args` is `any`, and the result must then fit every signature. */
export type InheritedResult<Signatures, Args> = unknown extends Args
  ? Args
  : FirstResult<Signatures, Args>;

/** `next` in a method: the parent's method if `Parent` holds one, or else `Own`. */
export type Next<Parent extends [unknown], Own> = [unknown] extends Parent
  ? Own
  : Parent extends [Callable]
    ? Parent[0]
    : Own;

/** `next.unseen`, which may find nothing left even where a parent has the method. */
export type Optional<F> = F extends (...args: infer Args) => infer Result
  ? (...args: Args) => Result | undefined
  : never;
