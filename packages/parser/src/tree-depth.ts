/** Babel reads `a + b + c` and `T[][]` in a loop, but whatever walks the tree recurses. */
import type * as t from "@babel/types";
import { LIMITS } from "./limits.ts";
import { errorAt } from "./syntax/context.ts";

const WRAPS_A_TYPE = /^TS(ArrayType|IndexedAccessType|TypeOperator)$/;

function visit(node: t.Node, depth: number, typeDepth: number): void {
  const { tree, nesting } = LIMITS;
  if (depth > tree) throw errorAt("chain_too_long", node, tree);
  if (node.type[0] === "T" && WRAPS_A_TYPE.test(node.type) && ++typeDepth > nesting.types) {
    throw errorAt("nesting_too_deep", node, "types", nesting.types);
  }
  for (const key of Object.keys(node)) {
    const value = node[key as keyof t.Node] as unknown as t.Node | (t.Node | null)[] | null;
    if (typeof value !== "object" || value === null || key === "parts") continue;
    if (Array.isArray(value)) {
      for (const each of value) if (each?.type) visit(each, depth + 1, typeDepth);
    } else if (value.type) visit(value, depth + 1, typeDepth);
  }
}

export function checkTreeDepth(program: t.Program): void {
  visit(program, 0, 0);
}
