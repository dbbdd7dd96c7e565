/** Checks the result on every way out of a function. */
import type { NodePath, Scope } from "@babel/traverse";
import type * as t from "@babel/types";
import type { HelperName } from "../../../../runtime/src/internal.ts";
import type { StaticType } from "../../analyze/types/model.ts";
import type { Context } from "../context.ts";
import {
  assign,
  at,
  block,
  constant,
  declare,
  hasTypeof,
  id,
  member,
  not,
  or,
  replace,
  returns,
  statement,
  when,
} from "../nodes.ts";
import type { PlacedSignature } from "../signature.ts";
import { mayBeLazy } from "../types/properties.ts";
import { typeTest } from "../types/test.ts";
import type { Descriptor } from "../v2/descriptor.ts";
import { harmless } from "./checks.ts";

function neverEnds(node: t.Statement | null | undefined): boolean {
  if (node?.type === "BlockStatement") return node.body.some(neverEnds);
  if (node?.type === "IfStatement") return neverEnds(node.consequent) && neverEnds(node.alternate);
  return node?.type === "ReturnStatement" || node?.type === "ThrowStatement";
}

export function checkReturns(
  signature: PlacedSignature,
  descriptor: Descriptor,
  context: Context,
): void {
  const { path, checks, result, returnAnnotation: annotation } = signature;
  const { node } = path;

  if (!checks || !result) return;
  const body = node.body as t.BlockStatement;
  const exits = context
    .notesOn(node)
    .returns.filter((each) => each.node.type === "ReturnStatement");
  const nothing = (): t.Expression => context.names.global("undefined");
  const value = (): t.Identifier => context.names.local("result");
  const checkedExit = (origin: t.Node, scope: Scope, type: StaticType): t.Statement[] => {
    const test = typeTest(type, value, {
      context,
      path,
      scope,
      isCheck: true,
      mayBeLazy: mayBeLazy(signature, "result", context),
    });
    const check = (helper: HelperName): t.Expression =>
      at(origin, context.callHelper(helper, descriptor.reference(), value()));
    // To await the result would change when the function settles.
    const isPending = hasTypeof(
      {
        ...member(value(), "then"),
        type: "OptionalMemberExpression",
        optional: true,
      } as t.Expression,
      "function",
    );
    const isMuted = signature.reports
      ? context.callHelper("isMuted", descriptor.reference())
      : constant(false);
    const later = node.async ? when(isPending, returns(check("checkWhenSettled"))) : [];
    return [
      ...later,
      ...harmless(
        when(not(or(test, isMuted)), statement(check("checkReturn"))),
        type,
        signature,
        context,
      ),
      returns(value()),
    ];
  };
  const isInTry = (exit: NodePath): boolean =>
    exit.findParent((each) => each.node === node || each.isTryStatement())?.node !== node;

  if (!exits.some(isInTry)) {
    const end = neverEnds(body)
      ? []
      : [
          statement(
            at(annotation ?? node, context.callHelper("checkReturn", descriptor.reference())),
          ),
        ];
    for (const exit of exits) {
      replace(exit.node, (old) =>
        block([
          at(old, declare("const", value(), old.argument ?? nothing())),
          ...checkedExit(old, exit.scope, result),
        ]),
      );
    }
    const last = exits.at(-1)?.node as t.Node | undefined;
    if (last?.type === "BlockStatement" && last === body.body.at(-1)) {
      Object.assign(last.body[0] as t.Statement, {
        leadingComments: last.leadingComments,
        trailingComments: last.trailingComments,
      });
      body.body.splice(-1, 1, ...last.body);
    }
    body.body.push(...end);
    return;
  }

  // The check must come after every `finally`, and out of reach of every `catch`.
  const label = (): t.Identifier => id(context.names.local("body").name);
  for (const exit of exits) {
    replace(exit.node, (old) =>
      block([
        at(old, statement(assign(value(), old.argument ?? nothing()))),
        { type: "BreakStatement", label: label() },
      ]),
    );
  }
  body.body = [
    declare("let", value()),
    {
      type: "LabeledStatement",
      label: label(),
      body: block([...body.body, statement(assign(value(), nothing()))]),
    },

    ...checkedExit(annotation ?? node, path.scope, result),
  ];
}
