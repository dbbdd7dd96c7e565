/** A template literal type, as a RegExp. */
import { alternatives, expand, isUpperBound, literal, unionOf, type StaticType } from "./model.ts";
import { literalKeys } from "./shapes.ts";

const ANY_TEXT = "[^]*";

const PRIMITIVES: Partial<Record<string, string>> = {
  string: ANY_TEXT,
  number: String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`,
  bigint: String.raw`-?\d+`,
  boolean: "true|false",
  null: "null",
  undefined: "undefined",
};

function escape(text: string): string {
  return text
    .replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")
    .replace(/[^ -~]/g, (char) => "\\u" + char.charCodeAt(0).toString(16).padStart(4, "0"));
}

function sourceOf(type: StaticType): string | undefined {
  if (type.kind === "literal") return escape(String(type.value));
  if (type.kind === "primitive") return PRIMITIVES[type.name];
  if (type.kind === "pattern") return type.source.slice(1, -1);
  if (type.kind === "int") return PRIMITIVES.bigint;
  return type.kind === "any" ? ANY_TEXT : undefined;
}

function isAnyText(type: StaticType | undefined): boolean {
  return !!type && sourceOf(expand(type)) === ANY_TEXT;
}

export function templateType(
  texts: string[],
  holes: StaticType[],
  text: string,
): StaticType | undefined {
  let source = escape(texts[0] ?? "");
  for (const [index, hole] of holes.entries()) {
    const after = escape(texts[index + 1] ?? "");
    const choices = alternatives(hole).map(sourceOf);
    if (choices.includes(undefined)) return undefined;
    // Between two free holes the first occurrence will do, and trying no other keeps matching linear.
    source +=
      isAnyText(hole) && isAnyText(holes[index + 1])
        ? `${after && `(?:(?!${after})[^])*`}${after}`
        : `(?:${choices.join("|")})${after}`;
  }
  return {
    kind: "pattern",
    source: `^${source}$`,
    flags: "",
    literal: false,
    template: { texts, holes },
    text,
  };
}

const MOST_LITERALS = 256;

/** The same as a union of strings, if it has few enough. */
export function templateLiterals(texts: string[], holes: StaticType[]): StaticType | undefined {
  let made = [texts[0] ?? ""];
  for (const [index, hole] of holes.entries()) {
    const choices = isUpperBound(hole) ? undefined : literalKeys(hole);
    if (!choices || made.length * choices.length > MOST_LITERALS) return undefined;
    made = made.flatMap((start) => choices.map((each) => start + each + texts[index + 1]));
  }
  return unionOf([...new Set(made)].map(literal));
}

/** What each hole takes of a string, as TypeScript has it: the least, and one character if no text follows. */
export function splitByTemplate(value: string, texts: string[]): string[] | undefined {
  const [first = "", last = ""] = [texts[0], texts.at(-1)];
  if (
    value.length < first.length + last.length ||
    !value.startsWith(first) ||
    !value.endsWith(last)
  )
    return undefined;
  let rest = value.slice(first.length, value.length - last.length);
  const pieces: string[] = [];
  for (const text of texts.slice(1, -1)) {
    const end = text ? rest.indexOf(text) : rest ? 1 : -1;
    if (end < 0) return undefined;
    pieces.push(rest.slice(0, end));
    rest = rest.slice(end + text.length);
  }
  return [...pieces, rest];
}
