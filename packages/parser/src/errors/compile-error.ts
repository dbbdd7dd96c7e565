import { codeFrameColumns } from "@babel/code-frame";
import { catalogue, type Code, type Details } from "./catalogue.ts";

/** Lines count from 1 and columns from 0, as Babel's do. */
export interface Position {
  line: number;
  column: number;
  index?: number;
}

export type Place = Position | { loc?: { start: Position } | null };

export interface CompileError extends SyntaxError {
  readonly code: string;
  /** The message without file, position and frame. */
  readonly reason: string;
  loc: Position;
  filename?: string;
  frame?: string;
}

const BRAND = Symbol.for("funq.compileError");

/** The message ends in `(line:column)`, as Babel's do; `addFrame` completes it. */
export function compileError<C extends Code>(
  code: C,
  place: Place,
  ...details: Details<C>
): CompileError {
  const reason = (catalogue[code] as (...details: Details<C>) => string)(...details);
  const { line, column, index } =
    "line" in place ? place : (place.loc?.start ?? { line: 1, column: 0, index: 0 });
  const error = new SyntaxError(`${reason} (${line}:${column})`);
  return Object.defineProperties(Object.assign(error, { loc: { line, column, index } }), {
    // @babel/core overwrites the code of whatever a parser throws.
    code: { get: () => code, set: () => undefined, enumerable: true, configurable: true },
    reason: { value: reason },
    [BRAND]: { value: true },
  }) as CompileError;
}

export function isCompileError(error: unknown): error is CompileError {
  return typeof error === "object" && error !== null && BRAND in error;
}

/** Adds a code frame, once, and drops the compiler's own frames from the stack. */
export function addFrame(error: CompileError, source: string, filename?: string): CompileError {
  if (error.frame !== undefined) return error;
  const { line, column } = error.loc;
  error.filename = filename;
  error.frame = codeFrameColumns(source, { start: { line, column: column + 1 } });
  error.message = `${filename ? filename + ": " : ""}${error.message}\n\n${error.frame}`;
  error.stack = `${error.name}: ${error.message}`;
  return error;
}
