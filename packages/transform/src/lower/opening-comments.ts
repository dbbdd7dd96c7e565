/** Tools read a pragma only from the comments that open a file, so generated code goes below those. */
import type * as t from "@babel/types";
import type { Context } from "./context.ts";

/** What a tool applies to the next line or statement. */
const FOR_NEXT =
  /@ts-(ignore|expect-error)|-next-line\b|\bignore (next|if|else)\b|\b(prettier|biome|svelte)-ignore\b|[#@]__[A-Z_]+__/;
const FOR_FILE =
  /^!|@(jsx\w*|ts-(no)?check|(jest|vitest)-\w+|flow|license|preserve|copyright|file\w*|module|packageDocumentation|refresh|format|prettier)\b/;

function openingRun(comments: t.Comment[], from: number, context: Context): t.Comment[] {
  const run: t.Comment[] = [];
  for (const comment of comments) {
    const gap = { start: run.at(-1)?.end ?? from, end: comment.start };
    if (gap.start !== gap.end && context.written(gap).trim()) break;
    run.push(comment);
  }
  return run;
}

/** Whether the last of the opening comments is about the statement below it. */
function isAboutStatement(comment: t.Comment, context: Context): boolean {
  if (FOR_NEXT.test(comment.value)) return true;
  const below = context.written({ start: comment.end, end: (comment.end as number) + 80 });
  const isJsDoc = comment.type === "CommentBlock" && comment.value.startsWith("*");
  return isJsDoc && !FOR_FILE.test(comment.value) && !/^\s*(\n\s*\n|import\b)/.test(below);
}

export function keepOpeningComments({ program, comments }: t.File, context: Context): void {
  if (program.directives.length > 0) return;
  const opening = openingRun(comments ?? [], program.interpreter?.end ?? 0, context);
  while (opening.length > 0 && isAboutStatement(opening.at(-1) as t.Comment, context))
    opening.pop();
  if (opening.length === 0) return;
  const starts = new Set(opening.map(({ start }) => start));
  for (const node of [program, ...program.body]) {
    for (const key of ["leadingComments", "innerComments", "trailingComments"] as const) {
      node[key] &&= node[key].filter(({ start }) => !starts.has(start));
    }
  }
  // The program's own are printed above whatever any later step puts first.
  program.leadingComments = opening;
}
