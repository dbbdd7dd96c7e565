/**
 * What a plugin can read. Between its calls the parser rests right after the last thing read, with
 * no token made of what follows, since that need not be JavaScript.
 */
import type * as t from "@babel/types";
import { PLAIN_PRODUCTION, ProductionFlag, ScopeFlag } from "../babel/internals.ts";
import type { Parser } from "../syntax/context.ts";
import { glimpseAt, moveTo, withoutNextToken } from "../syntax/cursor.ts";
import { shadowAll } from "../syntax/shadowing.ts";
import { checkSignature } from "../syntax/signature-rules.ts";
import { inHead, namesBoundBy, parseSignature } from "../syntax/signature.ts";
import { switchOn, type Plugin } from "./load.ts";
import { readStatementTokens, tokenSince } from "./tokens.ts";
import type { BlockOptions, Context, NameWithOptions, ReadingContext, Signature } from "./types.ts";

export type Reader = Omit<ReadingContext, keyof Context>;

/** Takes back the token that the parser made ahead, and the comments before it. */
export function rest(p: Parser): void {
  const { state } = p;
  const { index, line, column } = state.lastTokEndLoc;
  while ((p.comments[state.commentsLen - 1]?.start ?? -1) >= index) {
    state.commentsLen--;
    if (p.options.tokens) state.tokensLength--;
  }
  state.commentStack = state.commentStack.filter(({ start }) => start < index);
  const pos = index - state.startIndex;
  Object.assign(state, { pos, curLine: line, lineStart: pos - column });
}

export function sticky(pattern: RegExp, input: string, index: number): string | undefined {
  const copy = new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, "") + "y");
  copy.lastIndex = index;
  return copy.exec(input)?.[0];
}

function withTokens<T>(p: Parser, read: () => T): T {
  p.state.canStartJSXElement = true;
  p.nextToken();
  const result = read();
  rest(p);
  return result;
}

function readText(p: Parser, length: number): ReturnType<Reader["read"]> {
  const start = p.state.curPosition();
  Object.assign(p.state, { start: p.state.pos, startLoc: start });
  moveTo(p, p.state.pos + length);
  p.finishToken(p.tt.template, p.input.slice(p.state.start, p.state.pos));
  withoutNextToken(p, () => p.next());
  return tokenSince(p, start);
}

function accept(p: Parser, text: string): boolean {
  const start = p.nextTokenStartSince(p.state.pos);
  const next = glimpseAt(p, start);
  if (next.isWord ? next.text !== text : !p.input.startsWith(text, start)) return false;
  p.skipSpace();
  readText(p, text.length);
  return true;
}

function readBlock(
  p: Parser,
  plugin: Plugin,
  options: BlockOptions,
  params: t.Node[],
): t.BlockStatement {
  const { length, state } = p;
  const { labels } = state;
  p.scope.enter(options.function ? ScopeFlag.function | ScopeFlag.arrow : ScopeFlag.block);
  if (options.function) {
    const awaits = options.function === "async" ? ProductionFlag.await : 0;
    p.prodParam.enter(PLAIN_PRODUCTION | ProductionFlag.return | awaits);
    state.labels = [];
  }
  switchOn(p, plugin, options.keywords);
  for (const param of params) shadowAll(p, param);
  try {
    // The callback runs at the closing brace, and ends the text there.
    return p.parseBlock(false, false, () => (p.length = p.state.pos));
  } finally {
    p.length = length;
    p.state.labels = labels;
    if (options.function) p.prodParam.exit();
    p.scope.exit();
  }
}

export function createReader(p: Parser, plugin: Plugin, parts: object[]): Reader {
  let params: t.Identifier[] = [];
  const part = <T extends object>(read: () => T): T => {
    const node = withTokens(p, read);
    parts.push(node);
    return node;
  };
  const name = (): t.Identifier => part(() => withoutNextToken(p, () => p.parseIdentifier()));

  return {
    peek: (count = 1) => p.input.slice(p.state.pos, p.state.pos + count),
    read(what = 1) {
      const { input, state } = p;
      const length = typeof what === "number" ? what : sticky(what, input, state.pos)?.length;
      const fits = length !== undefined && length >= 0 && state.pos + length <= input.length;
      return fits ? readText(p, length) : undefined;
    },
    skipSpace: () => p.skipSpace(),
    accept: (text) => accept(p, text),
    name,
    nameWithOptions() {
      const result: NameWithOptions = { name: name(), is: [], extends: [], with: [] };
      const clauses = ["is", "extends", "with"] as const;
      for (let clause; (clause = clauses.find((word) => accept(p, word)));) {
        do result[clause].push(part(() => p.parseExprSubscripts()));
        while (accept(p, ","));
      }
      return result;
    },
    signature: () =>
      part((): Signature => {
        p.scope.enter(ScopeFlag.function);
        const signature = inHead(p, () => parseSignature(p, false, true));
        p.scope.exit();
        checkSignature(p, signature, {});
        params = signature.parameters.flatMap(namesBoundBy);
        return signature;
      }),
    expression: () => part(() => p.parseMaybeAssignAllowIn()),
    block: (options = {}) => part(() => readBlock(p, plugin, options, params)),
    tokens: () => withTokens(p, () => readStatementTokens(p)),
  };
}
