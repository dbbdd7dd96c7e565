/** Joins text to a pattern, so that it matches literally and the syntax on its two sides stays apart. */

/** Without the escapes that would pass for syntax when only the end of the source is looked at. */
const settled = (source: string): string => source.replace(/\\[\\(&-]/g, "..");

/** An escape that a letter or a digit would carry on. */
const OPEN_ESCAPE = /\\(?:\d+|x[\da-fA-F]?|u[\da-fA-F]{0,3}|[ck])$/;

function hex(char: string): string {
  return "\\x" + char.charCodeAt(0).toString(16);
}

/** `source` is the pattern so far, and `next` the piece that follows. A count, as in `a{${n}}`, stays one. */
export function withText(source: string, text: string, next: string): string {
  const before = settled(source);
  const needsGroup =
    text === "" ||
    /^[*+?{]/.test(next) ||
    OPEN_ESCAPE.test(before) ||
    before.endsWith("(?") ||
    (before.endsWith("(?<") && /^[=!]/.test(text));
  const escaped = text.replace(/[$()*+./?[-^{-}]/g, "\\$&");
  return source + (needsGroup ? `(?:${escaped})` : escaped);
}

/** The same inside `[…]`; it gives the pattern so far, and the piece to follow. */
export function withMembers(
  source: string,
  text: string,
  next: string,
  nests: boolean,
): [source: string, next: string] {
  const before = settled(source);
  const members = text.replace(/[!-/:-@[-^`{-~]/g, hex);
  // With the flag `v`, these operators take a class on each side.
  const isOperand = nests && (/(?:--|&&)$/.test(before) || /^(?:--|&&)/.test(next));
  if (isOperand) return [`${source}[${members}]`, next];
  const isOpen = OPEN_ESCAPE.test(before);
  if (text !== "") return [source + (isOpen ? members.replace(/^\w/, hex) : members), next];
  // No empty member can stand between the sides, so what could join them is escaped.
  return [
    before.endsWith("-") ? source.slice(0, -1) + hex("-") : source,
    next.replace(isOpen ? /^[\w^-]/ : /^[!-/:-@^`~]/, hex),
  ];
}
