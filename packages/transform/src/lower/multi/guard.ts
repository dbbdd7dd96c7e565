/** A variant's test: all that the classes of the arguments cannot tell. */
import type * as t from "@babel/types";
import type { Constant } from "../../resolve/literals.ts";
import { alternatives, expand, isWildcard, type StaticType } from "../../resolve/model.ts";
import {
  hasTrait,
  type ResolvedParameter,
  type ResolvedSignature,
} from "../../resolve/signature.ts";
import type { Context } from "../context.ts";
import { standardChecks } from "../functions/checks.ts";
import { namesIn } from "../functions/clauses.ts";
import type { Descriptor } from "../functions/descriptor.ts";
import { bindingPattern } from "../functions/patterns.ts";
import {
  and,
  assign,
  binary,
  constant,
  declare,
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
  type Params,
} from "../nodes.ts";
import { isExact, isUndefined, typeTest, type Operand } from "../types/test.ts";
import { constantNode } from "../types/value.ts";

export interface VariantTest {
  name: string;
  declaration: t.FunctionDeclaration;
  /** The parameters whose types it covers. */
  tested: number[];
}

export function choosers({ parameters }: ResolvedSignature): ResolvedParameter[] {
  return parameters.filter((each) => each.dispatches);
}

export function isNamed({ node }: ResolvedParameter): boolean {
  return node.kind === "named" || node.kind === "namedRest";
}

/** The type by which a parameter chooses; undefined for a wildcard. */
export function dispatchType(parameter: ResolvedParameter | undefined): StaticType | undefined {
  const type = parameter?.dispatches && !hasTrait(parameter.node, "assumed") && parameter.type;
  return type && !isWildcard(type) ? type : undefined;
}

/** The keys that a value must have with one literal value, as `kind: "circle"`. */
export function tagsOf(type: StaticType): { key: string; value: Constant }[] {
  const target = expand(type);
  if (target.kind === "intersection") return target.members.flatMap(tagsOf);
  if (target.kind !== "shape") return [];
  return target.fields.flatMap(({ key, type: part, optional }) => {
    const tag = expand(part);
    return typeof key === "string" && tag.kind === "literal" && !optional
      ? [{ key, value: tag.value }]
      : [];
  });
}

/** Whether the slot of an argument says all about the type. */
function isDecidedBySlot(type: StaticType): boolean {
  return alternatives(type).every(({ kind }) =>
    /^(primitive|anyPrimitive|object|function)$/.test(kind),
  );
}

/** A class is left to the slots, and so is a name that only the runtime can tell from one. */
function mayBeClass(type: StaticType): boolean {
  return alternatives(type).some(
    (each) => each.kind === "named" && each.reference.origin !== "subset",
  );
}

/** The type of each argument that a parameter takes; undefined for a rest that is no plain array. */
export function argumentType(
  parameter: ResolvedParameter,
  type: StaticType,
): StaticType | undefined {
  if (parameter.node.kind !== "rest") return type;
  const list = expand(type);
  return list.kind === "array" ? list.element : undefined;
}

/** A test that is right both when it passes and when it fails. */
export function parameterTest(
  { path }: ResolvedSignature,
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
  const isSubset = expand(type).kind === "named" && inline.type === "BinaryExpression";
  if (isSubset || isExact(type, context)) return or(omitted, inline);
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
  signature: ResolvedSignature,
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
  signature: ResolvedSignature,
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
      const { target, constraints, optional } = parameter.node;
      const discard = (): t.Identifier => id(context.names.unique("unused"));
      const pattern = target?.type !== "Identifier" && bindingPattern(target, { copy, discard });
      const isNeeded =
        pattern &&
        Object.keys(context.types.getBindingIdentifiers(pattern)).some((name) =>
          mentioned.has(name),
        );
      const given = (): t.Expression =>
        optional ? not(isUndefined(valueOf(parameter), context)) : constant(true);
      return [
        ...(isNeeded ? [declare("const", pattern, valueOf(parameter))] : []),
        ...constraints.flatMap((condition, clause) =>
          when(and(given(), unary("!", copy(condition))), ...miss(parameter, clause)),
        ),
      ];
    }),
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
  signature: ResolvedSignature,
  descriptor: Descriptor,
  { name, withWhere }: { name: string; withWhere: boolean },
  context: Context,
): VariantTest | undefined {
  const parameters = choosers(signature).filter((each) => !isNamed(each));
  let needed = withWhere && parameters.some(({ node }) => node.constraints.length > 0);
  const tested = parameters.filter((parameter) => {
    const type = dispatchType(parameter);
    if (!type || hasTrait(parameter.node, "coerce")) return false;
    const each = argumentType(parameter, type);
    if (each && mayBeClass(each)) return false;
    needed ||= !each || !(isDecidedBySlot(each) || isWildcard(each));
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
    ...wheres,
    returns(constant(true)),
  ]);
  const params: Params = parameters.map((each) =>
    each.node.kind === "rest" ? { type: "RestElement", argument: valueOf(each) } : valueOf(each),
  );
  const testName = context.names.unique(name + "_test");
  return {
    name: testName,
    declaration: functionDeclaration(testName, params, body),
    tested: tested.map((each) => each.index),
  };
}
