/** `name/text/`. Each piece of text becomes one `template` token, with its delimiters and `${`. */
import type * as t from "@babel/types";
import type { Quote, QuoteHead } from "../ast.ts";
import type { ParserClass, Position } from "../babel/internals.ts";
import { positionAt } from "../positions.ts";
import type { QuoteMeaning } from "../vocabulary.ts";
import { errorAt, finish, nested, positionOf, report, type Parser } from "./context.ts";
import { currentWord, glimpseAt, moveTo, withoutNextToken } from "./cursor.ts";
import {
  cookPlain,
  cookTemplate,
  delimitersOf,
  findInvalidEscape,
  patternSource,
  scanPiece,
} from "./quote-text.ts";
import { noteUse } from "./shadowing.ts";

function valueOf(p: Parser, text: string, start: Position, head: QuoteHead): object {
  const raw = text.replace(/\r\n?/g, "\n");
  if (head.kind === "q" || head.kind === "qw") return { raw, cooked: cookPlain(raw, head) };
  const cooked = cookTemplate(raw);
  const invalid = cooked === null && head.kind === "qq" && findInvalidEscape(text);
  if (invalid) {
    const at = positionAt(p.input, start.index + invalid.index, start);
    report(p, "quote_escape_invalid", at, invalid[0]);
  }
  return { raw: head.builtin === "qr" ? patternSource(raw, head) : raw, cooked };
}

/** Reads the text from the tokenizer's place up to `end`. */
function readElement(p: Parser, end: number, tail: boolean, head: QuoteHead): t.TemplateElement {
  const start = p.state.curPosition();
  const value = valueOf(p, p.input.slice(p.state.pos, end), start, head);
  moveTo(p, end);
  const element = Object.assign(p.startNodeAt<t.TemplateElement>(start), { value, tail });
  return p.finishNodeAt(element, "TemplateElement", p.state.curPosition());
}

function parseText(p: Parser, tag: t.Identifier, head: QuoteHead): t.TemplateLiteral {
  const start = p.state.startLoc;
  const interpolates = head.kind === "qq" || head.kind === "tag";
  const quasis: t.TemplateElement[] = [];
  const expressions: t.Expression[] = [];
  p.state.pos++;
  for (let depth = 1; depth > 0;) {
    const piece = scanPiece(p.input, p.state.pos, head, depth, interpolates);
    if (!piece) throw errorAt("quote_unterminated", positionOf(tag), tag.name, head.close);
    depth = piece.depth;
    quasis.push(readElement(p, piece.end, depth === 0, head));
    p.state.pos += depth > 0 ? "${".length : head.close.length;
    if (depth === 0 && head.builtin === "qr") {
      const flags = glimpseAt(p, p.state.pos);
      if (flags.isWord) [head.flags, p.state.pos] = [flags.text, flags.end];
    }
    p.finishToken(p.tt.template, p.input.slice(p.state.start, p.state.pos));
    p.state.canStartJSXElement = depth > 0;
    p.next();
    if (depth > 0) {
      expressions.push(p.parseExpression());
      // The `}` stays the current token, and becomes the start of the next piece.
      if (!p.match(p.tt.braceR)) p.expect(p.tt.braceR);
    }
  }
  return finish<t.TemplateLiteral>(p, start, { type: "TemplateLiteral", quasis, expressions });
}

function checkPattern(p: Parser, { quasi, funq, tag }: Quote): void {
  try {
    // A pattern with holes is whole only at run time.
    new RegExp(quasi.expressions.length > 0 ? "" : (quasi.quasis[0]?.value.raw ?? ""), funq.flags);
  } catch (error) {
    report(p, "quote_pattern_invalid", tag, (error as Error).message.replace(/^[^]*: /, ""));
  }
}

function parseQuote(p: Parser, meaning: QuoteMeaning, head: QuoteHead): Quote {
  const start = p.state.startLoc;
  const tag = withoutNextToken(p, () => p.parseIdentifier());
  noteUse(p, tag.name, meaning, tag);
  const quasi = parseText(p, tag, head);
  const type = "TaggedTemplateExpression";
  const quote = finish<Quote>(p, start, { type, tag, quasi, funq: head });
  if (head.builtin === "qr") checkPattern(p, quote);
  return quote;
}

/** `q/a/` is a quote; `q /a/ 2` is a division. */
export function peekQuote(p: Parser): [QuoteMeaning, QuoteHead] | undefined {
  const meaning = p.funq.words.meaningOf(p, currentWord(p));
  const delimiters = meaning?.kind === "quote" && delimitersOf(p.input.charAt(p.state.end));
  if (!delimiters) return undefined;
  const { quote: kind, builtin } = meaning;
  return [meaning, { type: "FunqQuoteHead", kind, builtin, ...delimiters, flags: "" }];
}

export const quotes = (Base: ParserClass<Parser>): ParserClass<Parser> =>
  class extends Base {
    override parseExprAtom(errors?: unknown): t.Expression {
      const found = peekQuote(this);
      if (found) return nested(this, "quotes", () => parseQuote(this, ...found));
      const isOperator = this.funq.words.meaningOf(this, currentWord(this))?.kind === "quote";
      const atom = super.parseExprAtom(errors);
      // A formatter must keep the space in `quc (x)`.
      if (isOperator && atom.type === "Identifier") atom.extra = { quoteOperator: true };
      return atom;
    }
  };
