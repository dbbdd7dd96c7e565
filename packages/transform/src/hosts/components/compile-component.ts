/** Compiles the scripts of a Vue or Svelte file, and leaves the rest of its text as it is. */
import type * as t from "@babel/types";
import { isCompileError, mayBeEnforced, mayLackImport, mayUseFunq } from "@funq/parser";
import { SourceMap as EncodedMap } from "magic-string";
import { lowerBlock, type Outer } from "../../pipeline/blocks/lower-block.ts";
import type { Script } from "../../pipeline/blocks/parse-script.ts";
import { printBlock, printCompact } from "../../pipeline/blocks/print-block.ts";
import type { Piece, Segment } from "../../pipeline/blocks/print-block.ts";
import { framed } from "../../pipeline/lower-file.ts";
import type { Job, SourceMap } from "../../pipeline/pipeline.ts";
import { findBlocks, frameworkOf, type Block } from "./find-blocks.ts";
import { takeForMacros } from "./vue-macros.ts";

/** Opens a script that is done. One text can reach funq twice, and must not be enforced twice. */
const COMPILED = "/* compiled by funq */";

const LANGUAGES = new Map([
  ...["js", "jsx", "ts", "tsx"].map((lang) => [lang, lang] as const),
  ["javascript", "js"],
  ["typescript", "ts"],
]);

export type ComponentJob = Job & { filename: string };

interface Edit {
  start: number;
  end: number;
  piece: Piece;
}

/** `<script>` beside `<script setup>`, and `<script module>`: the other script sees its names. */
function isOuter({ attributes }: Block, filename: string): boolean {
  if (frameworkOf(filename) === "vue") return !attributes.has("setup");
  return attributes.has("module") || attributes.get("context") === "module";
}

/** The blocks in a language that funq reads, with the outer one first. */
export function scriptsOf(source: string, filename: string): (Block & Script)[] {
  const framework = frameworkOf(filename);
  const blocks = framework ? findBlocks(source, framework) : [];
  // In Svelte, one `lang="ts"` goes for both.
  const shared = blocks.map(({ attributes }) => attributes.get("lang")).find(Boolean) ?? "js";
  return blocks
    .flatMap((block) => {
      const { attributes } = block;
      const lang = LANGUAGES.get(attributes.get("lang") || shared);
      const generics = attributes.get("generic") ?? attributes.get("generics");
      return lang ? [{ ...block, lang, generics }] : [];
    })
    .sort((a, b) => Number(isOuter(b, filename)) - Number(isOuter(a, filename)));
}

/** From 0. */
function positionOf(source: string, offset: number): { line: number; column: number } {
  const lines = source.slice(0, offset).split("\n");
  return { line: lines.length - 1, column: (lines.at(-1) as string).length };
}

const unmapped = (code: string): Piece => ({ code, mappings: code.split("\n").map(() => []) });

function copied(source: string, start: number, end: number): Piece {
  const code = source.slice(start, end);
  const { line, column } = positionOf(source, start);
  const mappings = code.split("\n").map((text, row) =>
    [...text.matchAll(/\w+|\S/g)].map(({ index }): Segment => {
      return [index, 0, line + row, row === 0 ? column + index : index];
    }),
  );
  return { code, mappings };
}

function joined(pieces: Piece[]): Piece {
  let code = "";
  const mappings: Segment[][] = [[]];
  for (const piece of pieces) {
    const shift = code.length - code.lastIndexOf("\n") - 1;
    const [first = [], ...rest] = piece.mappings;
    for (const [column, ...origin] of first) mappings.at(-1)?.push([column + shift, ...origin]);
    for (const line of rest) mappings.push([...line]);
    code += piece.code;
  }
  return { code, mappings };
}

/** Puts statements where Vue runs them once: in the plain `<script>`, or in a new one. */
function inPlainScript(body: t.Statement[], setup: Block, plain: Script | undefined): Edit {
  const code = COMPILED + printCompact(body);
  if (plain) return { start: plain.start, end: plain.start, piece: unmapped(code) };
  const lang = setup.attributes.get("lang");
  const block = `<script${lang ? ` lang="${lang}"` : ""}>${code}</script>`;
  return { start: setup.tagStart, end: setup.tagStart, piece: unmapped(block) };
}

function editsOf(scripts: (Block & Script)[], job: ComponentJob): Edit[] {
  const { source } = job;
  const edits: Edit[] = [];
  let outer: Outer | undefined;
  for (const script of scripts) {
    const { start, end } = script;
    const program = lowerBlock(script, job, outer);
    let output = "";
    if (program) {
      job.finish?.(program.node);
      const moved = script.attributes.has("setup") ? takeForMacros(program) : [];
      if (moved.length > 0) edits.push(inPlainScript(moved, script, outer?.script));
      const lineOf = (offset: number): number => positionOf(source, offset).line + 1;
      const piece = printBlock(program.node, [lineOf(start), lineOf(end)]);
      edits.push({ start, end, piece: joined([unmapped(COMPILED), piece]) });
      output = piece.code;
    }
    outer ??= { script, output };
  }
  return edits.sort((a, b) => a.start - b.start || a.end - b.end);
}

/** Gives null if the file is none of funq's business, and then leaves its errors to the framework. */
export function compileComponent(job: ComponentJob): { code: string; map: SourceMap } | null {
  const { source, filename, project } = job;
  const scripts = scriptsOf(source, filename);
  const text = scripts.map(({ start, end }) => source.slice(start, end)).join("\n");
  const isTyped = scripts.some(({ lang }) => lang.startsWith("ts"));
  const mustParse = mayUseFunq(text, project) || (isTyped && mayBeEnforced(text, project));
  if (text.includes(COMPILED) || (!mustParse && !mayLackImport(text))) return null;

  let edits: Edit[];
  try {
    edits = framed(source, filename, () => editsOf(scripts, job));
  } catch (error) {
    if (!mustParse && isCompileError(error) && error.code === "syntax_invalid") return null;
    throw error;
  }
  if (edits.length === 0) return null;

  const { code, mappings } = joined([
    ...edits.flatMap(({ start, piece }, at) => [
      copied(source, edits[at - 1]?.end ?? 0, start),
      piece,
    ]),
    copied(source, (edits.at(-1) as Edit).end, source.length),
  ]);
  const map = new EncodedMap({
    sources: [filename],
    sourcesContent: [source],
    names: [],
    mappings,
  } as never);
  return { code, map: { ...map } as SourceMap };
}
