/**
 * Types that the type view refers to. Declaration files that were written from a view name them
 * too, so they are as lasting as the helpers of compiled code.
 */
import type { Conversions } from "../types/conversions.ts";
import type { StandardSchema } from "../types/model.ts";
import type { Subset } from "../types/subset.ts";

type Callable = (...args: never) => unknown;

/** What passes an annotation that names a value: a schema, a class, a subset or an enum object. */
export type Accepted<Value> = unknown extends Value
  ? Value
  : Value extends StandardSchema<infer Input, unknown>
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

/** What `is coerce` can make a `T` from, also with the `Sets` of `is coerce(set)`. */
export type Coercible<T, Sets = never> =
  BuiltInSources<T> | (Sets extends Conversions<infer From> ? From : never);

/** For other types that is up to `defineCoercion`. */
type BuiltInSources<T> = T extends null | undefined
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
 * The last signatures of `F` as `[parameters, result]`; where there are fewer, the first repeats.
 * Those of a multi end with overloads for unions, which stand in for any that are cut off.
 */
type Overloads<F> = F extends {
  (...args: infer A1): infer R1;
  (...args: infer A2): infer R2;
  (...args: infer A3): infer R3;
  (...args: infer A4): infer R4;
  (...args: infer A5): infer R5;
  (...args: infer A6): infer R6;
  (...args: infer A7): infer R7;
  (...args: infer A8): infer R8;
  (...args: infer A9): infer R9;
  (...args: infer A10): infer R10;
  (...args: infer A11): infer R11;
  (...args: infer A12): infer R12;
  (...args: infer A13): infer R13;
  (...args: infer A14): infer R14;
  (...args: infer A15): infer R15;
  (...args: infer A16): infer R16;
}
  ? [
      ...[[A1, R1], [A2, R2], [A3, R3], [A4, R4]],
      ...[[A5, R5], [A6, R6], [A7, R7], [A8, R8]],
      ...[[A9, R9], [A10, R10], [A11, R11], [A12, R12]],
      ...[[A13, R13], [A14, R14], [A15, R15], [A16, R16]],
    ]
  : never;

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

/** What the argument lists of the given length have at a position. */
export type ArgumentAt<Lists, Length, Position extends number> = Lists extends unknown[]
  ? Length extends Lists["length"]
    ? Lists[Position]
    : never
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
export type Unseen<F> = F extends (...args: infer Args) => infer Result
  ? (...args: Args) => Result | undefined
  : never;

/** `next.actual`, which throws where `next` would give `undefined`. */
export type Actual<F> = F extends (...args: infer Args) => infer Result
  ? (...args: Args) => Exclude<Result, undefined>
  : never;
