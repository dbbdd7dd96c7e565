/**
 * An import and a `quote` declaration also hold before the place where they stand, so the parser
 * looks ahead for them. What it finds may lie in a string or a comment: these are only guesses,
 * and a file that leans on one is read again, with what the first pass really met.
 */
import type * as t from "@babel/types";
import { ScopeFlag } from "../babel/internals.ts";
import { isCompileError, type CompileError } from "../errors/compile-error.ts";
import { escapeForRegExp, WORD } from "../names.ts";
import { lookAhead, type Parser } from "../syntax/context.ts";
import { moveTo } from "../syntax/cursor.ts";
import { parseHeadParts, quoteKindIn } from "../syntax/head.ts";
import type { Hoisted } from "../syntax/words.ts";
import { readImport } from "./esm.ts";

const IMPORT = /(?<![\w$.])import(?=\s*[{"'/]|\s+[^\s(.])/g;

/** Reads from `index` and goes back there. Indexes must come in order. */
function readAt<T>(scout: Parser, index: number, read: () => T): T | undefined {
  moveTo(scout, index);
  return lookAhead(scout, () => {
    scout.state.lastTokEndLoc = scout.state.curPosition();
    scout.nextToken();
    scout.scope.enter(ScopeFlag.function);
    const result = read();
    scout.scope.exit();
    return result;
  });
}

/** Also gives the first import that is wrong, which may be why the text before it cannot be read. */
export function foreseeImports(scout: Parser): { guesses: Hoisted[]; fault?: CompileError } {
  const guesses: Hoisted[] = [];
  let fault: CompileError | undefined;
  for (const { index: start, 0: word } of scout.input.matchAll(IMPORT)) {
    readAt(scout, start + word.length, () => {
      try {
        const node = scout.parseImport(scout.startNodeAt<t.Node>(scout.state.lastTokEndLoc));
        const switches = node.type === "ImportDeclaration" ? readImport(scout, node) : undefined;
        for (const [name, meaning] of switches?.meanings ?? []) {
          guesses.push({ name, meaning, start });
        }
      } catch (error) {
        if (isCompileError(error)) fault ??= error;
        throw error;
      }
    });
  }
  return { guesses, fault };
}

/** Guesses the operators that are declared with `word`, the file's name for `quote`. */
export function foreseeQuotes(p: Parser, word: string): void {
  const pattern = String.raw`(?<![\w$.])${escapeForRegExp(word)}(?:[ \t]+|[ \t]*\*[ \t]*)(${WORD})(?=\s*(?:[(<{:]|is\s))`;
  let scout: Parser | undefined;
  for (const { index: start, 0: text, 1: name = "" } of p.input.matchAll(
    new RegExp(pattern, "gu"),
  )) {
    const reader = (scout ??= p.scout());
    const head = readAt(reader, start + text.length, () => parseHeadParts(reader, true));
    const meaning = {
      kind: "quote",
      quote: quoteKindIn(head?.traits ?? []),
      builtin: null,
    } as const;
    p.funq.words.guess({ name, meaning, start });
  }
}
