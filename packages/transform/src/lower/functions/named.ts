/** Reads the object of named arguments into variables, in one pass over its own keys. */
import type * as t from "@babel/types";
import { outerNames } from "../../analyze/types/heads.ts";
import type { ResolvedParameter } from "../../analyze/types/signature.ts";
import type { Context } from "../context.ts";
import {
  and,
  assign,
  binary,
  block,
  call,
  constant,
  declare,
  hasTypeof,
  id,
  member,
  not,
  or,
  property,
  statement,
  when,
  type Operand,
} from "../nodes.ts";
import { isArray, isUndefined } from "../types/containers.ts";
import type { Checks } from "./checks.ts";

export interface NamedArguments {
  given: Operand;
  /** Each parameter with the variable that gets its value. */
  slots: [parameter: ResolvedParameter, name: string][];
  /** Whether the signature ends in `...`. */
  open: boolean;
  discard(): t.Identifier;
  /** Where a call goes on after a complaint: a variable that keeps it to one, however many keys are wrong. */
  complained?: string | undefined;
}

export function readNamed(
  { given, slots, open, discard, complained }: NamedArguments,
  checks: Checks,
  context: Context,
): t.Statement[] {
  const { names } = context;
  const complain = (test: t.Expression): t.Statement[] => {
    if (!checks.names) return [];
    if (!complained) return when(test, checks.names(given()));
    const mark = statement(assign(id(complained), constant(true)));
    return when(and(test, not(id(complained))), mark, checks.names(given()));
  };
  const named = slots.filter(([parameter]) => parameter.node.kind === "named");
  const others = slots.find(([parameter]) => parameter.node.kind === "namedRest");

  const cases = named.flatMap(([parameter, name]) =>
    outerNames(parameter.node).map((key, index, keys): t.SwitchCase => {
      const conflicts = keys
        .slice(0, index)
        .map((earlier) => binary(constant(earlier), "in", given()));
      const read = statement(assign(id(name), member(given(), key)));
      return {
        type: "SwitchCase",
        test: constant(key),
        consequent: [...complain(or(...conflicts)), read, { type: "BreakStatement" }],
      };
    }),
  );
  const unknown = open || others ? [] : complain(constant(true));
  if (unknown.length > 0) cases.push({ type: "SwitchCase", test: null, consequent: unknown });

  const hasOwn = member(
    member(member(names.global("Object"), "prototype"), "hasOwnProperty"),
    "call",
  );
  const body = when(call(hasOwn, given(), names.local("key")), {
    type: "SwitchStatement",
    discriminant: names.local("key"),
    cases,
  });
  const loop: t.Statement = {
    type: "ForInStatement",
    left: declare("const", names.local("key")),
    right: given(),
    body: block(body),
  };

  const isObject = and(
    hasTypeof(given(), "object"),
    binary(given(), "!==", constant(null)),
    not(isArray(given, context)),
  );
  const missing = named
    .filter(([parameter]) => !parameter.optional)
    .map(([, name]) => isUndefined(id(name), context));
  const statements = [
    ...complain(not(or(isUndefined(given(), context), isObject))),
    ...(cases.length > 0 ? [loop] : []),
    ...complain(or(...missing)),
  ];
  if (!others) return statements;

  const taken = named
    .flatMap(([parameter]) => outerNames(parameter.node))
    .map((key) => property(key, discard()));
  const pattern: t.ObjectPattern = {
    type: "ObjectPattern",
    properties: [...taken, { type: "RestElement", argument: id(others[1]) }],
  };
  const source: t.Expression = {
    type: "LogicalExpression",
    operator: "??",
    left: given(),
    right: { type: "ObjectExpression", properties: [] },
  };
  return [...statements, statement(assign(pattern, source))];
}
