/** A template literal type, as a RegExp. */
import {
  alternatives,
  expand,
  isPrimitive,
  isUpperBound,
  literal,
  primitive,
  primitiveOf,
  unionOf,
  type OfKind,
  type StaticType,
} from "./model.ts";
import { keysIn, splitBoolean } from "./unions.ts";

type Template = NonNullable<OfKind<"pattern">["template"]>;

const ANY_TEXT = "[^]*";

const RADIX = String.raw`0(?:[xX][\da-fA-F]+|[oO][0-7]+|[bB][01]+)`;
const DECIMAL = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;

const PRIMITIVES: Partial<Record<string, string>> = {
  string: ANY_TEXT,
  // TypeScript takes whatever `+text` makes a number of.
  number: String.raw`\s*(?:${DECIMAL}|${RADIX})\s*|\s+`,
  bigint: String.raw`-?(?:\d+|${RADIX})`,
  boolean: "true|false",
  null: "null",
  undefined: "undefined",
};

/** Without "types": "all", a file's own templates take numbers only as people write them. */
const DECIMALS = { ...PRIMITIVES, number: DECIMAL, bigint: String.raw`-?\d+` };

/** What a hole takes if another follows at once. */
const ONE_CHARACTER: Partial<Record<string, string>> = {
  number: String.raw`[\d\s]`,
  bigint: String.raw`\d`,
};
const IN_A_NUMBER = /^[\d\s+.a-fox-]/i;

function escape(text: string): string {
  return text
    .replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")
    .replace(/[^ -~]/g, (char) => "\\u" + char.charCodeAt(0).toString(16).padStart(4, "0"));
}

function sourceOf(type: StaticType, primitives = PRIMITIVES): string | undefined {
  if (type.kind === "literal") return escape(String(type.value));
  if (type.kind === "primitive") return primitives[type.name];
  if (type.kind === "pattern") {
    // The groups of an exact source would get other numbers inside another.
    const { source, template } = type;
    const loose =
      template && source.includes("(?=") && templateType(template.texts, template.holes, "");
    return (loose ? loose.source : source).slice(1, -1);
  }
  if (type.kind === "int") return String.raw`-?\d+`;
  return type.kind === "any" ? ANY_TEXT : undefined;
}

function isAnyText(type: StaticType | undefined): boolean {
  return !!type && sourceOf(expand(type)) === ANY_TEXT;
}

function patternOf(source: string, template: Template, text: string): OfKind<"pattern"> {
  return { kind: "pattern", source: `^${source}$`, flags: "", literal: false, template, text };
}

/** It takes a string that can be split among the holes in any way. */
export function templateType(
  texts: string[],
  holes: StaticType[],
  text: string,
  onlyDecimals = false,
): OfKind<"pattern"> | undefined {
  let source = escape(texts[0] ?? "");
  for (const [index, hole] of holes.entries()) {
    const after = escape(texts[index + 1] ?? "");
    const choices = alternatives(hole).map((each) =>
      sourceOf(each, onlyDecimals ? DECIMALS : PRIMITIVES),
    );
    if (choices.includes(undefined)) return undefined;
    // Between two free holes the first occurrence will do, and trying no other keeps matching linear.
    source +=
      isAnyText(hole) && isAnyText(holes[index + 1])
        ? `${after && `(?:(?!${after})[^])*`}${after}`
        : `(?:${choices.join("|")})${after}`;
  }
  return patternOf(source, { texts, holes }, text);
}

/** Of a template whose holes are no unions. It splits a string as `splitByTemplate` does. */
function exactSource({ texts, holes }: Template): string {
  let groups = 0;
  const sources = holes.map((hole, at) => {
    const next = texts[at + 1] ?? "";
    const [own, after] = [`(?:${sourceOf(hole)})`, escape(next)];
    if (at === holes.length - 1) return own + after;
    if (!next) return ONE_CHARACTER[primitiveOf(hole) ?? ""] ?? "[^]";
    const upToText = `(?:(?!${after})[^])*`;
    if (isAnyText(hole)) return upToText + after;
    if (!IN_A_NUMBER.test(next)) return own + after;
    return `(?=${upToText}(${after}[^]*))${own}(?=\\${++groups}$)${after}`;
  });
  return escape(texts[0] ?? "") + sources.join("");
}

function asTemplate(type: StaticType): Template | undefined {
  if (type.kind === "pattern") return type.template;
  if (type.kind === "literal") return { texts: [String(type.value)], holes: [] };
  if (type.kind === "primitive" && /^(null|undefined)$/.test(type.name))
    return { texts: [type.name], holes: [] };
  const isHole = type.kind === "any" || (type.kind === "primitive" && type.name !== "symbol");
  return isHole ? { texts: ["", ""], holes: [type] } : undefined;
}

function joined(start: Template, { texts, holes }: Template, end: string): Template {
  const all = [...start.texts.slice(0, -1), `${start.texts.at(-1)}${texts[0]}`, ...texts.slice(1)];
  return { texts: all.with(-1, all.at(-1) + end), holes: [...start.holes, ...holes] };
}

function typeOfTemplate(template: Template, text: string): StaticType {
  const { texts, holes } = template;
  if (holes.length === 0) return literal(texts.join(""));
  if (texts.join("") === "" && holes.every((each) => isPrimitive(each, "string")))
    return primitive("string");
  return patternOf(exactSource(template), template, text);
}

const MOST_TEMPLATES = 256;

/** With the unions in its holes multiplied out, as TypeScript has it. Undefined if that makes too many. */
export function exactTemplate(
  texts: string[],
  holes: StaticType[],
  text: string,
): StaticType | undefined {
  let made: Template[] = [{ texts: [texts[0] ?? ""], holes: [] }];
  for (const [index, hole] of holes.entries()) {
    if (isUpperBound(hole) && !("infers" in hole)) return undefined;
    const choices = keysIn(hole).flatMap(splitBoolean).map(asTemplate);
    if (!choices.every((each) => !!each) || made.length * choices.length > MOST_TEMPLATES)
      return undefined;
    made = made.flatMap((start) =>
      choices.map((each) => joined(start, each, texts[index + 1] ?? "")),
    );
  }
  const spelled = (each: Template): string =>
    `\`${each.texts.reduce((start, next, at) => `${start}\${${each.holes[at - 1]?.text}}${next}`)}\``;
  const unique = new Map(made.map((each) => [JSON.stringify(each.texts) + spelled(each), each]));
  return unionOf(
    [...unique.values()].map((each) =>
      typeOfTemplate(each, made.length > 1 ? spelled(each) : text),
    ),
  );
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
