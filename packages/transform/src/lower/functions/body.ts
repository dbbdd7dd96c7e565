/** Rewrites a function's parameters and body so that they do what its signature says. */
import type * as t from "@babel/types";
import { allParameters } from "../../analyze/types/heads.ts";
import { isWildcard } from "../../analyze/types/model.ts";
import type { Context } from "../context.ts";
import {
  arrow,
  assign,
  block,
  call,
  declare,
  declareAll,
  functionExpression,
  id,
  property,
  statement,
  thisExpression,
  type Params,
} from "../nodes.ts";
import type { PlacedSignature } from "../signature.ts";
import type { Descriptor } from "../v2/descriptor.ts";
import type { Checks } from "./checks.ts";
import { clausesOf, namesIn } from "./clauses.ts";
import { afterSuper, isDerivedConstructor, storeProperty } from "./constructors.ts";
import { Binder } from "./parameters.ts";
import { checkReturns } from "./returns.ts";
import { forwardCalls } from "./traits.ts";
import { wholeNameOf } from "@funq/parser";

export function lowerBody(
  signature: PlacedSignature,
  descriptor: Descriptor,
  checks: Checks,
  context: Context,
): void {
  const { path, head, invocant } = signature;
  const { node, scope } = path;
  const body = node.body as t.BlockStatement;
  const { entry } = context.notesOn(node);
  const keepsParameters = signature.isPlain && !mustUnpack(signature);
  const inClauses = namesIn(keepsParameters ? [] : allParameters(head).flatMap(clausesOf), context);
  freeNames(inClauses, signature, context);

  const binder = new Binder(signature, descriptor, checks, context);
  const ownName =
    signature.invocantName && !scope.hasOwnBinding(signature.invocantName)
      ? signature.invocantName
      : undefined;
  const receiver = ownName ?? context.names.local("this").name;
  const derived = isDerivedConstructor(path);
  const invocantChecks =
    invocant && !derived
      ? [...binder.refine(invocant, receiver), ...binder.constrain(invocant, receiver)]
      : [];
  const isUsed =
    invocantChecks.length > 0 ||
    (!!ownName && (inClauses.has(ownName) || namesIn([body, ...entry], context).has(ownName)));
  const [receiverCheck, countCheck] = [checks.receiver(), checks.count()];
  const { params, locals, statements, properties } = keepsParameters
    ? binder.keep()
    : binder.bind({ restAsLocal: !!node.generator });

  const bindSelf = isUsed && !derived;
  const rest = [
    ...invocantChecks,
    ...countCheck,
    ...statements,
    ...(derived ? [] : properties.map(storeProperty).map(statement)),
  ];
  const early = derived ? afterSuper(body, isUsed ? receiver : undefined, properties, context) : [];
  checkReturns(signature, descriptor, context);

  if (
    node.generator &&
    (!signature.isPlain || mayGainParameter(signature, context)) &&
    receiverCheck.length + rest.length > 0
  ) {
    const self = bindSelf ? [statement(assign(id(receiver), thisExpression()))] : [];
    params.push(
      eagerParameter(
        [...(bindSelf ? [receiver] : []), ...locals],
        [...receiverCheck, ...self, ...rest],
        context,
      ),
    );
    body.body.unshift(...entry);
  } else {
    const self = bindSelf
      ? [declare(invocant?.node.traits.length ? "let" : "const", id(receiver), thisExpression())]
      : [];
    // Like a parameter, such a variable may be declared again in the body.
    const redeclared = locals.some((name) =>
      scope.getOwnBinding(name)?.constantViolations.some((each) => /Declara/.test(each.type)),
    );
    body.body = [
      ...receiverCheck,
      ...self,
      ...entry,
      ...early,
      ...declareAll(redeclared ? "var" : "let", locals),
      ...rest,
      ...body.body,
    ];
  }
  if (signature.isServerFunction && countCheck.length > 0)
    params.push({ type: "RestElement", argument: context.names.local("extra") });
  node.params = params as Params;
  keepStrict(signature, context);
}

/** To check what a plain function unpacks, its patterns have to move into its body. */
function mustUnpack({ parameters, path }: PlacedSignature): boolean {
  const isStuck = !!path.node.generator && parameters.some(({ node }) => node.kind === "rest");
  return (
    !isStuck &&
    parameters.some(({ node, type }) => !wholeNameOf(node) && !!type && !isWildcard(type))
  );
}

/** Whether a plain generator means the same with the parameter that runs its checks at the call. */
function mayGainParameter({ parameters, path }: PlacedSignature, context: Context): boolean {
  const { directives } = path.node.body as t.BlockStatement;
  return (
    directives.length === 0 &&
    parameters.every(({ node }) => node.kind !== "rest") &&
    !namesIn([path.node], context).has("arguments")
  );
}

/** The clauses move into the body, where its own declarations must not capture their names. */
function freeNames(
  inClauses: Set<string>,
  { path: { scope } }: PlacedSignature,
  context: Context,
): void {
  for (const name of inClauses) {
    const kind = scope.getOwnBinding(name)?.kind;
    if (kind && kind !== "param" && kind !== "local")
      scope.rename(name, context.names.unique(name));
  }
}

/**
 * A generator's body waits for the first `next()`, but its parameters are bound at the call. So its
 * checks run as a default in a last parameter, which also declares their variables. In a computed key,
 * Vite 6 and 7 would take each imported name for a parameter.
 */
function eagerParameter(
  locals: string[],
  statements: t.Statement[],
  context: Context,
): t.RestElement {
  const unset = context.names.local("unset").name;
  const properties = [
    ...locals.map((name) => property(unset, id(name))),
    property(unset, {
      type: "AssignmentPattern",
      left: context.names.local("checked"),
      right: call(arrow([], block(statements))),
    }),
  ];
  return { type: "RestElement", argument: { type: "ObjectPattern", properties } };
}

/** JavaScript refuses "use strict" in a function whose parameters are more than names. */
function keepStrict({ path }: PlacedSignature, context: Context): void {
  const { node } = path;
  const body = node.body as t.BlockStatement;
  const strict = body.directives.filter((each) => each.value.value === "use strict");
  const isPlain = (param: t.Node): boolean => param.type === "Identifier";
  if (strict.length === 0 || node.params.every(isPlain)) return;
  body.directives = body.directives.filter((each) => !strict.includes(each));
  if (path.isInStrictMode() || node.type === "ArrowFunctionExpression") return;
  const inner = {
    ...functionExpression(node.params as Params, []),
    body,
    async: !!node.async,
    generator: !!node.generator,
  };
  const { loc } = forwardCalls(node, inner, context);
  node.loc = loc;
  (node.body as t.BlockStatement).directives = strict;
}
