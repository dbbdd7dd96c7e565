/** A variant's test: all that the classes of the arguments cannot tell. */
import type * as t from "@babel/types";
import {
  argumentType,
  choosers,
  dispatchType,
  isDecidedByTypeIndex,
  isNamed,
  mayBeClass,
  tagsOf,
} from "../../analyze/dispatch/parameters.ts";
import { hasTrait } from "../../analyze/types/heads.ts";
import { expand, isWildcard } from "../../analyze/types/model.ts";
import type { ResolvedParameter } from "../../analyze/types/signature.ts";
import type { Context } from "../context.ts";
import { standardChecks, type Checks } from "../functions/checks.ts";
import { namesIn } from "../functions/clauses.ts";
import { readNamed } from "../functions/named.ts";
import { bindingPattern } from "../functions/patterns.ts";
import {
  and,
  assign,
  binary,
  block,
  constant,
  declare,
  declareAll,
  functionDeclaration,
  id,
  member,
  not,
  or,
  returns,
  statement,
  thisExpression,
  unary,
  when,
  type Operand,
  type Params,
} from "../nodes.ts";
import type { PlacedSignature } from "../signature.ts";
import { isUndefined } from "../types/containers.ts";
import { typeTest } from "../types/test.ts";
import type { Descriptor } from "../v2/descriptor.ts";
import { constantNode } from "../v2/type-value.ts";
import { patternOf } from "@funq/parser";
import { parameterCondition } from "../functions/conditions.ts";

export interface VariantTest {
  name: string;
  declaration: t.FunctionDeclaration;
  /** The parameters whose types it covers. */
  tested: number[];
}

/** A test that is right both when it passes and when it fails. */
export function parameterTest(
  { path }: PlacedSignature,
  descriptor: Descriptor,
  parameter: ResolvedParameter,
  value: Operand,
  context: Context,
): t.Expression {
  const type = dispatchType(parameter);
  if (!type) return constant(true);
  const { defaultOperator } = parameter.node;
  const omitted = or(
    parameter.optional && defaultOperator !== "||="
      ? isUndefined(value(), context)
      : constant(false),
    defaultOperator === "??=" ? binary(value(), "===", constant(null)) : constant(false),
    defaultOperator === "||=" ? unary("!", value()) : constant(false),
  );
  const inline = typeTest(type, value, { context, path, scope: path.scope });
  const target = expand(type);
  const isSubset =
    target.kind === "named" &&
    target.reference.origin === "subset" &&
    inline.type === "BinaryExpression";
  const isConstant =
    target.kind === "typeof" &&
    /symbol|value/.test(target.constant ?? "") &&
    inline.type !== "BooleanLiteral";
  if (isSubset || isConstant || context.summaries.isExact(type)) return or(omitted, inline);
  const tagTests = tagsOf(type).map(({ key, value: tag }) =>
    binary(optionalMember(value(), key), "===", constantNode(tag, context)),
  );
  const asked = context.callHelper(
    "fitsParameter",
    descriptor.reference(),
    constant(parameter.index),
    value(),
  );
  return or(omitted, and(...tagTests, or(inline, asked)));
}

export function optionalMember(
  object: t.Expression,
  key: string | number | t.Expression,
): t.Expression {
  const { property, computed } = member(object, key);
  return {
    type: "OptionalMemberExpression",
    object,
    property: property as t.Expression,
    computed,
    optional: true,
  };
}

/** What a variant does when one of its clauses fails: a `where`, or the conversion of `is coerce`. */
export function missOf(
  signature: PlacedSignature,
  descriptor: Descriptor,
): (parameter: ResolvedParameter, clause: number | "coerce") => t.Statement[] {
  const clauses = choosers(signature).flatMap(({ node, type, index }) => [
    ...(type && hasTrait(node, "coerce") ? [`${index} coerce`] : []),
    ...node.constraints.map((_, clause) => `${index} ${clause}`),
  ]);
  return ({ index }, clause) => {
    // The message of `no_match` names the clause, which must not run a second time.
    const failed = constant(clauses.indexOf(`${index} ${clause}`));
    const note = statement(assign(member(descriptor.reference(), "failed"), failed));
    return [...(clauses.length > 1 ? [note] : []), returns(constant(false))];
  };
}

