import type * as t from "@babel/types";
import type { FileFacts } from "@funq/parser";
import { endOf, startOf, type Code, type Range } from "./code.ts";
import type { Modules } from "./meaning.ts";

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
  modules: Modules;
}

export interface Rewriter extends RewriterInput {
  /** `render` runs once all edits are known, and may copy anything but the whole of `range`. */
  replace(range: Range, render: () => Code): void;
  /** The source in a range, with the edits that lie inside it. */
  copy(range: Range): Code;
  /** The source in a range as it is. */
  verbatim(range: Range): Code;
  written(range: Range): string;
  /** The text that names one of the runtime's types for views. */
  helper(name: string): string;
  /** Statements for the end of the file. */
  readonly trailer: Code[];
  /** The functions that call `next`. */
  readonly callsNext: Set<t.Node>;
  /** Where a `(`, `[` or backtick could continue the line before. */
  readonly statementStarts: Set<number>;
}

export function createRewriter(input: RewriterInput): Rewriter {
  const edits: Edit[] = [];
  let sorted = true;

  const written = (range: Range): string => input.source.slice(startOf(range), endOf(range));
  const verbatim = (range: Range): Code =>
    endOf(range) > startOf(range) && {
      text: written(range),
      start: startOf(range),
      end: endOf(range),
      kind: "copy",
    };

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
      edits.push({ start: startOf(range), end: endOf(range), render });
      sorted = false;
    },
    copy,
    verbatim,
    written,
    helper: (name) => `import("${input.facts.runtime}/v1").${name}`,
    trailer: [],
    callsNext: new Set(),
    statementStarts: new Set(),
  };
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
