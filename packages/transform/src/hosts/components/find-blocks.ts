/** Finds the `<script>` blocks of a Vue or Svelte file, which are those at its top level. */

export type Framework = "vue" | "svelte";

export interface Block {
  /** The offset of `<script`. */
  tagStart: number;
  /** The range of the text between the tags. */
  start: number;
  end: number;
  /** An attribute with no value has "". */
  attributes: Map<string, string>;
}

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/i;
const MARKUP = /<!--[^]*?-->|<(\/?)([a-z][^\s/>]*)|\{\{?/gi;
const TAG_PART = /"[^"]*"|'[^']*'|[{>]/g;
const ATTRIBUTE = /([^\s=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g;
const EXPRESSION_PART =
  /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`|\/\*[^]*?\*\/|\/\/.*|[{}]/g;

export function frameworkOf(filename: string): Framework | undefined {
  return /\.(vue|svelte)$/.exec(filename)?.[1] as Framework | undefined;
}

function matchFrom(pattern: RegExp, source: string, from: number): RegExpExecArray | null {
  const copy = new RegExp(pattern);
  copy.lastIndex = from;
  return copy.exec(source);
}

const endOf = (match: RegExpExecArray): number => match.index + match[0].length;

/** From just after a `{` of Svelte's to just after its `}`. */
function skipExpression(source: string, from: number): number {
  let at = from;
  for (let depth = 1; depth > 0;) {
    const match = matchFrom(EXPRESSION_PART, source, at);
    if (!match) return from;
    depth += Number(match[0] === "{") - Number(match[0] === "}");
    at = endOf(match);
  }
  return at;
}

/** From a tag's name to just after its `>`. */
function skipAttributes(source: string, from: number, framework: Framework): number {
  for (let at = from, match; (match = matchFrom(TAG_PART, source, at));) {
    at = endOf(match);
    if (match[0] === ">") return at;
    if (match[0] === "{" && framework === "svelte") at = skipExpression(source, at);
  }
  return source.length;
}

function attributesIn(text: string): Map<string, string> {
  const pairs = [...text.matchAll(ATTRIBUTE)].map(
    ([, name = "", ...values]) => [name, values.join("")] as const,
  );
  return new Map(pairs);
}

export function findBlocks(source: string, framework: Framework): Block[] {
  const blocks: Block[] = [];
  /** The open elements, with a `{` for each open `{#if}` or the like. */
  const open: string[] = [];
  const close = (name: string): void => {
    if (open.includes(name)) open.length = open.lastIndexOf(name);
  };

  for (let at = 0, match; (match = matchFrom(MARKUP, source, at));) {
    const [text, slash, name] = match;
    at = endOf(match);
    if (text.startsWith("{") && framework === "svelte") {
      if (source[at] === "#") open.push("{");
      if (/^\/[a-z]+\s*\}/.test(source.slice(at, at + 20))) close("{");
      at = skipExpression(source, match.index + 1);
    } else if (text === "{{" && open.length > 0) {
      at = Math.max(at, source.indexOf("}}", at));
    } else if (name && slash) {
      close(name);
    } else if (name) {
      const start = skipAttributes(source, at, framework);
      const attributes = attributesIn(source.slice(at, start));
      at = start;
      if (source[start - 2] === "/" || VOID.test(name)) continue;
      const isHtml = name === "template" && (attributes.get("lang") ?? "html") === "html";
      const isVueBlock = framework === "vue" && open.length === 0 && !isHtml;
      if (!isVueBlock && name !== "script" && name !== "style") {
        open.push(name);
        continue;
      }
      at = source.indexOf(`</${name}`, start);
      if (at < 0) break;
      if (name === "script" && open.length === 0) {
        blocks.push({ tagStart: match.index, start, end: at, attributes });
      }
    }
  }
  return blocks;
}
