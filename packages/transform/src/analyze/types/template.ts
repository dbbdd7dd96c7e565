/** A template literal type, as a RegExp. */
import { alternatives, expand, type StaticType } from "./model.ts";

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
  return { kind: "pattern", source: `^${source}$`, flags: "", literal: false, text };
}
