/** A private method cannot be replaced. So it takes another name, and one that calls its modifiers takes its own. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import type { FunctionHead } from "@funq/parser";
import { keyOf } from "../../support/literals.ts";
import type { Context } from "../context.ts";
import {
  array,
  assign,
  block,
  call,
  constant,
  id,
  member,
  returns,
  spread,
  statement,
  thisExpression,
} from "../nodes.ts";
import { holderOf } from "./method.ts";

export interface PrivateModifier {
  node: t.ClassMethod & { funq: FunctionHead };
  key: t.PrivateName;
  /** The variable that holds its body. */
  body: string;
}

function privateName(name: string): t.PrivateName {
  return { type: "PrivateName", id: id(name) };
}

/** Gives the statements for the class's static block. */
export function wrapPrivateMethods(
  path: NodePath<t.ClassBody>,
  modifiers: PrivateModifier[],

  context: Context,
): t.Statement[] {
  const names = new Set(modifiers.map(({ key }) => key.id.name));
  return [...names].map((name) => {
    const own = modifiers.filter(({ key }) => key.id.name === name);
    // Several, if it is a multi.
    const methods = path.node.body.filter(
      (each): each is t.ClassPrivateMethod =>
        each.type === "ClassPrivateMethod" && each.kind === "method" && keyOf(each) === "#" + name,
    );
    const isStatic = !!methods[0]?.static;

    const hidden = context.names.unique(name);
    for (const method of methods) method.key = privateName(hidden);
    const wrapper = context.pending.nearest(path).variable(name + "Wrapper");
    const bare: t.Expression = {
      ...member(thisExpression(), name),
      property: privateName(hidden),
      computed: false,
    };
    const wrapped = call(id(wrapper), bare);
    context.members.addMember(path.node, {
      type: "ClassPrivateMethod",
      kind: "method",
      static: isStatic,
      key: privateName(name),
      params: [],
      body: block([
        returns(call(member(wrapped, "call"), thisExpression(), spread(id("arguments")))),
      ]),
    });
    const list = array(own.map(({ node, body }) => array([constant(node.funq.keyword), id(body)])));
    const made = context.callHelper(
      "modifyPrivate",
      holderOf(thisExpression(), isStatic),
      constant("#" + name),
      list,
    );
    return statement(assign(id(wrapper), made));
  });
}
