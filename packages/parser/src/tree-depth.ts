/** Babel reads `a + b + c` and `T[][]` in a loop, but whatever walks the tree recurses. */
import type * as t from "@babel/types";
import { LIMITS } from "./limits.ts";
import { errorAt } from "./syntax/context.ts";
import { childrenOf } from "./tree.ts";

const WRAPS_A_TYPE = /^TS(ArrayType|IndexedAccessType|TypeOperator)$/;

const isRepeated = (key: string): boolean => key === "parts";

/** Each level of a type takes two characters, so shorter text is within both limits. */
const SHORT = LIMITS.nesting.types * 2;

function visit(node: t.Node, depth: number, typeDepth: number, isWritten: boolean): void {
  const { tree, nesting } = LIMITS;
  const isShort = isWritten && (node.end ?? Infinity) - (node.start ?? 0) < SHORT;
  if (isShort && depth < tree / 2 && typeDepth === 0) return;
  if (depth > tree) throw errorAt("chain_too_long", node, tree);
  if (node.type[0] === "T" && WRAPS_A_TYPE.test(node.type) && ++typeDepth > nesting.types) {
    throw errorAt("nesting_too_deep", node, "types", nesting.types);
  }
  for (const child of childrenOf(node, isRepeated)) visit(child, depth + 1, typeDepth, isWritten);
}

/** `isWritten` is false if a plugin has made nodes, which have no text. */
export function checkTreeDepth(program: t.Program, isWritten: boolean): void {
  visit(program, 0, 0, isWritten);
}
