/** Finds the likely cause of an ordinary syntax error: a missing import, attribute or joined line. */
import type { Input } from "./create-parser.ts";
import { compileError, type CompileError } from "./errors/compile-error.ts";
import { hintFor } from "./hints.ts";
import { escapeForRegExp, WORD } from "./names.ts";
import { indexOf, read } from "./passes.ts";
import { positionAt } from "./positions.ts";
import { delimitersOf, scanPiece } from "./syntax/quote-text.ts";
import {
  BUILTIN_QUOTES,
  BUILTIN_WORDS,
  builtinEntry,
  isOneOf,
  KEYWORDS,
  type Entry,
  type Meaning,
} from "./vocabulary.ts";

/** How far before an error its cause is looked for, and how many suspects are tried. */
const REACH = 600;
const SUSPECTS = 3;

interface Suspect {
  name: string;
  start: number;
  end: number;
}

/** The words that start before an index or just after it, nearest first. */
function wordsBefore(source: string, index: number): Suspect[] {
  const from = Math.max(0, index - REACH);
  return [...source.slice(from, index + 40).matchAll(new RegExp(`(?<![\\w$.#])${WORD}`, "gu"))]
    .map(({ 0: name, index }) => ({ name, start: from + index, end: from + index + name.length }))
    .filter(({ start }) => start <= index + "async ".length)
    .reverse();
}

/** The entry that a word would have if it were imported, and the module that gives it. */
function offerFor({ project }: Input, name: string): [Entry, string] | undefined {
  if (isOneOf(BUILTIN_WORDS, name)) return [builtinEntry(name), "funq"];
  for (const [key, entries] of project.modules) {
    const entry = entries.get(name);
    if (entry) return [entry, key.replace(project.root.replaceAll("\\", "/"), ".")];
  }
  return undefined;
}

/** Whether reading the word as syntax gets the parser past the error. */
function explains(input: Input, { name, start }: Suspect, entry: Entry, index: number): boolean {
  const ambient = new Map([...input.project.ambient, [name, entry]]);
  const { parser, error } = read({ ...input, project: { ...input.project, ambient } });
  const use = parser.funq.words.root.uses?.get(name);
  if (!use || use.at.index < start) return false;
  return !error || indexOf(error) > index || error.code !== "syntax_invalid";
}

function missingImport(input: Input, words: Suspect[], index: number): CompileError | undefined {
  const tried = new Set<string>();
  for (const word of words) {
    const offer = offerFor(input, word.name);
    if (!offer || tried.has(word.name) || tried.size === SUSPECTS) continue;
    // In `multi fun f`, the first word is the one that is missing.
    if (/\bmulti\s+$/.test(input.source.slice(0, word.start).slice(-20))) continue;
    tried.add(word.name);
    if (explains(input, word, offer[0], index)) {
      const place = positionAt(input.source, word.start);
      return compileError("keyword_not_imported", place, word.name, offer[1]);
    }
  }
  return undefined;
}

function lineBreak(source: string, words: Suspect[], index: number): CompileError | undefined {
  const word = words.find(
    ({ name, start, end }) =>
      !isOneOf(BUILTIN_QUOTES, name) &&
      /(?:^|[\n;{=]|export|async)[ \t]*$/.test(source.slice(Math.max(0, start - 20), start)) &&
      /^[ \t]*\r?\n\s*[\w$(]+[^\n;]*$/.test(source.slice(end, Math.max(end, index + 1))),
  );
  return word && compileError("keyword_line_break", positionAt(source, word.start), word.name);
}

function undeclaredOperator(source: string, words: Suspect[], index: number): string | undefined {
  return words.find(({ name, end }) => {
    const delimiters = delimitersOf(source.charAt(end));
    // `f(a b)` is far more often a slip in a call, unless the name looks like an operator's.
    if (!delimiters || ("([<".includes(delimiters.open) && !name.startsWith("q"))) return false;
    const piece = scanPiece(source, end + 1, delimiters, 1, false);
    const imported = String.raw`\bimport\b[^;"']{0,2000}?(?<![\w$])${escapeForRegExp(name)}(?![\w$])[^;"']{0,2000}?\bfrom\b`;
    return piece && index <= piece.end + 2 && new RegExp(imported).test(source);
  })?.name;
}

/** In `q/2; const q = 6`, the quote breaks the parse before the declaration that explains it is reached. */
function laterCapture(
  source: string,
  operators: Suspect[],
  index: number,
): CompileError | undefined {
  for (const { name, start, end } of operators) {
    const delimiters = delimitersOf(source.charAt(end));
    if (!delimiters || start > index) continue;
    const piece = scanPiece(source, end + 1, delimiters, 1, false);
    if (piece ? source.slice(piece.end, index).includes("\n") : start !== index) continue;
    const declaration = String.raw`\b(?:const|let|var|function|class)\s+(?=${escapeForRegExp(name)}(?![\w$]))`;
    const found = new RegExp(declaration).exec(source.slice(end));
    if (!found) continue;
    const place = positionAt(source, end + found.index + found[0].length);
    return compileError("keyword_captured", place, name, positionAt(source, start).line, name);
  }
  return undefined;
}

/** `on` has the names that the whole file has switched on. Gives undefined if there is nothing to add. */
export function diagnose(
  input: Input,
  error: CompileError,
  on: ReadonlyMap<string, Meaning | null> = new Map(),
): CompileError | undefined {
  if (error.code !== "syntax_invalid" && error.code !== "quote_unterminated") return undefined;
  const { source } = input;
  const index = indexOf(error);
  const words = wordsBefore(source, index);
  const operators = words.filter(({ name }) => on.get(name)?.kind === "quote");
  const capture = laterCapture(source, operators, index);
  if (capture || error.code === "quote_unterminated") return capture;
  const keywords = words.filter(({ name }) => on.has(name));
  const others = words.filter(({ name }) => !on.has(name));
  const cause = lineBreak(source, keywords, index) ?? missingImport(input, others, index);
  if (cause) return cause;
  const operator = undeclaredOperator(source, others, index);
  const reason = error.reason.replace(/\.?$/, ".");
  if (operator) return compileError("quote_not_declared", error.loc, reason, operator);
  const hint = on.size > 0 ? hintFor(input, index) : undefined;
  return hint ? compileError("syntax_invalid", error.loc, `${reason} ${hint}`) : undefined;
}

const CONSTRUCT = new RegExp(
  String.raw`(?:^|[;{}=(,]|\b(?:export|default|async|static|return))[ \t]*(?:(?:${KEYWORDS.join("|")})(?:[ \t]*\*[ \t]*|[ \t]+)[\w$#]+[ \t]*(?:[(<{]|of\b|where\b)|(?:fun|method)[ \t]*\([^()\n]*\)[ \t]*\{|fun[ \t]*(?:<[^()\n]*>)?\([^()\n]*\)(?:[ \t]*:[^()\n=]*|[ \t]*)=>)`,
  "m",
);

/** A cheap test on the text: whether it is worth parsing a file to look for a missing import. */
export function mayLackImport(source: string): boolean {
  return CONSTRUCT.test(source);
}
