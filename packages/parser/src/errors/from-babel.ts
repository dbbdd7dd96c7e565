import { compileError, isCompileError, type CompileError, type Position } from "./compile-error.ts";

interface BabelError extends SyntaxError {
  loc: Position;
  pos: number;
  reasonCode: string;
  missingPlugin?: string[];
}

export function isBabelError(error: unknown): error is BabelError {
  return typeof error === "object" && error !== null && "reasonCode" in error && "loc" in error;
}

/** By its message, since it may come from another realm. */
export function isStackOverflow(error: unknown): boolean {
  return /call stack size|too much recursion/.test(String((error as Error | null)?.message));
}

/** Gives what stopped a parser a code and a place. Any other error is a bug, and is thrown on. */
export function toCompileError(error: unknown, reached: Position): CompileError {
  if (isCompileError(error)) return error;
  if (isBabelError(error)) {
    const { loc, pos, reasonCode, missingPlugin, message } = error;
    const place = { line: loc.line, column: loc.column, index: pos };
    const converted = compileError("syntax_invalid", place, message.replace(/ \(\d+:\d+\)$/, ""));
    return Object.assign(converted, { pos, reasonCode }, missingPlugin && { missingPlugin });
  }
  if (isStackOverflow(error)) return compileError("nesting_too_deep", reached, "code");
  throw error;
}

/** The same error at another place. */
export function moved({ code, reason }: CompileError, place: Position): CompileError {
  const error = compileError("syntax_invalid", place, reason);
  return Object.defineProperty(error, "code", { get: () => code });
}
