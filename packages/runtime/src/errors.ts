import { shared } from "./state.ts";

export type SignatureErrorCode =
  | "argument_count"
  | "argument_type"
  | "argument_constraint"
  | "named_missing"
  | "named_unknown"
  | "named_conflict"
  | "invocant_type"
  | "return_type";

export type DispatchErrorCode = "no_match" | "ambiguous" | "no_next";

export type AnyFunction = (...args: never[]) => unknown;

/** An error of funq's, from this copy of the runtime or from another. */
export interface FunqErrorClass<Code> {
  new (code: Code, message: string): TypeError & { readonly code: Code };
  readonly prototype: TypeError & { readonly code: Code };
}

export type SignatureError = InstanceType<typeof SignatureError>;
export type DispatchError = InstanceType<typeof DispatchError>;

/** A call did not fit a signature. */
export const SignatureError: FunqErrorClass<SignatureErrorCode> =
  /* @__PURE__ */ errorClass("SignatureError");

/** A multi, `next` or `super` found nothing to run, or too much. */
export const DispatchError: FunqErrorClass<DispatchErrorCode> =
  /* @__PURE__ */ errorClass("DispatchError");

// Shared, so that `instanceof` holds for an error that a library's own runtime threw.
function errorClass<Code>(name: string): FunqErrorClass<Code> {
  return shared(name, () => {
    const made = class extends TypeError {
      declare code: Code;
      constructor(code: Code, message: string) {
        super(message);
        this.code = code;
      }
    };
    made.prototype.name = name;
    return Object.defineProperty(made, "name", { value: name });
  });
}

/** Throws with a stack that starts at the caller of `entry`, the helper that user code called. */
export function raise(error: Error, entry: AnyFunction): never {
  (Error as { captureStackTrace?(error: Error, above: AnyFunction): void }).captureStackTrace?.(
    error,
    entry,
  );
  throw error;
}
