/** `subset Port of Int where it > 0` */
import type { NodePath, Visitor } from "@babel/traverse";
import type * as t from "@babel/types";
import { isSubset, type SubsetDefinition } from "@funq/parser";
import type { ResolvedSubset } from "../analyze/index.ts";
import type { Context } from "./context.ts";
import { and, array, arrow, at, block, call, constant, id, pure, returns } from "./nodes.ts";
import { PendingDeclarations } from "./pending.ts";
import { typeTest } from "./types/test.ts";
import { typeValue } from "./v2/type-value.ts";
import { conditionTest } from "./functions/conditions.ts";

/** While the traversal is inside, the conditions stand in the tree as functions of `it`. */
type Conditions = t.ArrayExpression & { definition: SubsetDefinition };

function lowerSubset(path: NodePath<t.VariableDeclarator>, context: Context): void {
  const { node, scope } = path;
  const { definition, elements } = node.init as Conditions;
  const conditions = elements as t.ArrowFunctionExpression[];
  const { base, matched } = context.analysis.subsets.get(definition) as ResolvedSubset;
  const callee = (node.id as t.Identifier).name;
  for (const [index, each] of conditions.entries()) {
    const text = context.text(definition.constraints[index] as t.Expression);
    const test = (clause: t.Expression): t.Expression =>
      conditionTest({ clause, isMatched: !!matched[index], value: "it", callee, text }, context);
    // A clause that needed declarations has gained a block, in which it is what is returned.
    if (each.body.type === "BlockStatement") {
      const result = each.body.body.at(-1) as t.ReturnStatement;
      result.argument = test(result.argument as t.Expression);
    } else each.body = test(each.body);
  }

  const fallback = new PendingDeclarations(scope, context.names);
  const value = typeValue(base, { context, path, fallback });
  const makeBase = arrow(
    [],
    fallback.functions.length > 0 ? block(fallback.around([returns(value)])) : value,
  );
  const args = [constant(callee), makeBase, array(conditions)];
  if (context.summaries.isExact(base)) {
    const tests = conditions
      .map((each) => context.types.cloneNode(each))
      .map((each) => (each.body.type === "BlockStatement" ? call(each, id("it")) : each.body));
    const test = typeTest(base, () => id("it"), { context, path, scope });
    args.push(arrow([id("it")], and(test, ...tests)));
    args[2] = context.types.cloneNode(array(conditions), true, true);
  }
  node.init = at(definition, pure(context.callHelper("subset", ...args)));
}

export const subsetsVisitor: Visitor<Context> = {
  VariableDeclarator: {
    enter({ node, parent }) {
      const definition = node.init as t.Node | SubsetDefinition;
      if (!isSubset(parent) || definition.type !== "FunqSubsetDefinition") return;
      const conditions = definition.constraints.map((each) => arrow([id("it")], each));
      node.init = Object.assign(array(conditions), { definition });
    },
    exit(path, context) {
      if (path.node.init && "definition" in path.node.init) lowerSubset(path, context);
    },
  },
};
