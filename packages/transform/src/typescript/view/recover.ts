/**
 * Parses text that is being typed. Babel stops at the first unexpected token, so the text is patched
 * near that place until it parses, and the rest of the file keeps its view.
 */
import { isCompileError, type CompileError, type FunqFile } from "@funq/parser";
import { textOf, type Piece } from "./code.ts";
import { lineEnd, patchesNear, type Patch } from "./patches.ts";

/** The text that parsed: parts of the source, and bare strings that were put in. */
export type Patched = (string | Piece)[];

export interface Recovery {
  /** Undefined if no patch helped. */
  file: FunqFile | undefined;
  patched: Patched;
  /** With `loc.index` in the source. */
  errors: { error: CompileError; index: number }[];
}

/** Bounds the work on a file that no patch helps: so many characters are parsed at most. */
const BUDGET = 8_000_000;
const MOST_PATCHES = 12;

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

interface Attempt {
  patched: Patched;
  file?: FunqFile;
  error?: CompileError;
  /** How far into the source the parser got. */
  reach: number;
}

export function parseWithRecovery(
  source: string,
  parse: (text: string) => FunqFile,
  mayPatch: boolean,
): Recovery {
  let spent = 0;
  function attempt(patched: Patched): Attempt {
    spent += source.length;
    try {
      return { patched, file: parse(textOf(patched)), reach: Infinity };
    } catch (error) {
      if (!isCompileError(error)) throw error;
      return { patched, error, reach: sourceIndex(patched, error.loc.index ?? 0) };
    }
  }

  /** A patch has to get past the line, or it has only moved the error. */
  function mend({ patched, reach }: Attempt, index: number): [Attempt, Patch] | undefined {
    let best: [Attempt, Patch] | undefined;
    for (const patch of patchesNear(textOf(patched), index)) {
      const result = attempt(applied(patched, patch));
      if (result.reach > (best?.[0].reach ?? lineEnd(source, reach))) best = [result, patch];
      if (result.file || spent > BUDGET) break;
    }
    return best;
  }

  const errors: Recovery["errors"] = [];
  let current = attempt([{ text: source, start: 0, end: source.length, kind: "copy" }]);
  // Once code has been cut out, further errors may be the cut's doing.
  let isFaithful = true;
  for (let count = 0; current.error; count++) {
    const { error, patched, reach } = current;
    const mayGoOn = mayPatch && count < MOST_PATCHES && spent <= BUDGET;
    const mended = mayGoOn ? mend(current, error.loc.index ?? 0) : undefined;
    // What the parser tripped over on a later line is not what the user has to mend.
    const place = mended?.[1].isUnfinished ? sourceIndex(patched, mended[1].start - 1) : reach;
    if (isFaithful) errors.push({ error, index: lineEnd(source, place) < reach ? place : reach });
    if (!mended) break;
    isFaithful &&= mended[1].start === mended[1].end;
    current = mended[0];
  }
  return { file: current.file, patched: current.patched, errors };
}
