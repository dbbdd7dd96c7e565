/**
 * Lowers a file in one traversal. Constructs are rewritten on the way out, innermost first, and in
 * place; what they add around themselves is pending until its block is left.
 */
import type { NodePath, Visitor } from "@babel/traverse";
import type * as t from "@babel/types";
import { Context, type LowerOptions } from "./context.ts";
import { clausesVisitor, functionsVisitor } from "./functions/index.ts";
import { removeKeywords } from "./imports.ts";
import { initializersVisitor } from "./initializers.ts";
import { Multis } from "./multi/index.ts";
import { objectsVisitor } from "./objects/index.ts";
import { quotesVisitor } from "./quotes.ts";
import { subsetsVisitor } from "./subsets.ts";
import { importHelpers } from "./v2/import-helpers.ts";

export type { LowerOptions };

const flushPending = {
  exit: ({ node }: NodePath, context: Context): void => context.pending.flush(node),
};

const flushVisitor: Visitor<Context> = {
  BlockStatement: flushPending,
  StaticBlock: flushPending,
  TSModuleBlock: flushPending,
  SwitchCase: flushPending,
  Loop: flushPending,
  ArrowFunctionExpression: flushPending,
  ClassBody: { exit: ({ node }, context) => context.members.flushClass(node) },
  ObjectExpression: { exit: ({ node }, context) => context.members.flushObject(node) },
};

/** Rewrites every construct, in place, to standard nodes. */
export function lower(program: NodePath<t.Program>, options: LowerOptions): void {
  const context = new Context(program, options);
  const multis = new Multis(context);
  const steps = [
    removeKeywords(context),
    clausesVisitor,
    quotesVisitor,
    subsetsVisitor,
    objectsVisitor,
    multis.visitor(),
    functionsVisitor,
    initializersVisitor,
    flushVisitor,
  ];
  const shouldSkip = ({ node }: NodePath): boolean =>
    node.type === "TSTypeAnnotation" || options.analysis.inert.has(node);
  const visitor = Object.assign(options.visitors.merge(steps as Visitor[]), { shouldSkip });
  program.traverse(visitor as Visitor<Context>, context);
  multis.finish(program);
  context.pending.flush(program.node);
  importHelpers(program.node, context);
}
