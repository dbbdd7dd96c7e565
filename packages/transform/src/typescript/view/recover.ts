/**
 * Parses text that is being typed. Babel stops at the first unexpected token, so the text is patched
 * near that place until it parses, and the rest of the file keeps its view.
 */
import { isCompileError, type CompileError, type FunqFile } from "@funq/parser";
import { textOf, type Piece } from "./code.ts";

/** The text that parsed: parts of the source, and bare strings that were put in. */
export type Patched = (string | Piece)[];

export interface Recovery {
  /** Undefined if no patch helped. */
  file: FunqFile | undefined;
  patched: Patched;
  /** With `loc.index` in the source. */
  errors: { error: CompileError; index: number }[];
}

interface Patch {
  start: number;
  end: number;
  text: string;
}

const MOST_PATCHES = 12;
const LINES_BACK = 3;

/** What may be missing: a name or a value, closing brackets, a body. The likeliest go first. */
const ENDINGS = [
  " _",
  ")",
  " _)",
  " {}",
  "){}",
  " _){}",
  " _(){}",
  "}",
  "]",
  "]){}",
  "}){}",
  ">){}",
  ")){}",
  "){",
  ",",
];

export function sliceOf(patched: Patched, from: number, to: number): Patched {
  let offset = 0;
  return patched.flatMap((part): Patched => {
    const whole = textOf(part);
    const [first, last] = [Math.max(from - offset, 0), Math.min(to - offset, whole.length)];
    offset += whole.length;
    if (first >= last) return [];
    const text = whole.slice(first, last);
    if (typeof part === "string") return [text];
    return [{ ...part, text, start: part.start + first, end: part.start + last }];
  });
}

function applied(patched: Patched, { start, end, text }: Patch): Patched {
  return [...sliceOf(patched, 0, start), text, ...sliceOf(patched, end, Infinity)];
}

/** Where a position of the patched text is in the source. */
export function sourceIndex(patched: Patched, index: number): number {
  let [offset, last] = [0, 0];
  for (const part of patched) {
    const { length } = textOf(part);
    if (typeof part !== "string") {
      if (index < offset + length) return part.start + Math.max(index - offset, 0);
      last = part.end;
    } else if (index < offset + length) return last;
    offset += length;
  }
  return last;
}

/** The error is often found a line or two after the place where the typing stopped. */
function* patchesNear(text: string, index: number): Generator<Patch> {
  const lineStart = (at: number): number => (at > 0 ? text.lastIndexOf("\n", at - 1) + 1 : 0);
  const trimmed = (at: number): number => text.slice(0, at).trimEnd().length;
  const lineEnd = (text + "\n").indexOf("\n", index);
  const ends = [trimmed(lineEnd)];
  while (ends.length <= LINES_BACK) ends.push(trimmed(lineStart(ends.at(-1) ?? 0)));
  // The spaces that the user has typed stay before the patch, where the cursor is.
  const afterSpaces = (at: number): number => at + text.slice(at).search(/[^ \t]|$/);
  const [here, previous, ...earlier] = ends;
  for (const at of new Set(
    [trimmed(index), previous ?? 0, here ?? 0, ...earlier].map(afterSpaces),
  )) {
    const needsSpace = /[\w$]/.test(text.charAt(at - 1));
    for (const each of ENDINGS) yield { start: at, end: at, text: needsSpace ? each : each.trim() };
  }
  const word = /^([\w$]+|\S)?/.exec(text.slice(index))?.[0] ?? "";
  if (word) yield { start: index, end: index + word.length, text: "" };
  for (const end of ends) {
    const start = lineStart(end);
    for (const stub of ["", "{", "_() {", "}"]) yield { start, end, text: stub };
  }
}

export function parseWithRecovery(
  source: string,
  parse: (text: string) => FunqFile,
  mayPatch: boolean,
): Recovery {
  const attempt = (patched: Patched): { file?: FunqFile; error?: CompileError; index: number } => {
    try {
      return { file: parse(textOf(patched)), index: Infinity };
    } catch (error) {
      if (!isCompileError(error)) throw error;
      return { error, index: sourceIndex(patched, error.loc.index ?? 0) };
    }
  };
  const errors: Recovery["errors"] = [];
  let patched: Patched = [{ text: source, start: 0, end: source.length, kind: "copy" }];
  let outcome = attempt(patched);
  while (outcome.error && errors.length < MOST_PATCHES) {
    const { error, index } = outcome;
    errors.push({ error, index });
    if (!mayPatch) break;
    // A patch has to get past the line, or it has only moved the error.
    let best = { patched, outcome: { ...outcome, index: (source + "\n").indexOf("\n", index) } };
    for (const patch of patchesNear(textOf(patched), error.loc.index ?? 0)) {
      const candidate = applied(patched, patch);
      const result = attempt(candidate);
      if (result.index > best.outcome.index) best = { patched: candidate, outcome: result };
      if (result.file) break;
    }
    if (best.patched === patched) break;
    ({ patched, outcome } = best);
  }
  return { file: outcome.file, patched, errors };
}
