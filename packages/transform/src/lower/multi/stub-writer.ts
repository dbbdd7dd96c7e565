/** The ways in which a stub answers the calls with one number of arguments. */
import type * as t from "@babel/types";
import { PAIR_TABLE_SIDE } from "../../../../runtime/src/internal.ts";
import type { ClassFinder } from "../../analyze/dispatch/local-classes.ts";
import { fixedOrder, type Order } from "../../analyze/dispatch/order.ts";
import { choosers, countsOf, hasWhere } from "../../analyze/dispatch/parameters.ts";
import {
  assumptionOf,
  decisionTree,
  type Assumption,
  type Tree,
} from "../../analyze/dispatch/tree.ts";
import type { Context } from "../context.ts";
import {
  and,
  assign,
  at,
  binary,
  block,
  call,
  conditional,
  constant,
  declare,
  id,
  member,
  not,
  or,
  returns,
  thisExpression,
  when,
  type Operand,
} from "../nodes.ts";
import { isUndefined } from "../types/containers.ts";
import { typeTest } from "../types/test.ts";
import { optionalMember, parameterTest } from "./guard.ts";
import { sharedTags } from "./tags.ts";
import { isOpen, typeIndexer, type TypeIndexer } from "./type-index.ts";
import type { LoweredVariant } from "./variant.ts";

export class StubWriter {
  /** Those that the stub calls to find type indexes. */
  readonly functions: t.Statement[] = [];
  /** Whether the stub reads what `withTables` adds to a multi. */
  readsTables = false;
  /** What its trees take for granted about the classes of other files. */
  assumption: Assumption | undefined;
  readonly #name: string;
  readonly #variants: LoweredVariant[];
  readonly #context: Context;
  readonly #indexers: TypeIndexer[] = [];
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
    const { summaries, classOf, likelyClassOf } = this.#context.analysis;
    const order = fixedOrder(variants, count, summaries);
    const matches = binary(member(id("arguments"), "length"), "===", constant(count));
    if (order) return this.#inOrder(matches, order, count);
    const isSure = ({ test, staged }: LoweredVariant): boolean => !test && !staged;
    const treeOn = (finder: ClassFinder): Tree<LoweredVariant> | undefined =>
      this.#mayInherit()
        ? undefined
        : decisionTree(variants, count, { classOf: finder, summaries, isSure });
    const isNested = isOpen(this.#multi(), "nested");
    const local = !this.assumption && treeOn(classOf);
    if (local) return when(and(matches, isNested), ...this.#descend(local, 0, count));

    const likely = treeOn(likelyClassOf);
    if (likely) this.assumption ??= assumptionOf(this.#variants, likelyClassOf, summaries);
    if (likely && this.assumption) {
      const classes = (): t.Identifier => this.#context.names.local("classes");
      const holds = and(not(isUndefined(classes(), this.#context)), isNested);
      const tree = [
        declare("const", classes(), member(this.#multi(), "classes")),
        ...when(holds, ...this.#descend(likely, 0, count)),
      ];
      // Other modules may well mix such classes or add variants, and then the cache must be quick.
      const indexes = this.arguments(count).map((_, position) => this.#typeIndex(position));
      return when(matches, ...tree, this.#eachStep(indexes, this.#takeStep(count)));
    }
    const isPair =
      count === 2 && !variants.some((each) => each.test || each.staged || each.indirect);
    return when(
      matches,
      ...(isPair ? this.#fromPairs(variants) : this.#fromCache(variants, count)),
    );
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

  #descend(tree: Tree<LoweredVariant>, position: number, count: number): t.Statement[] {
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
      const number = type.kind === "named" ? this.assumption?.numberOf(type.reference) : undefined;
      const test =
        number === undefined
          ? typeTest(type, () => this.argument(position), site)
          : binary(
              this.argument(position),
              "instanceof",
              member(this.#context.names.local("classes"), number),
            );
      const consequent = block(this.#descend(inner, position + 1, count));
      return [{ type: "IfStatement", test, consequent, alternate }];
    }, otherwise);
  }

  #inOrder(
    matches: t.Expression,
    { variants, unguarded }: Order<LoweredVariant>,
    count: number,
  ): t.Statement[] {
    const context = this.#context;
    const tags = sharedTags(variants, this.arguments(count), context);
    const body = [...tags.declarations];
    for (const variant of variants) {
      const { signature, descriptor, test } = variant;
      const types = choosers(signature)
        .slice(0, count)
        .map((each) =>
          parameterTest(signature, descriptor, each, () => this.argument(each.index), context),
        );
      const passes =
        test && hasWhere(signature) ? this.#invoke(variant, test.name, count) : and(...types);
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
    cases.push({ type: "SwitchCase", test: null, consequent: this.#takeStep(count) });
    const indexes = this.arguments(count).map((_, position) => this.#typeIndex(position));
    const choice: t.Statement = {
      type: "SwitchStatement",
      discriminant: member(step(), "id"),
      cases,
    };
    return [...tags.declarations, this.#eachStep(indexes, [choice])];
  }

  /** For two arguments whose type indexes say all, one table is quicker than the levels of the cache. */
  #fromPairs(variants: LoweredVariant[]): t.Statement[] {
    const local = (hint: string) => (): t.Identifier => this.#context.names.local(hint);
    const [pairs, row, column] = [local("pairs"), local("row"), local("column")];
    const present = new Set(variants);
    const cases = this.#variants.flatMap((variant, index): t.SwitchCase[] =>
      present.has(variant)
        ? [{ type: "SwitchCase", test: constant(index + 1), consequent: this.#run(variant, 2) }]
        : [],
    );
    const cell = member(
      pairs(),
      binary(binary(row(), "*", constant(PAIR_TABLE_SIDE)), "+", column()),
    );
    const discriminant = conditional(
      binary(column(), "<", constant(PAIR_TABLE_SIDE)),
      cell,
      constant(0),
    );
    return [
      declare("const", pairs(), member(this.#multi(), "pairs")),
      ...when(
        not(isUndefined(pairs(), this.#context)),
        declare("const", row(), this.#typeIndex(0)),
        declare("const", column(), this.#typeIndex(1)),
        { type: "SwitchStatement", discriminant, cases },
        this.#eachStep([row(), column()], this.#takeStep(2)),
      ),
    ];
  }

  #typeIndex(position: number): t.Expression {
    this.readsTables = true;
    this.#indexers[position] ??= typeIndexer(
      this.#name,
      this.#variants,
      position,
      this.functions,
      this.#context,
    );
    return this.#indexers[position](this.#multi(), this.argument(position));
  }

  #eachStep(indexes: t.Expression[], body: t.Statement[]): t.Statement {
    const step = (): t.Identifier => this.#context.names.local("step");
    const root = member(member(this.#multi(), "cache"), indexes.length);
    return {
      type: "ForStatement",
      init: declare("let", step(), indexes.reduce(optionalMember, root)),
      test: not(isUndefined(step(), this.#context)),
      update: assign(step(), member(step(), "next")),
      body: block(body),
    };
  }

  /** For a step whose variant the stub does not know. */
  #takeStep(count: number): t.Statement[] {
    const part = (name: string): t.Expression => member(this.#context.names.local("step"), name);
    const invoke = (name: string): t.Expression =>
      call(member(part(name), "call"), thisExpression(), ...this.arguments(count));
    return when(
      or(isUndefined(part("test"), this.#context), invoke("test")),
      returns(invoke("run")),
    );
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
