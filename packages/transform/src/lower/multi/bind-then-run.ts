/**
 * A variant whose `where` needs more than the bare arguments, such as a default or a conversion,
 * comes in two stages. The first binds the parameters, once, and gives false or the second.
 */
import type * as t from "@babel/types";
import { choosers, isNamed } from "../../analyze/dispatch/parameters.ts";
import { builtInTrait, hasTrait, isConstructor } from "../../analyze/types/heads.ts";
import type { ResolvedParameter } from "../../analyze/types/signature.ts";
import { usesSuper } from "../../support/receiver.ts";
import type { Context } from "../context.ts";
import { lowerBody } from "../functions/body.ts";
import type { Checks } from "../functions/checks.ts";
import { clausesOf, namesIn } from "../functions/clauses.ts";
import { conversionsOf } from "../functions/conversions.ts";
import {
  arrow,
  assign,
  at,
  block,
  call,
  constant,
  declare,
  functionExpression,
  id,
  member,
  not,
  returns,
  statement,
  thisExpression,
  unary,
  when,
} from "../nodes.ts";
import type { PlacedSignature } from "../signature.ts";
import { typeTest } from "../types/test.ts";
import type { Descriptor } from "../v2/descriptor.ts";
import { missOf } from "./guard.ts";
import { patternOf } from "@funq/parser";
import { parameterCondition } from "../functions/conditions.ts";

function isBare(parameter: ResolvedParameter): boolean {
  const { node } = parameter;
  const changesValue = node.traits.some((trait) =>
    [undefined, "copy", "locked"].includes(builtInTrait(trait)),
  );
  const isPattern = !!patternOf(node);
  const hasOtherClauses = clausesOf(node).length > node.constraints.length + node.traits.length;
  return !(isNamed(parameter) || changesValue || hasOtherClauses || (isPattern && node.optional));
}

export function mustBindFirst(signature: PlacedSignature, context: Context): boolean {
  const { path, invocant } = signature;
  const parameters = choosers(signature);
  if (parameters.some(({ node, type }) => type && hasTrait(node, "coerce"))) return true;
  const last = parameters.findLastIndex(({ node }) => node.constraints.length > 0);
  if (last < 0) return false;
  const wheres = parameters.flatMap(({ node }) => node.constraints);
  return (
    isConstructor(path.node) ||
    !!invocant ||
    !!context.notesOn(path.node).blockAlias ||
    usesSuper(wheres) ||
    !parameters.slice(0, last + 1).every(isBare)
  );
}

/** Checks in which a failed clause makes the variant miss. They note each such statement. */
function missing(
  signature: PlacedSignature,
  descriptor: Descriptor,
  checks: Checks,
  exits: Set<t.Node>,
  context: Context,
): Checks {
  const { path, parameters } = signature;
  const clauseFails = missOf(signature, descriptor);
  const miss: typeof clauseFails = (...clause) =>
    clauseFails(...clause).map((each) => (exits.add(each), each));
  const chooses = ({ index }: ResolvedParameter): boolean => !!parameters[index]?.dispatches;
  return {
    ...checks,
    type(parameter, name) {
      const { node, type, index } = parameter;
      if (!type || !chooses(parameter) || !hasTrait(node, "coerce"))
        return checks.type(parameter, name);
      const outcome = (): t.Identifier => context.names.local("outcome");
      const attempt = context.callHelper(
        "tryCoercion",
        descriptor.reference(),
        constant(index),
        id(name),
        ...conversionsOf(node, context),
      );
      const take = statement(assign(id(name), member(outcome(), "value")));
      const convert = [
        declare("const", outcome(), at(node, attempt)),
        ...(hasTrait(node, "assumed")
          ? when(unary("!", member(outcome(), "fault")), take)
          : [...when(member(outcome(), "fault"), ...miss(parameter, "coerce")), take]),
      ];
      if (!context.summaries.isExact(type)) return [block(convert)];
      return when(
        not(typeTest(type, () => id(name), { context, path, scope: path.scope })),
        block(convert),
      );
    },
    where(parameter, clause, name) {
      if (!chooses(parameter)) return checks.where(parameter, clause, name);
      const condition = parameterCondition(signature, parameter, clause, name, context);
      return when(unary("!", condition), ...miss(parameter, clause));
    },
  };
}

