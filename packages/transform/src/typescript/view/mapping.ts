/** A finished view, and the way back from its positions to the user's. */
import { flatten, HIDDEN, type Code, type Origin, type Piece } from "./code.ts";
import { sliceOf, sourceIndex, type Patched } from "./recover.ts";

export interface Span extends Origin {
  viewStart: number;
  viewEnd: number;
}

export interface Place {
  start: number;
  end: number;
}

export interface ViewError extends Place {
  message: string;
}

export interface TypeView {
  source: string;
  text: string;
  /** In the order of the view, and with no overlap there. */
  spans: Span[];
  /** What funq's parser has against the source. */
  errors: ViewError[];
  /** What its analysis has against a source that parses. */
  mistakes: ViewError[];
  warnings: ViewError[];
  /** Whether the view has TypeScript's syntax though the file is JavaScript. */
  isTypedJavaScript: boolean;
}

/** The code under which TypeScript's tools show funq's own errors. */
export const ERROR_CODE = 90001;

/** A piece of the patched text as pieces of the source. */
function unpatched(piece: Piece, patched: Patched): (string | Piece)[] {
  if (piece.kind !== "copy") {
    const start = sourceIndex(patched, piece.start);
    return [{ ...piece, start, end: Math.max(start, sourceIndex(patched, piece.end)) }];
  }
  return sliceOf(patched, piece.start, piece.end).map((part) =>
    typeof part === "string" ? part : { ...piece, ...part },
  );
}

export function assemble(code: Code, patched?: Patched): Pick<TypeView, "text" | "spans"> {
  let parts = flatten(code);
  if (patched)
    parts = parts.flatMap((part) => (typeof part === "string" ? part : unpatched(part, patched)));
  const spans: Span[] = [];
  let text = "";
  for (const part of parts) {
    const viewStart = text.length;
    text += typeof part === "string" ? part : part.text;
    if (typeof part === "string" || !part.text) continue;
    const { start, end, kind, quiet, link } = part;
    spans.push({ start, end, kind, quiet, link, viewStart, viewEnd: text.length });
  }
  return { text, spans };
}

/** The last span that starts at or before a position of the view. */
function spanBefore({ spans }: TypeView, position: number): Span | undefined {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((spans[middle] as Span).viewStart <= position) low = middle + 1;
    else high = middle;
  }
  return spans[low - 1];
}

/** "… can only be used in TypeScript files." The checker reads such syntax all the same. */
const isTypeScriptOnly = (code: number): boolean => (code >= 8002 && code <= 8017) || code === 8037;

/** Where a diagnostic belongs in the source. Undefined if it is about the view alone. */
export function placeOf(view: TypeView, { start, end }: Place, code: number): Place | undefined {
  if (view.isTypedJavaScript && isTypeScriptOnly(code)) return undefined;
  const first = spanBefore(view, start);
  if (!first || start >= first.viewEnd || first.quiet === true || first.quiet?.includes(code)) {
    return undefined;
  }
  const last = spanBefore(view, Math.max(start, end - 1)) ?? first;
  const from = first.kind === "copy" ? first.start + start - first.viewStart : first.start;
  const to =
    last.kind === "copy" ? Math.min(last.start + end - last.viewStart, last.end) : last.end;
  return { start: from, end: to >= from ? to : first.end };
}

/** A message without the endings of the view's own names. */
export function userMessage(message: string): string {
  return message.replace(new RegExp(`(?<=\\w)${HIDDEN}\\w*`, "g"), "");
}
