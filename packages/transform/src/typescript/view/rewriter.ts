import type * as t from "@babel/types";
import { isNode, type FileFacts } from "@funq/parser";
import type { Analysis } from "../../analyze/index.ts";
import { Linker } from "../../analyze/modules/linker.ts";
import { endOf, startOf, textOf, type Code, type Range } from "./code.ts";
import { isExtendedBlock, isMade, print } from "./expansions.ts";
import type { SignatureView } from "./signatures.ts";

interface Edit {
  start: number;
  end: number;
  render: () => Code;
}

export interface Purpose {
  /** Whether the view is for writing a .d.ts file. */
  forDeclarations: boolean;
  /** Whether that file's writer leaves out overloads that have bodies. */
  needsCopies: boolean;
}

export interface RewriterInput extends Purpose {
  source: string;
  facts: FileFacts;
  comments: readonly t.Comment[];
  linker: Linker;
  analysis: Analysis;
}

export interface Rewriter extends RewriterInput {
  /** `render` runs once all edits are known, and may copy anything but the whole of `range`. */
  replace(range: Range, render: () => Code): void;
  /** The source in a range, with the edits that lie inside it. */
  copy(range: Range): Code;
  /** The source in a range as it is. */
  verbatim(range: Range): Code;
  /** The statements of a block. */
  inside(block: t.BlockStatement): Code;
  /** Like `copy`, but also for a node that a plugin has made or added to. */
  anyNode(node: t.Node): Code;
  written(range: Range): string;
  /** The text that names one of the runtime's types for views. */
  helper(name: string): string;
  /** Statements for the end of the file. */
  readonly trailer: Code[];
  /** A variant's signature is asked for many times. */
  readonly signatures: Map<t.Node, SignatureView>;
  /** The variants that must not be tried before the overloads above them. */
  readonly outranked: Set<t.Node>;
  /** The functions that call `next`. */
  readonly callsNext: Set<t.Node>;
  /** Where a `(`, `[` or backtick could continue the line before. */
  readonly statementStarts: Set<number>;
}

export function createRewriter(input: RewriterInput): Rewriter {
  const edits: Edit[] = [];
  let sorted = true;

  const { source, facts } = input;
  /** The edits of nodes that have no text of their own. */
  const substitutes = new Map<Range, () => Code>();
  const made = (range: Range): boolean =>
    facts.expansions.length > 0 && isNode(range) && isMade(range, source, facts.expansions);

  function verbatim(range: Range): Code {
    if (made(range)) return print(range as t.Node, fill);
    const [start, end] = [startOf(range), endOf(range)];
    return end > start && { text: source.slice(start, end), start, end, kind: "copy" };
  }

  function fill(node: t.Node): Code {
    if (isExtendedBlock(node)) return ["{", inside(node), "}"];
    if (made(node)) return substitutes.get(node)?.();
    if (/(Statement|Declaration)$/.test(node.type)) {
      return ["\n", verbatim(commentsBefore(input, node)), copy(node), "\n"];
    }
    return /(?<!Function)Expression$/.test(node.type) ? ["(", copy(node), ")"] : copy(node);
  }

  const anyNode = (node: t.Node): Code => fill(node) ?? print(node, fill);

  function inside(block: t.BlockStatement): Code {
    if (isExtendedBlock(block) || made(block))
      return block.body.map((each) => [anyNode(each), ";"]);
    return copy({ start: startOf(block) + 1, end: endOf(block) - 1 });
  }

  function firstEditFrom(position: number): number {
    if (!sorted) edits.sort((a, b) => a.start - b.start || b.end - a.end);
    sorted = true;
    let [low, high] = [0, edits.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((edits[middle] as Edit).start < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  function copy(range: Range): Code {
    if (made(range)) return anyNode(range as t.Node);
    const code: Code[] = [];
    const end = endOf(range);
    let start = startOf(range);
    for (let index = firstEditFrom(start); index < edits.length; index++) {
      const edit = edits[index] as Edit;
      if (edit.start >= end) break;
      if (edit.start < start || edit.end > end) continue;
      code.push(verbatim({ start, end: edit.start }), edit.render());
      start = edit.end;
    }
    return [code, verbatim({ start, end })];
  }

  return {
    ...input,
    replace(range, render) {
      if (made(range)) substitutes.set(range, render);
      else if (endOf(range) > startOf(range))
        edits.push({ start: startOf(range), end: endOf(range), render });
      sorted = false;
    },
    copy,
    verbatim,
    inside,
    anyNode,
    written: (range) =>
      made(range) ? textOf(verbatim(range)) : source.slice(startOf(range), endOf(range)),
    helper: (name) => `import("${input.facts.runtime}/v1").${name}`,
    trailer: [],
    signatures: new Map(),
    outranked: new Set(),
    callsNext: new Set(),
    statementStarts: new Set(),
  };
}

/** The comments on the lines right above a statement. */
export function commentsBefore(view: RewriterInput, statement: t.Node): Range {
  const { source, comments } = view;
  let start = startOf(statement);
  for (let at = comments.findLastIndex((each) => endOf(each) <= start); at >= 0; at--) {
    const comment = comments[at] as t.Comment;
    const isAdjacent = /^[^\S\n]*\n?[^\S\n]*$/.test(source.slice(endOf(comment), start));
    const before = source.slice(source.lastIndexOf("\n", startOf(comment)) + 1, startOf(comment));
    if (!isAdjacent || before.trim() || /^\/|@ts-(no)?check/.test(comment.value)) break;
    start = startOf(comment);
  }
  return { start, end: statement.start };
}

/** The text in which to look for the names that a function or role uses. */
export function textAround({ source }: Rewriter, owner: t.Node): string {
  // One that a plugin made may hold code from anywhere in the file.
  return source.slice(startOf(owner), endOf(owner)) || source;
}

/** Whether a word occurs in a text. It may be wrong only by saying yes. */
export function mentions(text: string, word: string): boolean {
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    if (!/[\w$]/.test(text.charAt(at - 1) + text.charAt(at + word.length))) return true;
  }
  return false;
}

/** A name that hides nothing from the code in `text`. */
export function freshName(base: string, text: string): string {
  let name = base;
  while (mentions(text, name)) name += "_";
  return name;
}
