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
import { isUndefined, type Operand } from "../types/test.ts";
import { constantNode } from "../types/value.ts";
import { countsOf, parameterFor } from "./counts.ts";
import { choosers, dispatchType, optionalMember, parameterTest, tagsOf } from "./guard.ts";
import { fixedOrder, type Order } from "./order.ts";
import { slotFinder, type SlotFinder } from "./slots.ts";
import type { LoweredVariant } from "./variant.ts";

/** Calls with more go straight to the runtime. */
const MOST_ARGUMENTS = 6;

/** A tag is read once for all variants if at least this many have it. */
const SHARED_TAG = 3;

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
    return order
      ? this.#inOrder(matches, order, count)
      : when(matches, ...this.#fromCache(variants, count));
  }

  #inOrder(matches: t.Expression, { variants, unguarded }: Order, count: number): t.Statement[] {
    const context = this.#context;
    const tags = this.#sharedTags(variants, count);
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
      body.push(...when(and(tags.testFor(variant), passes), ...this.#run(variant, count)));
      if (body.at(-1)?.type === "ReturnStatement") break;
    }
    if (body.at(-1)?.type !== "ReturnStatement") body.push(this.handOver("unmatched"));
    const undisguised = unguarded.map((position) =>
      not(binary(this.argument(position), "instanceof", context.helper("Disguise"))),
    );
    const direct = binary(member(this.#multi(), "direct"), "===", constant(true));
    return when(and(matches, direct, ...undisguised), ...body);
  }

  #fromCache(variants: LoweredVariant[], count: number): t.Statement[] {
    const context = this.#context;
    const step: Operand = () => context.names.local("step");
    const tags = this.#sharedTags(variants, count);
    const present = new Set(variants);
    const cases = this.#variants.flatMap((variant, index): t.SwitchCase[] => {
      if (variant.indirect || !present.has(variant)) return [];
      const { test } = variant;
      const passes = test
        ? and(tags.testFor(variant), this.#invoke(variant, test.name, count))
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

  /** Objects of many shapes make each read of their `kind` slow, so the stub reads it just once. */
  #sharedTags(
    variants: LoweredVariant[],
    count: number,
  ): { declarations: t.Statement[]; testFor(variant: LoweredVariant): t.Expression } {
    const context = this.#context;
    const declarations: t.Statement[] = [];
    const tests = new Map(variants.map((each): [LoweredVariant, t.Expression[]] => [each, []]));
    for (let position = 0; position < count; position++) {
      const tagged = variants.flatMap((variant) => {
        const parameter = parameterFor(variant.signature, position);
        const isPlain = parameter && !parameter.optional && parameter.node.traits.length === 0;
        const type = isPlain && dispatchType(parameter);
        return (type ? tagsOf(type) : []).map((tag) => ({ ...tag, variant }));
      });
      const uses = new Map<string, number>();
      for (const { key } of tagged) uses.set(key, (uses.get(key) ?? 0) + 1);
      const [key, most] = [...uses].sort((a, b) => b[1] - a[1])[0] ?? ["", 0];
      if (most < SHARED_TAG) continue;
      const tag = (): t.Identifier => context.names.local(`tag${position + 1}`);
      declarations.push(declare("const", tag(), optionalMember(this.argument(position), key)));
      for (const each of tagged) {
        if (each.key === key)
          tests.get(each.variant)?.push(binary(tag(), "===", constantNode(each.value, context)));
      }
    }
    return { declarations, testFor: (variant) => and(...(tests.get(variant) ?? [])) };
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
