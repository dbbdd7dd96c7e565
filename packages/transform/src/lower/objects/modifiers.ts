/**
 * Takes modifiers and requirements out of a class body, and tells the runtime about them in a static block:
 * `modify(this.prototype, [["around", ["m"], (key, home, orig) => ({ m(signature) { … } })]])`.
 */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { isFunqFunction, type FunctionHead } from "@funq/parser";
import { isModifier, isWrapper } from "../../analyze/types/heads.ts";
import { keyOf } from "../../support/literals.ts";
import type { Context } from "../context.ts";
import {
  array,
  arrow,
  at,
  block,
  call,
  constant,
  declare,
  id,
  isName,
  member,
  returns,
  spread,
  statement,
  thisExpression,
} from "../nodes.ts";
import { inheritsAbstract } from "./abstract.ts";
import { holderOf, type ModifierBody } from "./method.ts";
import { wrapPrivateMethods, type PrivateModifier } from "./private-methods.ts";
import { isRoleBody } from "./roles.ts";

export type Member = t.ClassMethod & { funq: FunctionHead };

type Keyed = FunctionHead["moreKeys"][number];

/** What one class body says about its members. */
interface Plan {
  path: NodePath<t.ClassBody>;

  /** Run first in the static block. */
  statements: t.Statement[];
  /** For the instances, and for the class. */
  declarations: [t.Expression[], t.Expression[]];
  privates: PrivateModifier[];
}

export function lowerModifiers(path: NodePath<t.ClassBody>, context: Context): void {
  const { node, parent, parentPath } = path;
  const inRole = isRoleBody(parent);
  const members = node.body.filter(
    (each): each is Member =>
      isFunqFunction(each) &&
      (each.type === "TSDeclareMethod"
        ? inRole
        : isModifier(each.funq) || each.funq.keyword === "override"),
  );
  if (members.length === 0) return;
  const plan: Plan = { path, statements: [], declarations: [[], []], privates: [] };

  // An `override` stays, as the method that it is.
  const overrides = members.filter((each) => each.body && each.funq.keyword === "override");
  for (const each of path.get("body")) {
    const override = overrides.find((node) => node === each.node);
    if (!override || inheritsAbstract(parentPath, keyOf(override))) continue;
    add(plan, override, "override", [context.members.keyOf(each)]);
  }
  const leaving = new Set<t.Node>(members.filter((each) => !overrides.includes(each)));
  node.body = node.body.filter((each) => !leaving.has(each));
  for (const each of members.filter((each) => leaving.has(each))) {
    if (each.body) planModifier(plan, each, context);
    else add(plan, each, "requires", [keyValue(each)]);
  }
  planSuperCalls(plan, members);

  plan.statements.push(...wrapPrivateMethods(path, plan.privates, context));
  plan.declarations.forEach((declarations, index) => {
    if (declarations.length === 0) return;
    const callee = inRole ? context.names.local("declare") : context.helper("modify");
    const told = call(callee, holderOf(thisExpression(), index > 0), array(declarations));
    plan.statements.push(statement(at(parent, told)));
  });
  node.body = [{ type: "StaticBlock", body: plan.statements }, ...node.body];
}

function keysOf({ key, computed, funq }: Member): Keyed[] {
  return [{ key, computed: !!computed }, ...funq.moreKeys];
}

function keyValue(keyed: { key: t.Node; computed?: boolean | null }): t.Expression {
  const name = keyOf(keyed);
  return name === undefined ? (keyed.key as t.Expression) : constant(name);
}

function add(
  plan: Plan,
  node: Member,
  kind: string,
  keys: t.Expression[],
  ...body: t.Expression[]
): void {
  plan.declarations[node.static ? 1 : 0].push(array([constant(kind), array(keys), ...body]));
}

function objectMethod(name: string, body: t.BlockStatement): t.ObjectMethod {
  const key = isName(name) ? id(name) : constant(name);
  return {
    type: "ObjectMethod",
    kind: "method",
    key,
    computed: false,
    params: [],
    body,
    async: false,
    generator: false,
  };
}

function planModifier(plan: Plan, node: Member, context: Context): void {
  const { funq, params, async, generator, returnType, typeParameters, start, end, loc } = node;
  const keys = keysOf(node);

  const funqModifier: ModifierBody = { name: keys.length === 1 ? keyOf(node) : undefined };
  const method = Object.assign(
    objectMethod(keyOf(node) ?? `[${context.text(node.key)}]`, node.body),
    { funq, params, async, generator, returnType, typeParameters, start, end, loc },
    { extra: { funqModifier }, leadingComments: node.leadingComments },
  );
  context.notesOn(method).original = node;
  const given = ["methodKey", "home", ...(funq.keyword === "around" ? ["orig"] : [])];
  const made = arrow(
    given.map((each) => context.names.local(each)),
    { type: "ObjectExpression", properties: [method] },
  );

  const isPrivate = (each: Keyed): each is Keyed & { key: t.PrivateName } =>
    each.key.type === "PrivateName";
  const shared = keys.some(isPrivate) ? context.names.unique(funq.keyword) : undefined;
  if (shared) plan.statements.push(declare("const", id(shared), made));
  for (const { key } of keys.filter(isPrivate))
    plan.privates.push({ node, key, body: shared as string });
  const open = keys.filter((each) => !isPrivate(each));
  if (open.length > 0)
    add(plan, node, funq.keyword, open.map(keyValue), shared ? id(shared) : made);
}

/** For each inherited method that is wrapped, `() => ({ m() { return super.m(...arguments) } })`. */
function planSuperCalls(plan: Plan, members: Member[]): void {
  const tag = (node: { static?: boolean | null }, name: string | undefined): string =>
    `${!!node.static} ${name}`;
  // A role's own method is inherited too, by the layer that holds the modifiers of all the roles.
  const own = isRoleBody(plan.path.parent) ? [] : plan.path.node.body;
  const covered = new Set(own.flatMap((each) => ("key" in each ? [tag(each, keyOf(each))] : [])));
  for (const node of members.filter((each) => isWrapper(each.funq))) {
    for (const keyed of keysOf(node)) {
      const name = keyOf(keyed);
      if (name === undefined || keyed.key.type === "PrivateName" || covered.has(tag(node, name)))
        continue;
      covered.add(tag(node, name));
      const inherited = member({ type: "Super" } as t.Expression, name);
      const method = objectMethod(name, block([returns(call(inherited, spread(id("arguments"))))]));
      add(
        plan,
        node,
        "inherited",
        [constant(name)],
        arrow([], { type: "ObjectExpression", properties: [method] }),
      );
    }
  }
}
