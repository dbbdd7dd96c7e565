/** Looking at the text around the current token, without making tokens of it. */
import type { Word } from "../ast.ts";
import { WORD } from "../names.ts";
import { positionAt } from "../positions.ts";
import { finish, type Parser } from "./context.ts";

const WORD_HERE = new RegExp(WORD, "uy");

/** A word, or else one character, of the text. It is empty at the end of a line. */
export interface Glimpse {
  text: string;
  isWord: boolean;
  start: number;
  end: number;
}

export function glimpseAt(p: Parser, start: number): Glimpse {
  WORD_HERE.lastIndex = start;
  const word = WORD_HERE.exec(p.input)?.[0];
  const text = word ?? p.input.charAt(start).trim();
  return { text, isWord: word !== undefined, start, end: start + text.length };
}

/** What follows on the same line. */
export function after(p: Parser, { end }: { end: number } = p.state): Glimpse {
  const start = p.nextTokenInLineStartSince(end);
  // Babel stops before a comment that holds a line break.
  const broken = p.input.startsWith("/*", start);
  return broken ? { text: "", isWord: false, start, end: start } : glimpseAt(p, start);
}

/** The current token, if it is a word with no escapes. */
export function currentWord({ state, tt }: Parser): string | undefined {
  // Babel numbers the reserved words, then the contextual ones, then all other names.
  const isWord = state.type >= tt._in && state.type <= tt.name;
  return isWord && !state.containsEsc ? (state.value as string) : undefined;
}

export function eatWord(p: Parser, word: string): boolean {
  if (currentWord(p) !== word) return false;
  p.next();
  return true;
}

export function readWord(p: Parser): Word {
  const { startLoc, value } = p.state;
  p.next();
  return finish<Word>(p, startLoc, { type: "FunqWord", name: value as string });
}

/** Moves the tokenizer forward, keeping count of lines. */
export function moveTo({ state, input }: Parser, index: number): void {
  const from = { line: state.curLine, column: state.pos - state.lineStart, index: state.pos };
  const { line, column } = positionAt(input, index, from);
  Object.assign(state, { pos: index, curLine: line, lineStart: index - column });
}

/** Runs `read` with the text cut off after the current token, so that no later token is made. */
export function withoutNextToken<T>(p: Parser, read: () => T): T {
  const { length } = p;
  p.length = p.state.pos;
  try {
    return read();
  } finally {
    p.length = length;
  }
}
