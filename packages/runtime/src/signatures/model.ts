/** What compiled code tells the runtime about a function. A stored format: fields may be added. */
import type { AnyFunction, Mismatch } from "../errors.ts";
import type { Type } from "../types/model.ts";

/** A default takes the earlier parameters. A constraint takes its own, and then the earlier ones. */
export type Clause = (this: unknown, ...values: unknown[]) => unknown;

export interface ParameterData {
  /** The inner name; for a pattern, a literal, `_` or `&`, its text. */
  name: string;
  /** Left out for a positional parameter. */
  kind?: "rest" | "named" | "namedRest" | "block";
  /** A named parameter's outer names. */
  names?: string[];
  /** Written with `?`, or defaulted. */
  optional?: boolean;
  /**
   * The annotation, or the type that a literal or pattern stands for. For a rest parameter, the type
   * of the whole array. Left out when there is neither.
   */
  type?: Type;
  /** The text of each `where`. */
  where?: string[];
  /** The names of the traits, `coerce` and `assumed` among them. */
  traits?: string[];
  /** `is secret` */
  secret?: boolean;
  defaultWhen?: "=" | "??=" | "||=";
  /** This and `constraints` are for `info`, and are left out when it is off. */
  default?: Clause;
  constraints?: Clause[];
  /** What the sets of `is coerce(set)` hold. It takes what a default does. */
  conversions?: Clause;
}

/** `entry` is the helper that user code called, and `subject` tells its calls in one function apart. */
export type Reporter = (
  data: SignatureData,
  describe: (data: SignatureData) => Mismatch,
  entry: AnyFunction,
  subject?: string | number,
) => void;

export interface SignatureData {
  /** Empty for an anonymous function. */
  name: string;
  /** The name of a method's class. */
  owner?: string;
  /** Positional and block parameters first, then the rest or the named ones. */
  params: ParameterData[];
  /** The signature ends in `...`, or there is no parameter list. */
  open?: boolean;
  /** Extra arguments are ignored. */
  lax?: boolean;
  /** How many parameters stand before `;`. */
  boundary?: number;
  invocant?: ParameterData;
  returns?: Type;
  /** What the promise of an `async` function must hold, where that is not `returns` itself. */
  result?: Type;
  /** As the file spells it; left out for `fun`. */
  keyword?: string;
  file?: string;
  line?: number;
  traits?: string[];
  /** Takes the place of throwing, in code that only reports. */
  report?: Reporter;
  /** Only on a multi: its variants as they are now. */
  variants?: () => readonly SignatureSource[];
  /** Read by no one: naming the result of `describe` here ties its life in a bundle to the function's. */
  described?: unknown;
}

/** Compiled code passes a function, so that type names are resolved at first use, not at load. */
export type SignatureSource = () => SignatureData;
