/**
 * The function that users call. Each multi has one of its own, so that the engine sees only its types
 * and can inline its variants. Whatever the stub cannot answer goes to the runtime.
 */
import type * as t from "@babel/types";
import { countsOf } from "../../analyze/dispatch/parameters.ts";
import type { Context } from "../context.ts";
import { block, call, constant, declare, functionDeclaration, member, returns } from "../nodes.ts";
import { strictDirectives } from "./shortcuts.ts";
import { StubWriter } from "./stub-writer.ts";
import type { LoweredVariant } from "./variant.ts";

/** Calls with more go straight to the runtime. */
const MOST_ARGUMENTS = 6;

/** The numbers of arguments that the variants name parameters for. */
function usualCounts(variants: LoweredVariant[]): number[] {
  const counts = variants.flatMap(({ signature }) => {
    const [min, max] = countsOf(signature);
    const most = Math.min(max, signature.parameters.length, MOST_ARGUMENTS);
    return Array.from({ length: most - min + 1 }, (_, more) => min + more);
  });
  return [...new Set(counts)].sort((a, b) => a - b);
}

/** What would make an `async` function reject does the same to a multi of them. */
function rejecting(statements: t.Statement[], context: Context): t.Statement {
  const error = (): t.Identifier => context.names.local("error");
  const rejected = call(member(context.names.global("Promise"), "reject"), error());
  const handler: t.CatchClause = {
    type: "CatchClause",
    param: error(),
    body: block([returns(rejected)]),
  };
  return { type: "TryStatement", block: block(statements), handler };
}

export interface Stub {
  declaration: t.FunctionDeclaration;
  /** To be declared beside it. */
  functions: t.Statement[];
  /** Adds to a new multi what this stub needs of it. */
  equip(multi: t.Expression): t.Expression;
}

/** `multi` gives the runtime's `Multi`. */
export function buildStub(
  name: string,
  variants: LoweredVariant[],
  multi: t.Expression,
  context: Context,
): Stub {
  const writer = new StubWriter(name, variants, context);
  const counts = usualCounts(variants);
  const statements = [
    ...counts.flatMap((count) => writer.forCount(count)),
    writer.handOver("call"),
  ];
  const declaration = functionDeclaration(name, writer.arguments(counts.at(-1) ?? 0), [
    declare("const", context.names.local("multi"), multi),
    ...(variants.every((each) => each.promises) ? [rejecting(statements, context)] : statements),
  ]);
  const { path } = (variants[0] as LoweredVariant).signature;
  declaration.body.directives = strictDirectives(path, context);
  const equip: Stub["equip"] = (made) => {
    const { readsTables, assumption } = writer;
    const tabled = readsTables ? context.callHelper("withTables", made) : made;
    return assumption
      ? context.callHelper("assumeClasses", tabled, constant(assumption.relations))
      : tabled;
  };
  return { declaration, functions: writer.functions, equip };
}
