/**
 * A coverage tool that runs after funq takes generated code for the user's, and would show each
 * check that never failed as a gap. So generated code gets the hint that those tools know.
 */
import type * as t from "@babel/types";
import { childrenOf } from "@funq/parser";
import { babelTools } from "../pipeline/babel-tools.ts";

// `@preserve` gets the comment past the tools that strip types.
export const HINT = " istanbul ignore next -- @preserve ";

/** Only what the parser made has an offset; a generated node may have a place for the source map. */
function isWritten(node: t.Node): boolean {
  return typeof node.start === "number";
}

function isBranching({ type }: t.Node): boolean {
  return ["ConditionalExpression", "LogicalExpression", "AssignmentPattern"].includes(type);
}

export function hideFromCoverage(program: t.Program): void {
  const { types } = babelTools();
  const isFunction = (node: t.Node): boolean => types.isFunction(node);
  const isCounted = (node: t.Node): boolean =>
    types.isStatement(node) || isFunction(node) || isBranching(node);

  const hidden: t.Node[] = [];

  /** Collects the largest subtrees that can be hidden, and tells whether the user's code is there. */
  function visit(node: t.Node, isBranch: boolean, inUsersFunction: boolean): boolean {
    const inside = types.isFunction(node) ? isWritten(node.body) : inUsersFunction;
    // A statement of the user's that was rewritten, as a checked `return` is, keeps its place.
    const isRewritten = inside && types.isStatement(node) && Boolean(node.loc);
    const isUsers = isWritten(node) || isRewritten;
    // The test of a generated `if` is a check, even where it holds the user's `where`.
    const check = !isUsers && node.type === "IfStatement" ? node.test : null;
    const before = hidden.length;
    let holdsUsers = false;
    for (const child of childrenOf(node, (key) => key === "funq")) {
      const holds = visit(child, !isUsers && isBranching(node), inside);
      if (holds && child !== check) holdsUsers = true;
    }
    const takesHint = isCounted(node) ? node.type !== "BlockStatement" : isBranch;
    // A subset is all generated functions, and not every tool keeps a comment inside an expression.
    const isSubset = node.type === "VariableDeclaration" && hidden.slice(before).some(isFunction);
    if (!holdsUsers && (isUsers ? isSubset : takesHint)) hidden.splice(before, Infinity, node);
    // Some tools keep the comment before `export`, and some the one after it.
    const exported = "declaration" in node ? node.declaration : null;
    if (exported && hidden.at(-1) === node) hidden.push(exported);
    else if (exported && hidden.at(-1) === exported) hidden.push(node);
    return holdsUsers || (isUsers && isCounted(node));
  }

  visit(program, false, false);
  // SWC moves a hint out of the parentheses of `(a ?? b).c`, to where it counts for nothing.
  for (const node of [...hidden]) if (node.type === "LogicalExpression") hidden.push(node.right);
  for (const node of hidden) types.addComment(node, "leading", HINT);
}
