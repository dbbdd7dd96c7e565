/** Babel's tokens and comments in ESLint's form. */
import type * as t from "@babel/types";
import { nodesIn, type Node, type Span } from "../common/nodes.ts";

interface BabelToken extends Span {
  type: string | { label: string; keyword?: string };
  value: unknown;
  loc: t.SourceLocation;
}

const TYPES: Record<string, string | undefined> = {
  "#name": "PrivateIdentifier",
  "...${": "Template",
  "...`": "Template",
  bigint: "Numeric",
  false: "Boolean",
  jsxName: "JSXIdentifier",
  jsxText: "JSXText",
  name: "Identifier",
  null: "Null",
  num: "Numeric",
  regexp: "RegularExpression",
  string: "String",
  template: "Template",
  true: "Boolean",
};

function toToken({ type: kind, start, end, loc, value }: BabelToken, source: string): Node[] {
  if (typeof kind === "string" || kind.label === "eof") return [];
  const text = source.slice(start, end);
  const isKeyword = kind.label === "name" ? /^(let|static|yield)$/.test(text) : !!kind.keyword;
  const named = TYPES[kind.label] ?? "Punctuator";
  const type = isKeyword && !/^(Boolean|Null)$/.test(named) ? "Keyword" : named;
  const token: Node = { type, value: text, start, end, range: [start, end], loc };
  if (type === "PrivateIdentifier") token.value = text.slice(1);
  if (type === "RegularExpression") token.regex = value;
  return [token];
}

export function tokensOf(file: t.File, source: string): Node[] {
  return (file.tokens as BabelToken[]).flatMap((token) => toToken(token, source));
}

export function commentsOf(file: t.File): Node[] {
  return nodesIn(file.comments).map((comment) => ({
    ...comment,
    type: comment.type === "CommentBlock" ? "Block" : "Line",
    range: [comment.start, comment.end],
  }));
}

/** The index of the first token that starts at `position` or later. */
export function tokenIndexAt(tokens: Node[], position: number): number {
  let [low, high] = [0, tokens.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((tokens[middle] as Node).start < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The fields that place a node from the start of `first` to the end of `last`. */
export function spanning(first: Node, last: Node = first): Span & { range: number[]; loc: object } {
  const [from, to] = [first.loc, last.loc] as [t.SourceLocation, t.SourceLocation];
  const [start, end] = [first.start, last.end];
  return { start, end, range: [start, end], loc: { start: from.start, end: to.end } };
}
