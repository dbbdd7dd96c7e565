import type * as t from "@babel/types";

type Range = Pick<t.Node, "start" | "end">;

/** A node as written. One that a keyword plugin built has no text. */
export function written(source: string, { start, end }: Range): string {
  return start == null || end == null || start === end ? "…" : source.slice(start, end);
}

/** A node as a message shows it, on one line. */
export function shown(source: string, node: Range): string {
  return written(source, node).replace(/\s+/g, (space) => (/[\n\r]/.test(space) ? " " : space));
}

export function lineOf(node: { loc?: { start: { line: number } } | null }): number {
  return node.loc?.start.line ?? 1;
}

/** A type's text, in parentheses if one of `operators` stands outside its brackets. */
export function operand(text: string, operators: RegExp): string {
  let outside = text.replace(/"(?:[^"\\]|\\.)*"/g, "").replaceAll("=>", "→");
  for (let last = ""; outside !== last;) {
    last = outside;
    outside = outside.replace(/[<([{][^<>()[\]{}]*[>)\]}]/g, "");
  }
  return operators.test(outside.replaceAll("→", "=>")) ? `(${text})` : text;
}
