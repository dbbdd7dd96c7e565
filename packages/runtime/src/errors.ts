import { shared } from "./state.ts";

export type SignatureErrorCode =
  | "argument_count"
  | "argument_type"
  | "argument_constraint"
  | "constraint_promise"
  | "named_missing"
  | "named_unknown"
  | "named_conflict"
  | "invocant_type"
  | "return_type";

export type DispatchErrorCode = "no_match" | "ambiguous" | "no_next";

export type AnyFunction = (...args: never[]) => unknown;

/** An error of funq's, from this copy of the runtime or from another. */
export interface FunqErrorClass<Code, Data = object> {
  new (code: Code, message: string): TypeError & { readonly code: Code } & Data;
  readonly prototype: TypeError & { readonly code: Code } & Data;
}

/** What a message says, as data. The value is not among it. */
export interface SignatureErrorData {
  /** `total`, or `Account.deposit`. */
  readonly callee: string;
  /** As a caller knows it. Undefined for a result, and for the number of arguments. */
  readonly parameter?: string | undefined;
  /** The keys from the parameter or the result to the part that is wrong. */
  readonly path: readonly PropertyKey[];
  /** The type of that part, or the condition. Undefined where only a count or a name is wrong. */
  readonly expected?: string | undefined;
  /** Where the function is, in a report. */
  readonly file?: string | undefined;
  readonly line?: number | undefined;
}

/** Why a call does not fit. Copies of the runtime pass it to each other, so it may only grow. */
export type Mismatch = [
  code: SignatureErrorCode,
  reason: string,
  parameter?: string | undefined,
  expected?: string | undefined,
  path?: PropertyKey[],
];

export interface DispatchErrorData {
  readonly callee: string;
  /** The variants that tie, or else all of them. */
  readonly candidates: readonly string[];
}

export type SignatureError = InstanceType<typeof SignatureError>;
export type DispatchError = InstanceType<typeof DispatchError>;

/** A call did not fit a signature. */
export const SignatureError: FunqErrorClass<SignatureErrorCode, SignatureErrorData> =
  /* @__PURE__ */ errorClass("SignatureError");

/** A multi, `next` or `super` found nothing to run, or too much. */
export const DispatchError: FunqErrorClass<DispatchErrorCode, DispatchErrorData> =
  /* @__PURE__ */ errorClass("DispatchError");

// Shared, so that `instanceof` holds for an error that a library's own runtime threw.
function errorClass<Code, Data>(name: string): FunqErrorClass<Code, Data> {
  return shared(name, () => {
    // A class takes its name from its key.
    const made = {
      [name]: class extends TypeError {
        declare code: Code;
        constructor(code: Code, message: string) {
          super(message);
          this.code = code;
        }
      },
    }[name] as { prototype: Error };
    made.prototype.name = name;
    return made as unknown as FunqErrorClass<Code, Data>;
  });
}

/** What only some engines have. */
export interface StackControl {
  captureStackTrace?(error: Error, above: AnyFunction): void;
  stackTraceLimit?: number;
}

/** Throws with a stack that starts at the caller of `entry`, the helper that user code called. */
export function raise(error: Error, entry: AnyFunction): never {
  (Error as StackControl).captureStackTrace?.(error, entry);
  throw error;
}
