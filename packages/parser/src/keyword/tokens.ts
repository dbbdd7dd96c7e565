/** The rest of a statement as tokens, which need not make up JavaScript. */
import type * as t from "@babel/types";
import type { Position } from "../babel/internals.ts";
import type { Parser } from "../syntax/context.ts";
import { currentWord } from "../syntax/cursor.ts";
import { peekQuote } from "../syntax/quotes.ts";
import type { Token } from "./types.ts";

/** After these an operand comes, so a `/` starts a RegExp and a line break ends nothing. */
const WANTS_OPERAND = /^(return|typeof|void|delete|new|in|instanceof|throw|case|else|await|yield)$/;
const ENDS_OPERAND = /^([)\]}]|\+\+|--)$/;
const STARTS_STATEMENT = /^([([{!~@]|\+\+|--)$/;

/** The text from `start` to the end of the last token read. */
export function tokenSince(p: Parser, start: Position): Token & { loc: t.Node["loc"] } {
  const { lastTokEndLoc: end, startIndex } = p.state;
  const text = p.input.slice(start.index - startIndex, end.index - startIndex);
  return { text, start: start.index, end: end.index, loc: { start, end } as t.Node["loc"] };
}

function kindOf(p: Parser, wantsOperand: boolean): NonNullable<Token["kind"]> {
  const { tt } = p;
  const isAny = (...types: number[]): boolean => types.includes(p.state.type);
  if (peekQuote(p) || isAny(tt.templateTail, tt.templateNonTail)) return "other";
  if (wantsOperand && isAny(tt.slash, tt.slashAssign, tt.jsxTagStart)) return "other";
  if (currentWord(p) || isAny(tt.name, tt.privateName)) return "name";
  if (isAny(tt.num, tt.bigint)) return "number";
  return isAny(tt.string) ? "string" : "punctuation";
}

/** Stops at `;`, at a bracket that was opened earlier, or at a line break that no operator joins. */
export function readStatementTokens(p: Parser): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  let wantsOperand = true;
  while (!p.match(p.tt.eof)) {
    const { startLoc, start, end } = p.state;
    const kind = kindOf(p, wantsOperand);
    const mark = kind === "punctuation" ? p.input.slice(start, end) : "";
    const startsLine = p.hasPrecedingLineBreak();
    const isJoined = wantsOperand || (mark !== "" && !STARTS_STATEMENT.test(mark));
    if (depth === 0 && (/^[;)\]}]$/.test(mark) || (startsLine && !isJoined))) break;
    if (/^[([{]$/.test(mark)) depth++;
    if (/^[)\]}]$/.test(mark)) depth--;

    if (kind === "other") p.parseExprAtom();
    else p.next();
    const token = { ...tokenSince(p, startLoc), kind, startsLine };
    tokens.push(token);
    wantsOperand = mark ? !ENDS_OPERAND.test(mark) : WANTS_OPERAND.test(token.text);
  }
  return tokens;
}
