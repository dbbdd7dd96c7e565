/**
 * Prints a lowered script on the lines where it was written, as far as lowering keeps its order. Vue and
 * Svelte report their errors by the lines of the text that they are given.
 */
import type * as t from "@babel/types";
import { childrenOf } from "@funq/parser";
import { babelTools } from "../babel-tools.ts";

/** A column of the output, the source's index, and its line and column there, all from 0. */
export type Segment = [number, number, number, number];

export interface Piece {
  code: string;
  /** For each line of `code`. */
  mappings: Segment[][];
}

function forgetPlacesAfter(line: number, node: t.Node): void {
  if (node.loc && node.loc.end.line > line) node.loc = null;
  for (const child of childrenOf(node, (key) => key === "funq")) forgetPlacesAfter(line, child);
}

/** Code that was moved up would take the printer down to its old line, past the statements between. */
function forgetMovedPlaces(node: t.Node): void {
  let nextLine = Infinity;
  for (const child of childrenOf(node, (key) => key === "funq").reverse()) {
    if (babelTools().types.isStatement(child) && "body" in node && Array.isArray(node.body)) {
      const isInOrder = !child.loc || child.loc.start.line <= nextLine;
      if (child.loc && isInOrder) nextLine = child.loc.start.line;
      else if (nextLine < Infinity) forgetPlacesAfter(nextLine, child);
    }
    forgetMovedPlaces(child);
  }
}

/** A default may be copied, and a function moved. Their line breaks would push the rest of the file down. */
function escapeLineBreaks(program: t.Program): void {
  const tagged = new Set<t.Node>();
  babelTools().types.traverseFast(program, (node) => {
    if (node.type === "TaggedTemplateExpression") tagged.add(node.quasi);
    if (node.type !== "TemplateLiteral" || tagged.has(node)) return;
    for (const quasi of node.quasis) {
      const escape = (text: string): string => ({ "\n": "\\n", "\\\n": "" })[text] ?? text;
      quasi.value = { ...quasi.value, raw: quasi.value.raw.replace(/\\[^]|\n/g, escape) };
    }
  });
}

/** `lines` are the first and the last of the script, from 1. */
export function printBlock(program: t.Program, [first, last]: [number, number]): Piece {
  forgetMovedPlaces(program);
  escapeLineBreaks(program);
  const start = { line: first, column: 0, index: 0 };
  const loc = { start, end: start, filename: "", identifierName: undefined };
  // It takes the printer to the first line, which a generated statement would not.
  program.body.unshift({ type: "EmptyStatement", loc });
  const output = babelTools().generator.generate(program, {
    retainLines: true,
    sourceMaps: true,
    sourceFileName: "script",
    jsescOption: { minimal: true },
  }) as unknown as { code: string; decodedMap: { mappings: number[][][] } };
  const lines = output.code.split("\n").slice(first - 1);
  while (lines.length <= last - first) lines.push("");
  const segmentsOf = (index: number): Segment[] =>
    (output.decodedMap.mappings[first - 1 + index] ?? [])
      .filter((each) => each.length >= 4)
      .map((each) => each.slice(0, 4) as Segment);
  return {
    code: escapeEndTags(lines.join("\n")),
    mappings: lines.map((_, index) => segmentsOf(index)),
  };
}

/** On one line, for generated statements. */
export function printCompact(body: t.Statement[]): string {
  const { types, generator } = babelTools();
  return escapeEndTags(generator.generate(types.program(body), { compact: true }).code);
}

/** A quote operator's text becomes a string, in which the tag would end the block. */
function escapeEndTags(code: string): string {
  return code.replace(/<\/(?=script)/gi, "<\\/");
}
