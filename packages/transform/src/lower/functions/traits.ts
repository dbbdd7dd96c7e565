/** Function traits on functions that cannot simply be wrapped where they stand. */
import type * as t from "@babel/types";
import type { Context } from "../context.ts";
import {
  array,
  assign,
  at,
  block,
  call,
  constant,
  functionDeclaration,
  id,
  member,
  returns,
  statement,
  thisExpression,
  type Params,
} from "../nodes.ts";
import type { PendingDeclarations } from "../pending.ts";
import type { PlacedSignature } from "../signature.ts";
import type { Descriptor } from "../v2/descriptor.ts";

/** The traits come before the function, so that a name that is not ready yet throws before anything is set. */
export function traitArguments(
  { traits }: PlacedSignature,
  descriptor: Descriptor,
  target: t.Expression,
  context: Context,
): t.Expression[] {
  return [
    descriptor.reference(),
    array(traits),
    target,
    ...(context.project.info ? [] : [constant(false)]),
  ];
}

/** Names enough to give a function the `length` of one with these parameters. */
function placeholders(params: t.Node[], context: Context): Params {
  const end = params.findIndex(
    ({ type }) => type === "AssignmentPattern" || type === "RestElement",
  );
  return params
    .slice(0, end < 0 ? undefined : end)
    .map((_, index) => context.names.local(`argument${index + 1}`));
}

/** Makes `node` pass its calls on to `target`, and gives the function that it was. */
export function forwardCalls<Node extends t.Function>(
  node: Node,
  target: t.Expression,
  context: Context,
): Node {
  const original = { ...node, leadingComments: undefined, trailingComments: undefined };
  Object.assign(node, {
    params: placeholders(node.params, context),
    body: block([returns(call(member(target, "apply"), thisExpression(), id("arguments")))]),
    async: false,
    generator: false,
    loc: undefined,
    returnType: undefined,
    typeParameters: undefined,
  });
  return original;
}

/** The declaration stays hoisted, as a front that applies the traits if it is called before they are. */
export function applyDeclarationTraits(
  signature: PlacedSignature,
  descriptor: Descriptor,
  pending: PendingDeclarations,
  anchor: t.Node,
  context: Context,
): void {
  const node = signature.path.node as t.FunctionDeclaration;
  const { name } = (node.id ??= id(context.names.unique("default")));
  const [getter, cache] = [
    context.names.unique(name + "WithTraits"),
    context.pending.nearest(signature.path).variable(name),
  ];
  const original = forwardCalls(node, call(id(getter)), context);
  // A trait may call the function, and that call may recurse, before any result is there.
  const inner = assign(id(cache), { ...original, type: "FunctionExpression", id: null });
  const applied = at(
    signature.head,
    context.callHelper("withTraits", ...traitArguments(signature, descriptor, inner, context)),
  );
  pending.functions.push(
    functionDeclaration(getter, [], [returns(assign(id(cache), applied, "??="))]),
  );
  pending.after(anchor, statement(assign(id(name), call(id(getter)))));
}

/** A private method cannot be replaced, so it becomes a front for a second one, wrapped at the first call. */
export function applyPrivateTraits(
  signature: PlacedSignature,
  descriptor: Descriptor,
  context: Context,
): void {
  const { path } = signature;
  const node = path.node as t.ClassPrivateMethod;
  const hidden = context.names.unique(node.key.id.name);
  const key = (): t.PrivateName => ({ type: "PrivateName", id: id(hidden) });
  const cache = context.pending.nearest(path).variable(node.key.id.name);
  const inner: t.Expression = {
    type: "MemberExpression",
    object: thisExpression(),
    property: key(),
    computed: false,
  };
  const applied = at(
    signature.head,
    context.callHelper("withTraits", ...traitArguments(signature, descriptor, inner, context)),
  );
  const original = forwardCalls(node, assign(id(cache), applied, "??="), context);
  context.members.addMember(path.parent as t.ClassBody, {
    ...original,
    key: key(),
    decorators: undefined,
  });
}
