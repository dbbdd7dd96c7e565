/** `super(a)` is `super.name(a)`, if there is such a method and `parentsOf.hook` names no other. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import type { Context } from "../context.ts";
import {
  at,
  binary,
  call,
  conditional,
  declare,
  id,
  member,
  or,
  pure,
  thisExpression,
} from "../nodes.ts";
import { holderOf, type Method } from "./method.ts";
import { replaceByChoice } from "./two-ways.ts";

export function lowerSuper(
  path: NodePath<t.CallExpression>,
  method: Method,
  context: Context,
): void {
  const exists = binary(method.inherited(), "!==", context.names.global("undefined"));
  const known = knownToExist(method, context);
  const find = (): t.Expression => member(context.helper("parentsHookUse"), "findSuper");
  replaceByChoice(path, context, (written, copies) => {
    const fail = (): t.Expression => at(written, method.failNoNext("super"));
    const named = call(find(), thisExpression(), method.home(), method.key());
    const found = or(named, method.inherited(), fail());
    const direct = { ...written, callee: at(written.callee, method.inherited()) };
    return conditional(
      binary(find(), "===", context.names.global("undefined")),
      conditional(known ? or(known, exists) : exists, direct, fail()),
      at(written, call(member(found, "call"), thisExpression(), ...copies)),
    );
  });
}

/** Whether the user's code may call a method before the class's declaration has finished. */
function runsEarly({ node, scope }: NodePath<t.Class>): boolean {
  return [node, ...node.body.body].some(
    (each) =>
      ("decorators" in each && !!each.decorators?.length) ||
      (each.type === "StaticBlock" && !!each.loc) ||
      ("value" in each && each.static && !!each.value && !scope.isPure(each.value)),
  );
}

/** A constant after the class's declaration. Engines fold it, which leaves the bare call. */
function knownToExist(method: Method, context: Context): t.Identifier | undefined {
  const { path, name } = method;
  const holder = path.parentPath.parentPath;
  if (name === undefined || !holder?.isClassDeclaration() || !holder.node.id) return undefined;
  const anchor = holder.parentPath.isExportDeclaration() ? holder.parentPath : holder;
  if (!anchor.inList || !anchor.parentPath || runsEarly(holder)) return undefined;

  let flag = path.getData("funq.hasSuper") as string | undefined;
  if (!flag) {
    path.setData("funq.hasSuper", (flag = context.names.unique(name + "HasSuper")));
    const home = holderOf(id(holder.node.id.name), method.isStatic);
    const answer = pure(context.callHelper("parentHas", home, method.key()));
    context.pending.of(anchor.parentPath).after(anchor.node, declare("const", id(flag), answer));
  }
  return id(flag);
}
