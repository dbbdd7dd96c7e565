/** Guesses at what is missing from, or too much in, text that does not parse. */

export interface Patch {
  start: number;
  end: number;
  text: string;
  /** Whether it completes a line whose typing has visibly stopped short. */
  isUnfinished?: boolean;
}

/** What may be missing: a name or a value, closing brackets, a body. The likeliest go first. */
const ENDINGS = [
  ...[" _", "){}", " _){}", " {}", ")", " _)", " _(){}", "}", "]", ",", "}}", " _}"],
  ...["]){}", "}){}", ">){}", " _>){}", ")){}", "){"],
];

/** How many lines before an error are looked at, and at how many of them endings are tried. */
const REACH = 60;
const SUSPECTS = 3;

export const lineEnd = (text: string, index: number): number => `${text}\n`.indexOf("\n", index);

interface Line {
  start: number;
  /** Spaces that were typed at the end count, since the cursor is after them. */
  end: number;
  text: string;
}

/** The lines with code, from the one at `index` backwards. */
function linesBefore(source: string, index: number): Line[] {
  const lines: Line[] = [];
  for (let end = lineEnd(source, index); end > 0 && lines.length < REACH;) {
    const start = source.lastIndexOf("\n", end - 1) + 1;
    const text = source.slice(start, end).replace(/\s\/\/.*|\r$/, "");
    if (!/^\s*($|\/[/*]|\*\s|\*\/?$)/.test(text))
      lines.push({ start, end: start + text.length, text });
    end = start - 1;
  }
  return lines;
}

/** A line that asks for more, where the next is not indented to give it. */
function stopsShort({ text }: Line, next: Line | undefined): boolean {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const asks = count(/[([{]/g) > count(/[)\]}]/g) || /([.:=|&]|\b(where|is|of))\s*$/.test(text);
  if (!asks || !next) return asks;
  const indent = (line: string): number => line.search(/\S/);
  const step = indent(next.text) - indent(text);
  return step < 0 || (step === 0 && !/^\s*[)\]}]/.test(next.text));
}

export function* patchesNear(source: string, index: number): Generator<Patch> {
  const lines = linesBefore(source, index);
  const [here, previous] = lines;
  const unfinished = lines
    .filter((line, at) => stopsShort(line, lines[at - 1]) && (at > 0 || line.end <= index))
    .slice(0, SUSPECTS);
  const before = source.slice(0, index).trimEnd().length;
  const places = [...unfinished.map(({ end }) => end), before, here?.end ?? 0, previous?.end ?? 0];
  for (const at of new Set(places)) {
    const isUnfinished = unfinished.some(({ end }) => end === at);
    const needsSpace = /[\w$]/.test(source.charAt(at - 1));
    for (const ending of ENDINGS) {
      yield { start: at, end: at, text: needsSpace ? ending : ending.trim(), isUnfinished };
    }
  }
  const token = /^([\w$]+|\S)?/.exec(source.slice(index))?.[0] ?? "";
  if (token) yield { start: index, end: index + token.length, text: "" };
  for (const { start, end } of new Set([...unfinished, ...lines.slice(0, SUSPECTS)])) {
    for (const text of ["", "{", "_() {", "}"]) yield { start, end, text };
  }
}
