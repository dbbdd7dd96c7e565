/** Which fields a class will give its instances, as far as its source text tells. */
import { tokensOf } from "./class-source.ts";

type Tokens = readonly string[];

const LITERAL = /^(?:["'`\d[{]|(?:true|false|null|undefined)$)/;
const OPERATOR = /^(?:[?.[(|&=!<>*/%+-]|in|instanceof)$/;

/** The helpers of Babel, SWC and esbuild that define a field. */
const DEFINES_FIELD = /define_?property|publicField/i;

function nesting(token: string): number {
  return "({[".includes(token) ? 1 : ")}]".includes(token) ? -1 : 0;
}

/** The index after one token, or after the brackets that it opens. */
function skip(tokens: Tokens, at: number): number {
  let depth = 0;
  do depth += nesting(tokens[at++] ?? "}");
  while (depth > 0);
  return at;
}

/** False for a literal, which in a minified build may be `!0` or `void 0`. */
function mayBeFunction(tokens: Tokens, at: number): boolean {
  while (/^(?:[!-]|void)$/.test(tokens[at] ?? "")) at++;
  return !LITERAL.test(tokens[at] ?? "") || OPERATOR.test(tokens[skip(tokens, at)] ?? "");
}

function unquoted(token = ""): string {
  return token.replace(/^["'](.*).$/s, "$1");
}

/** Whether the name or `[…]` at `at` is given such a value. `isComputed` is the answer for `[expression]`. */
function assigns(tokens: Tokens, at: number, key: PropertyKey, isComputed: boolean): boolean {
  const end = skip(tokens, at);
  const written = tokens[at] === "[" ? tokens.slice(at + 1, end - 1) : undefined;
  const isPlain = !written || (written.length === 1 && /^["'\d]/.test(written[0] as string));
  if (!(isPlain ? unquoted(written?.[0] ?? tokens[at]) === String(key) : isComputed)) return false;
  const sign = /^(?:\?\?|\|\|)?=(?![=>])/.exec(tokens.slice(end, end + 4).join(""))?.[0];
  return !!sign && mayBeFunction(tokens, end + sign.length);
}

/** Whether the receiver at `at` stands in `define(this, "key", value)`. */
function defines(tokens: Tokens, at: number, key: PropertyKey): boolean {
  const [callee = "", open, , comma, name = "", secondComma] = tokens.slice(at - 2, at + 4);
  if (open !== "(" || comma !== ",") return false;
  if (!/^["']/.test(name)) return DEFINES_FIELD.test(callee);
  const isDescribed = callee === "defineProperty";
  return (
    unquoted(name) === key && secondComma === "," && (isDescribed || mayBeFunction(tokens, at + 4))
  );
}

/** Whether the class has a field `key`, or assigns one, with a value that may be a function. */
export function maySetFunction(Class: object, key: PropertyKey): boolean {
  if (typeof Class !== "function") return false;
  const tokens = [...tokensOf(Function.prototype.toString.call(Class))];
  const isClass = tokens[0] === "class";
  const receivers = new Set(["this"]);
  let depth = 0;
  return tokens.some((text, at) => {
    const [before, after] = [tokens[at - 1], tokens[at + 1]];
    const isMember = isClass && depth === 1 && before !== "static" && before !== ".";
    if (isMember && assigns(tokens, at, key, true)) return true;
    depth += nesting(text);
    if (after === "=" && tokens[at + 2] === "this") receivers.add(text);
    // A class that was compiled to a function may keep its `this` in any variable.
    if (isClass && !receivers.has(text)) return false;
    if (after !== "." && after !== "[") return defines(tokens, at, key);
    return assigns(tokens, at + (after === "." ? 2 : 1), key, typeof key === "symbol");
  });
}