/** There is no arrow function for a generator, so one that uses `super` becomes a method. */
function withSuper(fn: t.FunctionExpression, context: Context): t.Expression {
  if (!usesSuper([fn.body])) return fn;
  const inherited = (): t.MemberExpression => member({ type: "Super" } as t.Expression, id("key"));
  const parent = context.callHelper(
    "parentThrough",
    arrow([id("key")], inherited()),
    arrow([id("key"), id("value")], assign(inherited(), id("value"))),
  );
  const { params, body, async, generator, loc } = fn;
  const properties = [
    {
      type: "ObjectProperty",
      key: id("__proto__"),
      value: parent,
      computed: false,
      shorthand: false,
    },
    {
      type: "ObjectMethod",
      kind: "method",
      key: id("variant"),
      computed: false,
      params,
      body,
      async,
      generator,
      loc,
    },
  ] as t.ObjectExpression["properties"];
  return member({ type: "ObjectExpression", properties }, "variant");
}

/** `callName` is the second stage's parameter, for `next`. */
export function bindThenRun(
  signature: PlacedSignature,
  descriptor: Descriptor,
  checks: Checks,
  callName: string | undefined,
  context: Context,
): void {
  const { path, invocantName } = signature;
  const { node, scope } = path;
  const body = node.body as t.BlockStatement;
  const [generator, async] = [!!node.generator, !!node.async];
  const { directives } = body;
  const written = new Set(body.body);

  // `which` has no receiver to give, so that check waits for the second stage if it can.
  const clauses = choosers(signature).flatMap((each) => clausesOf(each.node));
  const receiverWaits = !signature.invocant && !namesIn(clauses, context).has(invocantName ?? "");
  const exits = new Set<t.Node>();
  const ownChecks = missing(signature, descriptor, checks, exits, context);
  if (receiverWaits) ownChecks.receiver = () => [];
  Object.assign(node, { generator: false });
  body.directives = [];
  lowerBody(
    generator ? { ...signature, returns: undefined } : signature,
    descriptor,
    ownChecks,
    context,
  );

  const hasExit = (each: t.Statement): boolean => {
    let found = false;
    if (!written.has(each))
      context.types.traverseFast(each, (part) => void (found ||= exits.has(part)));
    return found;
  };
  let second = body.body.splice(body.body.findLastIndex(hasExit) + 1);
  if (receiverWaits) second.unshift(...checks.receiver());
  // Unlike a parameter, a variable of the second stage would start as undefined.
  const redeclared = Object.values(scope.bindings)
    .filter(
      ({ kind, constantViolations }) =>
        kind === "param" && constantViolations.some((each) => /Declara/.test(each.type)),
    )
    .map(({ identifier }) => identifier.name);
  const variables = (): t.Identifier[] => redeclared.map(id);

  if (generator) {
    const own = second.filter((each) => written.has(each));
    const inner = { ...functionExpression([], own), generator, async, loc: node.loc };
    inner.body.directives = directives;
    const made = call(
      member(withSuper(inner, context), "apply"),
      thisExpression(),
      id("arguments"),
    );
    const vars = redeclared.map((name) => [name, context.names.unique(name)] as const);
    inner.body.body.unshift(...vars.map(([name, copy]) => declare("var", id(name), id(copy))));
    second = [
      ...second.filter((each) => !written.has(each)),
      ...vars.map(([name, copy]) => declare("const", id(copy), id(name))),
      returns(made),
    ];
  }
  const rebinds = !generator && redeclared.length > 0;
  const params = callName ? [id(callName)] : [];
  const stage = arrow(rebinds ? variables() : params, {
    ...block(second),
    directives: generator ? [] : directives,
  });
  Object.assign(stage, { async: async && !generator, loc: generator ? undefined : node.loc });
  body.body.push(returns(rebinds ? arrow(params, call(stage, ...variables())) : stage));
  Object.assign(node, { async: false, returnType: undefined, loc: undefined });
}
