/** Prettier's printer expects the changes that its own parsers make to Babel's tree. */
import type * as t from "@babel/types";
import { asNode, contains, mapChildren, nodesIn, type Node, type Span } from "../common/nodes.ts";
import { asWritten, constructOf, keysOf, reshape } from "./tree.ts";

const ENDS_IN_SEMICOLON =
  /^((Expression|Return|Throw|DoWhile)Statement|Directive|(Import|Export\w+)Declaration)$/;

const HOLDS_A_LIST = /^(Program|BlockStatement|StaticBlock|TSModuleBlock|SwitchCase|ClassBody)$/;

function isDocComment({ type, value }: Node): boolean {
  const lines = `*${value as string}*`.split("\n");
  return type === "CommentBlock" && lines.length > 1 && lines.every((line) => /^\s*\*/.test(line));
}

/** Doc comments that touch are the overloads of one function, and must stay together. */
function joinDocComments(comments: Node[]): Node[] {
  const joined: Node[] = [];
  for (const comment of comments) {
    const last = joined.at(-1);
    if (last?.end === comment.start && isDocComment(last) && isDocComment(comment)) {
      last.value = `${last.value as string}*//*${comment.value as string}`;
      last.end = comment.end;
    } else joined.push(comment);
  }
  return joined;
}

/** `a && (b && c)` is printed as `a && b && c`. */
function leanLeft(node: Node): Node {
  const { type, operator, left, right } = node as Node & Record<"left" | "right", Node>;
  if (type !== "LogicalExpression" || right.type !== type || right.operator !== operator) {
    return node;
  }
  const middle = right.left as Node;
  const inner = leanLeft({
    type,
    operator,
    left,
    right: middle,
    start: left.start,
    end: middle.end,
  });
  return leanLeft({ ...node, left: inner, right: right.right });
}

export function tidy(file: t.File, source: string, keepsCasts: boolean): Node {
  const comments = joinDocComments(nodesIn([file.program.interpreter, ...(file.comments ?? [])]));
  const commentEndingAt = new Map(comments.map((comment) => [comment.end, comment]));
  const verbatim: Span[] = [];
  let metPlugin = false;
  file.program.interpreter = null;

  /** Goes back over white space, and gives the comment there, if any. */
  function lookBack(index: number): [number, Node | undefined] {
    while (!commentEndingAt.has(index) && /\s/.test(source.charAt(index - 1))) index--;
    return [index, commentEndingAt.get(index)];
  }

  function contentEnd({ end }: Node): number {
    if (source[end - 1] !== ";") return end;
    let [index, comment] = lookBack(end - 1);
    while (comment) [index, comment] = lookBack(comment.start);
    return index;
  }

  function isCast({ start }: Node): boolean {
    const [, comment] = lookBack(start);
    const text = comment?.type === "CommentBlock" ? (comment.value as string) : "";
    return keepsCasts && /^\*[^]*@(type|satisfies)\b/.test(text);
  }

  /**
   * Only a plugin knows where the text of its keyword ends: a comma added after it could be read
   * as more of it. So the whole statement or member that holds such text is left as it is.
   */
  function visitChild(child: Node, parent: Node): Node {
    const isListed = HOLDS_A_LIST.test(parent.type) && child !== parent.test;
    if (!isListed) return visit(child);
    const outer = metPlugin;
    metPlugin = false;
    let node = visit(child);
    if (metPlugin) verbatim.push((node = asWritten(child, parent.type === "ClassBody", source)));
    metPlugin = outer;
    return node;
  }

  function visit(written: Node): Node {
    if (written.type === "FunqExpansion") {
      metPlugin = true;
      return written;
    }
    if (written.type === "ParenthesizedExpression" && !isCast(written)) {
      const inner = written.expression as Node;
      inner.extra = { ...(inner.extra as object), parenthesized: true };
      return visit(inner);
    }
    if (written.type === "TSParenthesizedType") return visit(written.typeAnnotation as Node);
    const [only, second] = nodesIn(written.types);
    if (only && !second && /^TS(Union|Intersection)Type$/.test(written.type)) return visit(only);

    const node = reshape(written, source);
    if (constructOf(node) === "verbatim") verbatim.push(node);
    if (ENDS_IN_SEMICOLON.test(node.type)) node.__contentEnd = contentEnd(node);
    return leanLeft(mapChildren(node, keysOf, (child) => visitChild(child, node)));
  }

  const tree = visit(asNode(file));
  tree.comments = outside(verbatim, comments);
  return tree;
}

/** A comment in text that is printed as it stands must not be printed again. */
function outside(spans: Span[], comments: Node[]): Node[] {
  const pending = spans.sort((a, b) => b.start - a.start || a.end - b.end);
  return comments.filter((comment) => {
    while ((pending.at(-1)?.end ?? Infinity) <= comment.start) pending.pop();
    const span = pending.at(-1);
    return !span || !contains(span, comment);
  });
}
