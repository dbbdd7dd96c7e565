/**
 * `next` becomes a local function. On entry the method notes its place in the search; a receiver with
 * a single chain of classes has none, and then `next` is `super`. A place may name the holder to call directly.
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
  call,
  conditional,
  constant,
  hasTypeof,
  id,
  member,
  or,
  spread,
  thisExpression,
} from "../nodes.ts";
import { passingOn, type Method } from "./method.ts";
import { replaceByChoice } from "./two-ways.ts";

export function lowerNext(
  path: NodePath<t.CallExpression>,
  method: Method,
  context: Context,
): void {
  const { actual, unseen } = (path.node as SpecialCall).funq;
  const local = (actual ? actualNext : plainNext)(method, unseen, context);
  replaceByChoice(path, context, (written, copies) => {
    const place = (): t.Identifier => searchPosition(method, context);
    const direct = (): t.Expression => member(place(), "direct");
    const following = member(direct(), method.name ?? method.key());
    return conditional(
      and(place(), direct()),
      at(written, call(member(following, "call"), thisExpression(), ...copies)),
      { ...written, callee: at(written.callee, local) },
    );
  });
}

function plainNext(method: Method, unseen: boolean, context: Context): t.Identifier {
  const flags = unseen ? [constant(true)] : [];
  return method.local(unseen ? "nextUnseen" : "next", () =>
    passingOn(context, (args) =>
      conditional(
        searchPosition(method, context),
        context.callHelper(
          "callNext",
          searchPosition(method, context),
          thisExpression(),
          args(),
          ...flags,
        ),
        method.isMember
          ? {
              type: "OptionalCallExpression",
              callee: method.inherited(),
              arguments: [spread(args())],
              optional: true,
            }
          : context.names.global("undefined"),
      ),
    ),
  );
}

function actualNext(method: Method, unseen: boolean, context: Context): t.Identifier {
  const hint = unseen ? "nextActualUnseen" : "nextActual";
  const inherited = method.isMember ? method.inherited() : constant(null);
  const flags = unseen ? [constant(true)] : [];
  return method.local(hint, () =>
    passingOn(context, (args) =>
      conditional(
        context.callHelper("hasNext", searchPosition(method, context), inherited, ...flags),
        call(plainNext(method, unseen, context), spread(args())),
        method.failNoNext("next.actual", context.names.local(hint)),
      ),
    ),
  );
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
