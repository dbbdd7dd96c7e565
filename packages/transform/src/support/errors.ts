import type { CompileError } from "@funq/parser";

const NAME = "FunqError";

/** A fault in the user's set-up or files, which has no line and column and needs no stack. */
export function userError(code: string, message: string): Error & { code: string } {
  return Object.assign(new Error(message), { name: NAME, code, stack: `${NAME}: ${message}` });
}

/** Goes by shape, since an error from the thread of Node's hooks is a copy. */
export function isReportable(error: unknown): error is Error & { code: string } {
  if (typeof error !== "object" || error === null) return false;
  const { name, frame, loc } = error as Partial<CompileError>;
  return name === NAME || (name === "SyntaxError" && frame !== undefined && loc !== undefined);
}

export function formatError(error: Error & { code: string }, label = "error"): string {
  return `${label} [${error.code}]: ${error.message}`;
}

/** The text for a failure that the user can mend. Any other is a bug, and is thrown again. */
export function describeFailure(error: unknown): string {
  if (isReportable(error)) return formatError(error);
  // The file system's own message names the call, the path and the cause.
  if (error instanceof Error && "syscall" in error) return `error: ${error.message}`;
  throw error;
}