function whereStatements(
  signature: PlacedSignature,
  descriptor: Descriptor,
  valueOf: (parameter: ResolvedParameter) => t.Identifier,
  context: Context,
): t.Statement[] {
  const { invocantName, path } = signature;
  const parameters = choosers(signature);
  const mentioned = namesIn(
    parameters.flatMap(({ node }) => node.constraints),
    context,
  );
  const copy = (node: t.Expression): t.Expression => context.types.cloneNode(node);
  const miss = missOf(signature, descriptor);
  const usesSelf =
    invocantName && mentioned.has(invocantName) && !path.scope.hasOwnBinding(invocantName);
  const self = usesSelf
    ? [
        ...standardChecks(signature, descriptor, context).receiver(),
        declare("const", id(invocantName), thisExpression()),
      ]
    : [];
  return [
    ...self,
    ...parameters.flatMap((parameter) => {
      const { constraints, optional } = parameter.node;
      const discard = (): t.Identifier => id(context.names.unique("unused"));
      const pattern = bindingPattern(patternOf(parameter.node), { copy, discard });
      const isNeeded =
        pattern &&
        Object.keys(context.types.getBindingIdentifiers(pattern)).some((name) =>
          mentioned.has(name),
        );
      const given = (): t.Expression =>
        optional ? not(isUndefined(valueOf(parameter), context)) : constant(true);
      return [
        ...(isNeeded ? [declare("const", pattern, valueOf(parameter))] : []),
        ...constraints.flatMap((_, clause) => {
          const { name } = valueOf(parameter);
          const condition = parameterCondition(signature, parameter, clause, name, context);
          return when(and(given(), unary("!", condition)), ...miss(parameter, clause));
        }),
      ];
    }),
  ];
}

function namedStatements(
  signature: PlacedSignature,
  descriptor: Descriptor,
  context: Context,
): t.Statement[] {
  const { names } = context;
  const valueOf = ({ index }: ResolvedParameter): t.Identifier =>
    names.local(`argument${index + 1}`);
  const slots = signature.parameters
    .filter(isNamed)
    .map((each): [ResolvedParameter, string] => [each, valueOf(each).name]);
  const checks: Checks = {
    ...standardChecks(signature, descriptor, context),
    names: (given) =>
      block(
        when(
          not(context.callHelper("fitsNames", descriptor.reference(), given)),
          returns(constant(false)),
        ),
      ),
  };
  const discard = (): t.Identifier => names.local("unused");
  const types = slots
    .filter(([{ node }]) => !hasTrait(node, "coerce"))
    .map(([each]) => parameterTest(signature, descriptor, each, () => valueOf(each), context));
  return [
    ...declareAll("let", [...slots.map(([, name]) => name), discard().name]),
    ...readNamed(
      { given: () => names.local("named"), slots, open: signature.open, discard },
      checks,
      context,
    ),
    ...when(not(and(...types)), returns(constant(false))),
  ];
}

/** Folds the last `if (…) return false` statements into one `return`, which engines inline sooner. */
function condensed(statements: t.Statement[]): t.Statement[] {
  const [check, last] = statements.slice(-2);
  if (check?.type !== "IfStatement" || check.consequent.type !== "ReturnStatement")
    return statements;
  const rest = (last as t.ReturnStatement).argument as t.Expression;
  return condensed([...statements.slice(0, -2), returns(and(not(check.test), rest))]);
}

/** Undefined if the variant needs no test. A staged variant runs its `where` clauses itself. */
export function buildTest(
  signature: PlacedSignature,
  descriptor: Descriptor,
  { name, withWhere }: { name: string; withWhere: boolean },
  context: Context,
): VariantTest | undefined {
  const parameters = choosers(signature).filter((each) => !isNamed(each));
  const named = choosers(signature).filter(isNamed);
  let needed =
    named.length > 0 || (withWhere && parameters.some(({ node }) => node.constraints.length > 0));
  const tested = parameters.filter((parameter) => {
    const type = dispatchType(parameter);
    if (!type || hasTrait(parameter.node, "coerce")) return false;
    const each = argumentType(parameter, type);
    if (each && mayBeClass(each)) return false;
    needed ||= !each || !(isDecidedByTypeIndex(each) || isWildcard(each));
    return true;
  });
  if (!needed) return undefined;

  const valueOf = ({ node: { target }, index }: ResolvedParameter): t.Identifier =>
    target?.type === "Identifier" ? id(target.name) : context.names.local(`argument${index + 1}`);
  const types = and(
    ...tested.map((each) =>
      parameterTest(signature, descriptor, each, () => valueOf(each), context),
    ),
  );
  const wheres = withWhere ? whereStatements(signature, descriptor, valueOf, context) : [];
  const body = condensed([
    ...when(not(types), returns(constant(false))),
    ...(named[0] ? namedStatements(signature, descriptor, context) : []),
    ...wheres,
    returns(constant(true)),
  ]);
  const params: Params = parameters.map((each) =>
    each.node.kind === "rest" ? { type: "RestElement", argument: valueOf(each) } : valueOf(each),
  );
  const testName = context.names.unique(name + "_test");
  return {
    name: testName,
    declaration: functionDeclaration(
      testName,
      named[0] ? [...params, context.names.local("named")] : params,
      body,
    ),
    tested: [...tested, ...named].map((each) => each.index),
  };
}
