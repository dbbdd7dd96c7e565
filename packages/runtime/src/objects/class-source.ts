/** What `mix` must know about a class, and the language tells only through its source text. */
import { nativeSource } from "../types/instance.ts";

/** White space or a comment; or else, captured, a string, a word or one other character. */
const TOKEN =
  /\s+|\/\/.*|\/\*[^]*?\*\/|("(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'|#?[\w$\x80-\uffff]+|[^])/;
const REGEXP = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*]|[^/\\\n[])+\//;

/** The helpers of Babel, SWC and esbuild that put a private member on `this`. */
const COMPILED_PRIVATE = /\b(?:_class_?private\w+init(?:Spec)?|__privateAdd)\d*\(_?this/i;

export function isClassSyntax(Class: object): boolean {
  return Function.prototype.toString.call(Class).startsWith("class");
}

export function isBuiltIn(Class: object): boolean {
  return nativeSource(Class) !== undefined;
}

/** The words and punctuation of the source, without its comments and the text of its literals. */
export function* tokensOf(source: string): Generator<string> {
  const token = new RegExp(TOKEN, "y");
  const regexp = new RegExp(REGEXP, "y");
  const templateText = /(?:\\[^]|\$(?!{)|[^`\\$])*(?:`|\${)/y;
  const braces: string[] = [];
  let previous = "";
  const skip = (pattern: RegExp, from: number): string | undefined => {
    pattern.lastIndex = from;
    const text = pattern.exec(source)?.[0];
    if (text) token.lastIndex = pattern.lastIndex;
    return text;
  };
  for (let match; (match = token.exec(source));) {
    let text = match[1];
    if (text === undefined) continue;
    if (text === "{") braces.push(text);
    if (text === "`" || (text === "}" && braces.pop() === "${")) {
      text = skip(templateText, token.lastIndex)?.endsWith("`") ? "`" : "${";
      if (text === "${") braces.push(text);
    } else if (text === "/" && /^(?:return|case|typeof|\${|[^\w$)\]}"'`])$/.test(previous)) {
      if (skip(regexp, match.index)) text = "`";
    }
    yield (previous = text);
  }
}

/** The name of a private member of the class's instances, if it has one. */
export function privateMemberOf(Class: object): string | undefined {
  const source = Function.prototype.toString.call(Class);
  if (COMPILED_PRIVATE.test(source)) return "#private";
  if (!source.includes("#")) return undefined;
  const tokens = [...tokensOf(source)];
  let depth = 0;
  return tokens.find((text, index) => {
    depth += "({[".includes(text) ? 1 : ")}]".includes(text) ? -1 : 0;
    if (depth !== 1 || !/^#./.test(text) || tokens[index + 1] === "in") return false;
    let before = index - 1;
    while (/^(?:get|set|async|accessor|\*)$/.test(tokens[before] as string)) before--;
    return tokens[before] !== "static" && tokens[before] !== ".";
  });
}
