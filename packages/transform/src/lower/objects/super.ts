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
import { callOnThis, replaceByChoice } from "./call-forms.ts";
import { holderOf, type Method } from "./method.ts";

export function lowerSuper(
  path: NodePath<t.CallExpression>,
  method: Method,
  context: Context,
): void {
  const exists = binary(method.inherited(), "!==", context.names.global("undefined"));
  const constants = constantsAfterClass(method, context);
  const hookUse = (): t.Expression =>
    constants ? id(constants.hookUse) : context.helper("parentsHookUse");
  const find = (): t.Expression => member(hookUse(), "findSuper");
  replaceByChoice(path, context, (written, args) => {
    const fail = (): t.Expression => at(written, method.failNoNext("super"));
    const named = call(find(), thisExpression(), method.home(), method.key());
    const found = or(named, method.inherited(), fail());
    // Node 20 folds this into the bare call, which it does not do for `apply`.
    const direct = at(written, call(at(written.callee, method.inherited()), ...args()));
    return conditional(
      binary(find(), "===", context.names.global("undefined")),
      conditional(constants ? or(id(constants.hasSuper), exists) : exists, direct, fail()),
      at(written, callOnThis(found, args())),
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

/** Their names. Engines fold a constant, though not an import, which leaves the bare call. */
interface Constants {
  hasSuper: string;
  hookUse: string;
}

function constantsAfterClass(method: Method, context: Context): Constants | undefined {
  const { path, name } = method;
  const holder = path.parentPath.parentPath;
  if (name === undefined || !holder?.isClassDeclaration() || !holder.node.id) return undefined;
  const anchor = holder.parentPath.isExportDeclaration() ? holder.parentPath : holder;
  if (!anchor.inList || !anchor.parentPath || runsEarly(holder)) return undefined;

  const pending = context.pending.of(anchor.parentPath);
  const once = (owner: NodePath, hint: string, value: () => t.Expression): string => {
    const known = owner.getData(`funq.${hint}`) as string | undefined;
    if (known) return known;
    const made = context.names.unique(hint);
    owner.setData(`funq.${hint}`, made);
    pending.after(anchor.node, declare("const", id(made), value()));
    return made;
  };
  const home = holderOf(id(holder.node.id.name), method.isStatic);
  return {
    hasSuper: once(path, name + "HasSuper", () =>
      pure(context.callHelper("parentHas", home, method.key())),
    ),
    hookUse: once(holder, "hookUse", () => context.helper("parentsHookUse")),
  };
}
