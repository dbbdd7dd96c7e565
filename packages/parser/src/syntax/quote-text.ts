/** The text of a quote: where each piece ends, and what its escapes mean. */

const PAIRS: Record<string, string> = { "(": ")", "[": "]", "{": "}", "<": ">" };
const SELF_CLOSING = "/|!#~%^@'\"";

export interface Delimiters {
  open: string;
  close: string;
}

export function delimitersOf(open: string): Delimiters | undefined {
  const close = PAIRS[open] ?? (open !== "" && SELF_CLOSING.includes(open) ? open : undefined);
  return close === undefined ? undefined : { open, close };
}

export interface Piece {
  /** The index of the closing delimiter, or of `${`. */
  end: number;
  /** How many opening delimiters are unmatched there; 0 at the end of the quote. */
  depth: number;
}

export function scanPiece(
  input: string,
  from: number,
  { open, close }: Delimiters,
  depth: number,
  interpolates: boolean,
): Piece | undefined {
  for (let end = from; end < input.length; end++) {
    const char = input[end];
    if (char === "\\") end++;
    else if (interpolates && char === "$" && input[end + 1] === "{") return { end, depth };
    else if (char === close) {
      if (--depth === 0) return { end, depth };
    } else if (char === open) depth++;
  }
  return undefined;
}

/** Only a backslash and the delimiters can be escaped. */
export function cookPlain(raw: string, { open, close }: Delimiters): string {
  return raw.replace(/\\([^])/g, (escape, char: string) =>
    char === "\\" || char === open || char === close ? char : escape,
  );
}

const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|(0(?!\d)|[^xu\d])|[^])/g;
const LETTERS: Record<string, string> = {
  ...{ n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v", 0: "\0" },
  ...{ "\n": "", "\u2028": "", "\u2029": "" },
};

function escaped([, byte, unit, point, char]: RegExpMatchArray): string | undefined {
  if (char !== undefined) return LETTERS[char] ?? char;
  const code = parseInt(byte ?? unit ?? point ?? "", 16);
  return code <= 0x10ffff ? String.fromCodePoint(code) : undefined;
}

/** Reads a template literal's escapes; gives null if one of them is not valid. */
export function cookTemplate(raw: string): string | null {
  let cooked = "";
  let from = 0;
  for (const match of raw.matchAll(ESCAPE)) {
    const text = escaped(match);
    if (text === undefined) return null;
    cooked += raw.slice(from, match.index) + text;
    from = match.index + match[0].length;
  }
  return cooked + raw.slice(from);
}

export function findInvalidEscape(text: string): RegExpExecArray | undefined {
  return [...text.matchAll(ESCAPE)].find((match) => escaped(match) === undefined);
}

/** With the `u` flag, a RegExp refuses a backslash before a character that needs none. */
export function patternSource(raw: string, { open, close }: Delimiters): string {
  return raw.replace(/\\([^])/g, (escape, char: string) =>
    (char === open || char === close) && /[<>!#~%@'"]/.test(char) ? char : escape,
  );
}
