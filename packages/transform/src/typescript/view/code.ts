/** The text of a view, as a tree of pieces that each know where they came from. */

export interface Range {
  start?: number | null;
  end?: number | null;
}

export interface Origin {
  start: number;
  end: number;
  /** A `copy` is the user's text, an `alias` another name for it, a `standIn` only takes errors. */
  kind: "copy" | "alias" | "standIn";
  /** The diagnostics that the view itself causes here: all, or those with these codes. */
  quiet?: true | readonly number[];
  /** Names with the same link are one to the user, though the checker sees several. */
  link?: number;
}

export interface Piece extends Origin {
  text: string;
}

/** A bare string has no place in the source, so nothing that is found in it is reported. */
export type Code = string | Piece | false | null | undefined | readonly Code[];

/** An expression that fits anywhere. */
export const ANYTHING = "(null as any)";

/** Ends every name that the view makes up, and that users are not to see. */
export const HIDDEN = "__funq";

export const startOf = (range: Range): number => range.start ?? 0;
export const endOf = (range: Range): number => range.end ?? 0;

export function standIn(text: string, range: Range): Piece {
  return { text, start: startOf(range), end: endOf(range), kind: "standIn" };
}

export function alias(text: string, range: Range): Piece {
  return { ...standIn(text, range), kind: "alias" };
}

export function flatten(code: Code, into: (string | Piece)[] = []): (string | Piece)[] {
  if (Array.isArray(code)) for (const part of code as readonly Code[]) flatten(part, into);
  else if (code) into.push(code as string | Piece);
  return into;
}

/** For a second use of the same code, which must not be reported on twice. */
export function textOf(code: Code): string {
  let text = "";
  for (const part of flatten(code)) text += typeof part === "string" ? part : part.text;
  return text;
}

export function marked(code: Code, marks: Pick<Origin, "quiet" | "link">): Code {
  return flatten(code).map((part) => (typeof part === "string" ? part : { ...part, ...marks }));
}

export function joined(parts: readonly Code[], separator: string): Code {
  return parts.map((part, index) => (index > 0 ? [separator, part] : part));
}

/** The text of a union of types. */
export function unionOf(types: readonly string[]): string {
  const distinct = [...new Set(types)];
  if (distinct.length < 2) return distinct[0] ?? "never";
  return distinct.map((type) => textOf(operand(type))).join(" | ");
}

/** A type that can stand beside `|`. Parentheses show in hovers, so they are used sparingly. */
export function operand(type: Code): Code {
  return /=>|\bextends\b/.test(textOf(type)) ? ["(", type, ")"] : type;
}
