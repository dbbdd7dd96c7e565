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

/** Each false lead may be followed to the end of the file, so only so many are. */
const FALSE_LEADS = 200;

/** Tries `read` after each match, and gives what it returns; undefined where the text does not fit. */
function readAfterEach<T>(
  p: Parser,
  pattern: RegExp,
  read: (scout: Parser, start: number) => T,
): [RegExpExecArray, T | undefined][] {
  const results: [RegExpExecArray, T | undefined][] = [];
  let scout: Parser | undefined;
  let [reached, failures] = [0, 0];
  for (const match of p.input.matchAll(pattern)) {
    if (match.index < reached) continue;
    const reader = (scout ??= p.scout());
    moveTo(reader, match.index + match[0].length);
    const { value: result } = lookAhead(reader, () => {
      reader.state.lastTokEndLoc = reader.state.curPosition();
      reader.nextToken();
      reader.scope.enter(ScopeFlag.function);
      const value = read(reader, match.index);
      reader.scope.exit();
      reached = reader.state.start;
      return value;
    });
    results.push([match, result]);
    if (result === undefined && ++failures === FALSE_LEADS) break;
  }
  return results;
}

/** Also gives the first import that is wrong, which may be why the text before it cannot be read. */
export function prescanImports(p: Parser): { guesses: Hoisted[]; fault?: CompileError } {
  let fault: CompileError | undefined;
  const results = readAfterEach(p, IMPORT, (scout, start) => {
    try {
      const node = scout.parseImport(scout.startNodeAt<t.Node>(scout.state.lastTokEndLoc));
      const switches = node.type === "ImportDeclaration" ? readImport(scout, node) : undefined;
      return [...(switches?.meanings ?? [])].map(([name, meaning]) => ({ name, meaning, start }));
    } catch (error) {
      if (isCompileError(error)) fault ??= error;
      throw error;
    }
  });
  return { guesses: results.flatMap(([, guesses = []]) => guesses), fault };
}

/** Guesses the operators that are declared with `word`, the file's name for `quote`. */
export function prescanQuotes(p: Parser, word: string): void {
  if (p.funq.quoteWords.has(word)) return;
  p.funq.quoteWords.add(word);
  const keyword = String.raw`(?<![\w$.])${escapeForRegExp(word)}(?:[ \t]*\*[ \t]*|[ \t]+)`;
  const pattern = new RegExp(String.raw`${keyword}(${WORD})(?=\s*(?:[(<{:]|is\s))`, "gu");
  const heads = readAfterEach(p, pattern, (scout) => parseHeadParts(scout, true));
  for (const [{ index: start, 1: name = "" }, head] of heads) {
    const quote = quoteKindIn(head?.traits ?? []);
    p.funq.words.guess({ name, meaning: { kind: "quote", quote, builtin: null }, start });
  }
}
