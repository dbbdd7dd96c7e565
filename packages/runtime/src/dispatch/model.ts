/**
 * What compiled code and other copies of the runtime know about a multi. These are stored formats:
 * fields may be added, but never changed.
 */
import type { Mismatch } from "../errors.ts";
import type { ParameterData, SignatureData, SignatureSource } from "../signatures/model.ts";
import type { Type } from "../types/model.ts";
import type { ValidityToken } from "../hierarchy/mixes.ts";

export type Callable = (this: unknown, ...args: unknown[]) => unknown;

export type Rule = "nearest" | "ordered" | "arity";

export interface Variant {
  /** Where there are several clauses (a `where`, an `is coerce`), compiled code notes which `failed`. */
  readonly source: SignatureSource & { failed?: number };
  /** Checks nothing that chooses the variant, unless it is `staged`. */
  readonly run: Callable;
  /** Tests the types of the parameters in `tested`, and then each `where`. */
  readonly test?: Callable;
  readonly tested?: readonly number[];
  /**
   * `run` only binds the parameters, with their defaults, coercions and `where` clauses. It gives
   * false, or the body as a function of the `Call`.
   */
  readonly staged?: boolean;
  /** `is default` */
  readonly fallback?: boolean;
  /** For messages: `collide(a: Ship, b: Body)`. */
  readonly text: string;

  // A variant brings the code that only some need, so that a bundle without such a one is smaller.
  readonly ways?: (type: Type) => readonly Alternative[];
  readonly outline?: (variant: Variant) => Outline;
  readonly named?: (data: SignatureData, chooses: ParameterData[]) => ArgumentSpec;
  /** Orders the candidates whose scores are equal. */
  readonly order?: (ranked: Candidate[], args: readonly unknown[]) => Candidate[];
  readonly clause?: (
    variant: Variant,
    args: unknown[],
    all?: readonly Variant[],
  ) => Mismatch | undefined;

  /** Of an inherited method: how many steps up its class is. */
  readonly steps?: number;
}

/** One alternative of a type, and what it counts for in the rule. */
export interface Alternative {
  /** What to look for in an argument's ancestry. */
  readonly base: unknown;
  readonly type: Type;
  /** Whether every value with that base passes. */
  readonly sure?: boolean;
  readonly literals: number;
  readonly refinements: number;
  /** Tells equal refinements apart: the literals inside a pattern, the depth of a `typeof Class`. */
  readonly detail: number;
}

export type Fit = [alternative: Alternative, distance: number];

/** What an argument's value adds to what its class says. */
export interface Reading {
  /** None if it counts as omitted. */
  readonly fits?: Fit[];
  readonly coercions?: number;
  /** Whether another value of the same class could read otherwise. */
  readonly peeked?: boolean;
}

/** What a signature asks of one argument. */
export interface ArgumentSpec {
  readonly parameter: ParameterData;
  readonly type?: Type;
  /** The named parameters, as a type that can be compared with another. */
  readonly fields?: Type;
  /** None for a wildcard. */
  readonly ways?: readonly Alternative[];
  /** Whether the variant's own code tests the type. */
  readonly tested?: boolean;
  read?(argument: unknown, fits: Fit[]): Reading;
  /** Whether a value need not pass the type as it is. */
  exempts?(value: unknown): boolean;
  /** What is wrong with a value, where the type cannot say. `others` are the secrets in its place. */
  mismatch?(value: unknown, others?: readonly ParameterData[]): Mismatch | undefined;
}

export interface Outline {
  readonly data: SignatureData;
  readonly min: number;
  readonly max: number;
  /** Whether it has an optional or a rest parameter. */
  readonly flexible?: boolean;
  /** Undefined for an argument that has no say in the choice. */
  at(index: number): ArgumentSpec | undefined;
  /** How many `where` clauses and the like a call must pass. */
  conditions(args: readonly unknown[]): number;
}

/** A variant that the classes of the arguments allow. */
export interface Candidate {
  readonly variant: Variant;
  /** A number for each step of the rule; lower is better. */
  readonly score: readonly number[];
  readonly distance: number;
  /** The arguments whose distances make up the sum. */
  readonly measured: string;
  /** Whether a tie with it is an ambiguity. */
  readonly plain: boolean;
  /** The arguments for which only the value can tell. */
  readonly checks: readonly [index: number, spec: ArgumentSpec][];
  /** Whether the score depends on more than the classes of the arguments. */
  readonly peeked: boolean;
  /** Those with the same score whose types are wider. */
  beats?: Candidate[];
}

