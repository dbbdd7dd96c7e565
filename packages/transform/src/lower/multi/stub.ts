/**
 * The function that users call. Each multi has one of its own, so that the engine sees only its types
 * and can inline its variants. Whatever the stub cannot answer goes to the runtime.
 */
import type * as t from "@babel/types";
import type { Context } from "../context.ts";
import {
  and,
  assign,
  at,
  binary,
  block,
  call,
  constant,
  declare,
  functionDeclaration,
  id,
  member,
  not,
  or,
  returns,
  thisExpression,
  when,
} from "../nodes.ts";
import { isUndefined, typeTest, type Operand } from "../types/test.ts";
import { optionalMember, parameterTest } from "./guard.ts";
import { choosers, countsOf } from "./parameters.ts";
import { fixedOrder, type Order } from "./order.ts";
import { isOpen, slotFinder, type SlotFinder } from "./slots.ts";
import { sharedTags } from "./tags.ts";
import { decisionTree, type Tree } from "./tree.ts";
import type { LoweredVariant } from "./variant.ts";

/** Calls with more go straight to the runtime. */
const MOST_ARGUMENTS = 6;

class StubWriter {
  /** Those that the stub calls to find slots. */
  readonly functions: t.Statement[] = [];
  readonly #name: string;
  readonly #variants: LoweredVariant[];
  readonly #context: Context;
  readonly #finders: SlotFinder[] = [];
  readonly #multi: Operand;

  constructor(name: string, variants: LoweredVariant[], context: Context) {
    this.#name = name;
    this.#variants = variants;
    this.#context = context;
    this.#multi = () => context.names.local("multi");
  }

  argument(position: number): t.Identifier {
    return this.#context.names.local(`argument${position + 1}`);
  }

  arguments(count: number): t.Identifier[] {
    return Array.from({ length: count }, (_, position) => this.argument(position));
  }

