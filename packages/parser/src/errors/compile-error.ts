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
  /** More advice, shown below the frame. */
  note?: string;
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

/** The most columns that a frame shows of a line. A minified file is one line of any length. */
const FRAME_WIDTH = 160;

/** Every line is cut at the same columns, so that the mark stays under its place. */
function frameOf(source: string, { line, column }: Position): string {
  const from = column < FRAME_WIDTH ? 0 : column - FRAME_WIDTH / 2;
  const lead = from > 0 ? "…" : "";
  const lines = source.split(/\r\n|[\n\r\u2028\u2029]/, line + 3).map((text) => {
    const end = text.length > from + FRAME_WIDTH ? "…" : "";
    const shown = text.slice(from, from + FRAME_WIDTH).replace(/\p{Surrogate}/gu, " ");
    return text && lead + shown + end;
  });
  const start = { line, column: lead.length + column - from + 1 };
  return codeFrameColumns(lines.join("\n"), { start });
}

/** Adds a code frame, once, and drops the compiler's own frames from the stack. */
export function addFrame(error: CompileError, source: string, filename?: string): CompileError {
  if (error.frame !== undefined) return error;
  error.filename = filename;
  error.frame = frameOf(source, error.loc);
  error.message = `${filename ? filename + ": " : ""}${error.message}\n\n${error.frame}`;
  if (error.note) error.message += `\n\n${error.note}`;
  error.stack = `${error.name}: ${error.message}`;
  return error;
}