/** One call on its way through the candidates; `next` takes it further. */
export interface Call {
  readonly multi: Multi;
  readonly self: unknown;
  /** Without the marks of `superclass`. */
  readonly args: unknown[];
  readonly candidates: readonly Candidate[];
  /** The first candidate that has not been tried. */
  at: number;
  /** Whether `next` brought it here. */
  readonly continued?: boolean;
}

/** A variant whose parameters are bound, so that only its body is left to run. */
export type Body = (call: Call) => unknown;

export type Choice =
  | { variant: Variant; body: Body; tied?: undefined }
  | { variant?: undefined; body?: undefined; tied?: Candidate[] };

/** Says what to run in place of throwing; with no `body`, the call throws after all. */
export type Handler = (call: Call) => { variant?: Variant; body?: Body };

/** A cached answer: run this if it has no `test` or passes it, and else go on to `next`. */
export interface Step {
  /** The variant's place among those that the stub was compiled with, or -1. */
  readonly id: number;
  readonly test: Callable | undefined;
  readonly run: Callable;
  readonly next: Step | undefined;
}

/** Where a variant stands in a ranking. */
export type Place = Pick<Call, "multi" | "candidates" | "at">;

/**
 * The `run` of a staged variant may know quicker ways. They are kept on the function, so that whatever
 * wraps it leaves them behind.
 */
export interface Stage extends Callable {
  /** Does both stages at once. */
  readonly direct?: (place: Place) => Callable;
  /** What the cache holds for arguments like these, in the place of `step`. `slow` leaves it to the runtime. */
  readonly shortcut?: (step: Step, place: Place, args: readonly unknown[], slow: Step) => Step;
}

/** By the number of arguments, and then by the type index of each. */
export type Cache = (Cache | Step | undefined)[];

/** How the arguments at one position get their type indexes. */
export interface TypeIndexer {
  /** The prototypes that the variants name, in the order of their type indexes. */
  readonly named: readonly object[];
  /** For the right of `instanceof`: the classes of the first class type indexes, deepest first. */
  probes?: object[];
  /** Whether all objects are alike here. */
  readonly uniform: boolean;
  /** By prototype. */
  readonly slots: WeakMap<object, number>;
  learn(prototype: object): number;
}

export interface Multi {
  readonly name: string;
  readonly rule: Rule;
  /** The function that users call. */
  readonly entry: Callable;
  /** Those of its own file. */
  readonly compiled: readonly Variant[];
  /** With those that were added since. */
  own: readonly Variant[];
  /** Variants that wait for the next call, when the names in their types have values. */
  pending?: [added: readonly Variant[], mayBeReload: boolean][];
  /** Takes those into `own`. */
  settle?(): void;
  inherited?(): Variant[];
  /** What `next` runs after the last variant. */
  beyond?(): Callable | undefined;
  /** Takes the place of the rule. */
  dispatcher?(call: Call): Choice;
  ambiguous?: Handler;
  no_match?: Handler;
  /** The methods of subclasses that have read its variants. */
  heirs?: Set<WeakRef<Multi>>;
  /** Hears of each answer that the cache takes. */
  cached?(args: readonly unknown[], step: Step): void;
  /** All of the variants, as they are now. */
  variants(): readonly Variant[];
  /** Forgets every answer. */
  reset(): void;

  /** Whether a stub may test `compiled` in the order that the compiler found. */
  direct: boolean;
  /** Open while a stub may find type indexes with `instanceof`. */
  chained: ValidityToken;
  /** Open while it may also follow the tree of such tests that the compiler found. */
  nested: ValidityToken;
  /** For the right of `instanceof` in a tree that assumes something, once that is known to hold. */
  classes?: object[];
  /** For each position that the cache has met. */
  axes: TypeIndexer[];
  cache: Cache;
  /** Some of the cache for two arguments, as a square table: `id + 1` where a step has no test. */
  pairs: Uint8Array | undefined;
  /** The type index of an argument. Only for use while the cache is not empty. */
  slot(position: number, value: unknown): number;
  /** Dispatches any call. */
  readonly call: Callable;
  /** For a `direct` stub, once each variant has failed. */
  readonly unmatched: Callable;
}