  /** Hands the call, as it is, to a function of the runtime's. */
  handOver(method: "call" | "unmatched"): t.Statement {
    const target = member(member(this.#multi(), method), "apply");
    return returns(call(target, thisExpression(), id("arguments")));
  }

  forCount(count: number): t.Statement[] {
    const variants = this.#variants.filter(({ signature }) => {
      const [min, max] = countsOf(signature);
      return count >= min && count <= max;
    });
    const order = fixedOrder(variants, count, this.#context);
    const matches = binary(member(id("arguments"), "length"), "===", constant(count));
    if (order) return this.#inOrder(matches, order, count);
    const tree = this.#mayInherit() ? undefined : decisionTree(variants, count);
    if (!tree) return when(matches, ...this.#fromCache(variants, count));
    return when(and(matches, isOpen(this.#multi(), "nested")), ...this.#descend(tree, 0, count));
  }

  /** The cache, unlike a tree, can hold a parent's variants too. */
  #mayInherit(): boolean {
    const { node, parentPath } = (this.#variants[0] as LoweredVariant).signature.path;
    const holder = parentPath.parentPath;
    return (
      node.type === "ClassMethod" &&
      node.kind === "method" &&
      !!holder?.isClass() &&
      !!holder.node.superClass
    );
  }

  #isDirect(): t.Expression {
    return binary(member(this.#multi(), "direct"), "===", constant(true));
  }

  #isUndisguised(position: number): t.Expression {
    return not(binary(this.argument(position), "instanceof", this.#context.helper("Disguise")));
  }

  #descend(tree: Tree, position: number, count: number): t.Statement[] {
    if ("variants" in tree) {
      const tries = tree.variants.flatMap((variant) => {
        const passes = variant.test
          ? this.#invoke(variant, variant.test.name, count)
          : constant(true);
        return when(passes, ...this.#run(variant, count));
      });
      return tree.closed || tries.length === 0 ? tries : [...tries, this.handOver("unmatched")];
    }
    const { path } = (this.#variants[0] as LoweredVariant).signature;
    const site = { context: this.#context, path, scope: path.scope.parent };
    const otherwise = when(
      this.#isUndisguised(position),
      ...this.#descend(tree.otherwise, position + 1, count),
    );
    return tree.branches.reduceRight(([alternate], [type, inner]): t.Statement[] => {
      const test = typeTest(type, () => this.argument(position), site);
      const consequent = block(this.#descend(inner, position + 1, count));
      return [{ type: "IfStatement", test, consequent, alternate }];
    }, otherwise);
  }

  #inOrder(matches: t.Expression, { variants, unguarded }: Order, count: number): t.Statement[] {
    const context = this.#context;
    const tags = sharedTags(variants, this.arguments(count), context);
    const body = [...tags.declarations];
    for (const variant of variants) {
      const { signature, descriptor, test } = variant;
      const hasWhere = choosers(signature).some(({ node }) => node.constraints.length > 0);
      const types = choosers(signature)
        .slice(0, count)
        .map((each) =>
          parameterTest(signature, descriptor, each, () => this.argument(each.index), context),
        );
      const passes = test && hasWhere ? this.#invoke(variant, test.name, count) : and(...types);
      body.push(...when(tags.refine(variant, passes), ...this.#run(variant, count)));
      if (body.at(-1)?.type === "ReturnStatement") break;
    }
    if (body.at(-1)?.type !== "ReturnStatement") body.push(this.handOver("unmatched"));
    const undisguised = unguarded.map((position) => this.#isUndisguised(position));
    return when(and(matches, this.#isDirect(), ...undisguised), ...body);
  }

  #fromCache(variants: LoweredVariant[], count: number): t.Statement[] {
    const context = this.#context;
    const step: Operand = () => context.names.local("step");
    const tags = sharedTags(variants, this.arguments(count), context);
    const present = new Set(variants);
    const cases = this.#variants.flatMap((variant, index): t.SwitchCase[] => {
      if (variant.indirect || !present.has(variant)) return [];
      const { test } = variant;
      const passes = test
        ? tags.refine(variant, this.#invoke(variant, test.name, count))
        : constant(true);
      const consequent = when(passes, ...this.#run(variant, count));
      if (consequent.at(-1)?.type !== "ReturnStatement")
        consequent.push({ type: "BreakStatement" });
      return [{ type: "SwitchCase", test: constant(index), consequent }];
    });
    const generic = (part: string): t.Expression =>
      call(member(member(step(), part), "call"), thisExpression(), ...this.arguments(count));
    const passes = or(isUndefined(member(step(), "test"), context), generic("test"));
    cases.push({
      type: "SwitchCase",
      test: null,
      consequent: when(passes, returns(generic("run"))),
    });

    const first = this.arguments(count).reduce<t.Expression>(
      (cache, argument, position) => {
        const finder = (this.#finders[position] ??= slotFinder(
          this.#name,
          this.#variants,
          position,
          this.functions,
          context,
        ));
        return optionalMember(cache, finder(this.#multi(), argument));
      },
      member(member(this.#multi(), "cache"), count),
    );
    const loop: t.ForStatement = {
      type: "ForStatement",
      init: declare("let", context.names.local("step"), first),
      test: not(isUndefined(step(), context)),
      update: assign(context.names.local("step"), member(step(), "next")),
      body: block([{ type: "SwitchStatement", discriminant: member(step(), "id"), cases }]),
    };
    return [...tags.declarations, loop];
  }

  #invoke({ usesThis, signature }: LoweredVariant, name: string, count: number): t.Expression {
    const args = this.arguments(count);
    const made = usesThis
      ? call(member(id(name), "call"), thisExpression(), ...args)
      : call(id(name), ...args);
    return at(signature.head, made);
  }

  /** Returns the variant's result, unless it is staged and misses. */
  #run(variant: LoweredVariant, count: number): t.Statement[] {
    const result = this.#invoke(variant, variant.run, count);
    if (!variant.staged) return [returns(result)];
    const body = (): t.Identifier => this.#context.names.local("stage");
    const bound = binary(body(), "!==", constant(false));
    return [block([declare("const", body(), result), ...when(bound, returns(call(body())))])];
  }
}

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
  // Sloppy code would box `this`, and tie `arguments` to the parameters.
  if (context.commonjs || !path.parentPath.isInStrictMode()) {
    const value: t.DirectiveLiteral = { type: "DirectiveLiteral", value: "use strict" };
    declaration.body.directives = [{ type: "Directive", value }];
  }
  return { declaration, functions: writer.functions };
}
