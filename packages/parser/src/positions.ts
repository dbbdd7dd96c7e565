import type { Position } from "./babel/internals.ts";

const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/g;

/** The line and column of an index, counted on from a known position. */
export function positionAt(
  text: string,
  index: number,
  from: Position = { line: 1, column: 0, index: 0 },
): Position {
  let { line } = from;
  let lineStart = from.index - from.column;
  for (const found of text.slice(from.index, index).matchAll(LINE_BREAK)) {
    line++;
    lineStart = from.index + found.index + found[0].length;
  }
  return { line, column: index - lineStart, index };
}
