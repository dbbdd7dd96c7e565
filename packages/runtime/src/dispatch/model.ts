/**
 * What compiled code and other copies of the runtime know about a multi. These are stored formats:
 * fields may be added, but never changed.
 */
import type { SignatureErrorCode } from "../errors.ts";
import type { ParameterData, SignatureData, SignatureSource } from "../signatures/model.ts";
import type { Type } from "../types/model.ts";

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
  /** Reads the named parameters. It comes with the variant, so that other bundles go without. */
  readonly named?: (data: SignatureData, chooses: ParameterData[]) => Place;
  /** Of an inherited method: how many steps up its class is. */
  readonly steps?: number;
}

/** One alternative of a type, and what it counts for in the rule. */
export interface Way {
  /** What to look for in an argument's ancestry. */
  readonly base: unknown;
  readonly type: Type;
  /** Whether every value with that base passes. */
  readonly sure: boolean;
  readonly literals: number;
  readonly refinements: number;
  /** Tells equal refinements apart: the literals inside a pattern, the depth of a `typeof Class`. */
  readonly detail: number;
}

export type Mismatch = [code: SignatureErrorCode, reason: string];

/** What a signature asks of one argument. */
export interface Place {
  readonly parameter: ParameterData;
  readonly type?: Type;
  /** None for a wildcard. */
  readonly ways?: readonly Way[];
  /** How many parts of a value need converting, where the place has `is coerce` inside it. */
  readonly coercions?: (value: unknown) => number;
  /** The error that a function with this place alone would throw. */
  readonly mismatch?: (value: unknown) => Mismatch | undefined;
}

/** A variant that the classes of the arguments allow. */
export interface Candidate {
  readonly variant: Variant;
  /** A number for each step of the rule; lower is better. */
  readonly score: readonly number[];
  /** Whether a tie with it is an ambiguity. */
  readonly plain: boolean;
  /** What only the values can tell: an argument's index, its type, and whether `test` covers it. */
  readonly checks: readonly [index: number, type: Type, tested?: boolean][];
  /** For each argument that a type takes, the way that it does and at what distance. */
  readonly fits: readonly ([way: Way, distance: number] | undefined)[];
  /** Whether the score depends on more than the classes of the arguments. */
  readonly peeked: boolean;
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

/** A variant, or a function in the place of one. */
export type Handler = Pick<Variant, "run"> & Partial<Variant>;

/** A cached answer: run this if it has no `test` or passes it, and else go on to `next`. */
export interface Step {
  /** The variant's place among those that the stub was compiled with, or -1. */
  readonly id: number;
  readonly test: Callable | undefined;
  readonly run: Callable;
  readonly next: Step | undefined;
}

/** By the number of arguments, and then by the slot of each. */
export type Cache = (Cache | Step | undefined)[];

export interface Multi {
  readonly name: string;
  readonly rule: Rule;
  /** The function that users call. */
  readonly entry: Callable;
  /** Those of its own file. */
  readonly compiled: readonly Variant[];
  /** With those that were added since. */
  own: readonly Variant[];
  /** Changes to `own` that wait for the next call, when the names in their types have values. */
  readonly pending: (() => void)[];
  inherited?(): Variant[];
  /** What `next` runs after the last variant. */
  beyond?(): Callable | undefined;
  /** Takes the place of the rule. */
  dispatcher?(call: Call): Choice;
  ambiguous?(): Handler;
  no_match?(): Handler;
  /** The methods of subclasses that have read its variants. */
  heirs?: Set<WeakRef<Multi>>;
  /** All of the variants, as they are now. */
  variants(): readonly Variant[];
  /** Forgets every answer. */
  reset(): void;

  /** Whether a stub may test `compiled` in the order that the compiler found. */
  direct: boolean;
  /** Equal to the count of mixes while a stub may find slots with `instanceof`. */
  chained: number;
  /** For each position, the classes of the slots from 8 on. */
  classes: unknown[][];
  cache: Cache;
  /** The slot of an argument. Only for use while the cache is not empty. */
  slot(position: number, value: unknown): number;
  /** Dispatches any call. */
  readonly call: Callable;
  /** For a `direct` stub, once each variant has failed. */
  readonly unmatched: Callable;
}
