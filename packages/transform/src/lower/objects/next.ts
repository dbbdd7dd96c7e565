/**
 * On entry a method that uses `next` notes its place in the search. A receiver with a single chain of
 * classes has none, and then `next` is `super`. A place may name the holder to call directly.
 */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import type { SpecialCall } from "@funq/parser";
import type { Context } from "../context.ts";
import { namesIn } from "../functions/clauses.ts";
import {
  and,
  at,
  binary,
  conditional,
  constant,
  hasTypeof,
  id,
  member,
  or,
  thisExpression,
} from "../nodes.ts";
import { callIfPresent, callOnThis, listOf, replaceByChoice } from "./call-forms.ts";
import type { Method } from "./method.ts";

export function lowerNext(
  path: NodePath<t.CallExpression>,
  method: Method,
  context: Context,
): void {
  const { actual, unseen } = (path.node as SpecialCall).funq;
  const flags = (): t.Expression[] => (unseen ? [constant(true)] : []);
  const place = (): t.Identifier => searchPosition(method, context);
  const direct = (): t.Expression => member(place(), "direct");
  replaceByChoice(path, context, (written, args) => {
    const following = member(direct(), method.name ?? method.key());
    const choice = conditional(
      place(),
      conditional(
        direct(),
        at(written, callOnThis(following, args())),
        at(
          written,
          context.callHelper("callNext", place(), thisExpression(), listOf(args()), ...flags()),
        ),
      ),
      method.isMember
        ? at(written, callIfPresent(at(written.callee, method.inherited()), args()))
        : context.names.global("undefined"),
    );
    if (!actual) return choice;
    const inherited = method.isMember ? method.inherited() : constant(null);
    return conditional(
      context.callHelper("hasNext", place(), inherited, ...flags()),
      choice,
      at(written, method.failNoNext("next.actual")),
    );
  });
}

function searchPosition(method: Method, context: Context): t.Identifier {
  return method.local("place", () => {
    if (!method.isMember) {
      return context.callHelper("findPlaceOf", thisExpression(), ownName(method, context));
    }
    // With checks off, a method may be called with no receiver.
    const parents = (): t.Identifier =>
      method.local("parents", () => ({
        type: "OptionalMemberExpression",
        object: thisExpression(),
        property: context.helper("parentsHook"),
        computed: true,
        optional: true,
      }));
    const mayBranch = and(
      binary(parents(), "!=", constant(null)),
      or(member(parents(), method.name ?? method.key()), hasTypeof(parents(), "function")),
    );
    const { traits, options } = method.head;
    const flags = traits.length > 0 || options.traits?.length ? [constant(true)] : [];
    const position = context.callHelper(
      "placeIn",
      parents(),
      member(parents(), method.name ?? method.key()),
      thisExpression(),
      method.home(),
      method.key(),
      ...flags,
    );
    return conditional(mayBranch, position, context.names.global("undefined"));
  });
}

/** A method that is no member is found among the receiver's by identity, so it must be able to name itself. */
function ownName({ path, signature }: Method, context: Context): t.Identifier {
  const node = path.node as t.FunctionExpression;
  if (node.id) {
    const { name } = node.id;
    const hider = path.scope.getOwnBinding(name);
    if (hider && hider.kind !== "local") path.scope.rename(name, context.names.unique(name));
    return id(name);
  }
  const inferred = signature.name;
  const isFree =
    context.types.isValidIdentifier(inferred) && !namesIn([node], context).has(inferred);

  node.id = id(isFree ? inferred : context.names.unique(inferred || "method"));
  return id(node.id.name);
}
