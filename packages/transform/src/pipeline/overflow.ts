import type * as t from "@babel/types";
import { childrenOf, compileError, isStackOverflow } from "@funq/parser";

/** Goes level by level, since the tree is too deep to recurse over. */
function deepestPlace(root: t.Node): t.Node {
  let deepest = root;
  for (let level = [root]; level.length > 0;) {
    deepest = level.find((node) => node.loc) ?? deepest;
    level = [...new Set(level.flatMap((node) => childrenOf(node)))];
  }
  return deepest;
}

/** Babel walks a tree by recursion, and its parser can build one that is too deep for that. */
export function locatingOverflow<T>(program: t.Program, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    throw compileError("nesting_too_deep", deepestPlace(program), "code");
  }
}
