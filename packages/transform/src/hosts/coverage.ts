/**
 * A coverage tool that runs after funq takes generated code for the user's, and would show each
 * check that never failed as a gap. So generated code gets the hint that those tools know.
 */
import type * as t from "@babel/types";
import { babelTools } from "../babel-tools.ts";

// `@preserve` gets the comment past the tools that strip types.
const HINT = " istanbul ignore next -- @preserve ";

/** Only what the parser made has an offset; a generated node may have a place for the source map. */
function isWritten(node: t.Node): boolean {
  return typeof node.start === "number";
}

function isBranching(node: t.Node): boolean {
  return node.type === "ConditionalExpression" || node.type === "LogicalExpression";
}

export function hideFromCoverage(program: t.Program): void {
  const { types } = babelTools();
  const isCounted = (node: t.Node): boolean =>
    types.isStatement(node) || types.isFunction(node) || isBranching(node);

  function childrenOf(node: t.Node): t.Node[] {
    const fields = node as unknown as Record<string, t.Node | (t.Node | null)[] | null>;
    return (types.VISITOR_KEYS[node.type] ?? [])
      .flatMap((key) => fields[key])
      .filter((child) => child != null);
  }

  /** Adds what can be hidden under `node` to `hidden`, and tells whether the user's code is there. */
  function visit(node: t.Node, hidden: t.Node[], isBranch: boolean): boolean {
    const isGenerated = !isWritten(node) && !(types.isStatement(node) && node.loc);
    // The test of a generated `if` is a check, even where it holds the user's `where`.
    const isCheck = isGenerated && node.type === "IfStatement";
    const before = hidden.length;
    let holdsUsers = !isGenerated && isCounted(node);
    for (const child of childrenOf(node)) {
      const holds = visit(child, hidden, isGenerated && isBranching(node));
      if (holds && !(isCheck && child === node.test)) holdsUsers = true;
    }
    const takesHint = isCounted(node) ? node.type !== "BlockStatement" : isBranch;
    if (isGenerated && !holdsUsers && takesHint) hidden.splice(before, Infinity, node);
    return holdsUsers;
  }

  const hidden: t.Node[] = [];
  visit(program, hidden, false);
  for (const node of hidden) types.addComment(node, "leading", HINT);
}
