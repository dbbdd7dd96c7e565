/**
 * A variant with `next`, a trait or a conversion comes in two stages, which costs a closure a call.
 * With a fixed number of arguments it can take a form that the cache calls directly.
 */
import type * as t from "@babel/types";
import { choosers, countsOf, dispatchType, hasWhere } from "../../analyze/dispatch/parameters.ts";
import { meaningOf } from "../../analyze/modules/meaning.ts";
import { isConstant } from "../../analyze/modules/scopes.ts";
import { conversionSets, hasTrait, isConstructor } from "../../analyze/types/heads.ts";
import { expand } from "../../analyze/types/model.ts";
import { isPositional } from "../../analyze/types/signature.ts";
import { partsOfFunction, usesSuper } from "../../support/receiver.ts";
import type { Context } from "../context.ts";
import { conversionsOf } from "../functions/conversions.ts";
import {
  and,
  arrow,
  binary,
  call,
  conditional,
  constant,
  functionExpression,
  id,
  member,
  returns,
  thisExpression,
} from "../nodes.ts";
import type { PlacedSignature } from "../signature.ts";
import { typeTest } from "../types/test.ts";
import { mustBindFirst } from "./bind-then-run.ts";
import type { LoweredVariant } from "./variant.ts";

export type Shortcut = "next" | "traits" | "coercion";

/** Whether the runtime can make every conversion before the function is called. */
function convertsOutside(signature: PlacedSignature, context: Context): boolean {
  const { linker } = context.analysis.resolver;
  const isFixed = (set: t.Node): boolean => {
    const found = set.type === "Identifier" && meaningOf(linker, [set.name], signature.scope);
    return !!found && !!found.declaration && isConstant(found.declaration);
  };
  return (
    !hasWhere(signature) &&
    // It holds the arguments as they came.
    !context.written(signature.path.node).includes("arguments") &&
    choosers(signature).every(
      ({ node, type }) =>
        !hasTrait(node, "coerce") ||
        (node.traits.length === 1 &&
          conversionSets(node).every(isFixed) &&
          !!type &&
          /^(primitive|named)$/.test(expand(type).kind)),
    )
  );
}

export function shortcutFor(
  signature: PlacedSignature,
  callsNext: boolean,
  context: Context,
): Shortcut | undefined {
  const { parameters, traits, path } = signature;
  const [min, max] = countsOf(signature);
  if (min !== max || !parameters.every(isPositional) || isConstructor(path.node)) return undefined;
  const hasTraits = traits.length > 0;
  if (mustBindFirst(signature, context)) {
    return !callsNext && !hasTraits && convertsOutside(signature, context) ? "coercion" : undefined;
  }
  if (callsNext) return hasTraits || usesSuper(partsOfFunction(path.node)) ? undefined : "next";
  // A `where` must not run again behind the traits, and only a stage can remember that it has run.
  return hasTraits && !hasWhere(signature) ? "traits" : undefined;
}

/** For each parameter with `is coerce`, what gives its own conversions. None if no parameter has any. */
export function ownConversions({ signature }: LoweredVariant, context: Context): t.Expression[] {
  const sets = choosers(signature)
    .filter(({ node }) => hasTrait(node, "coerce"))
    .map(({ node }) => conversionsOf(node, context)[0]);
  return sets.some(Boolean) ? sets.map((each) => (each ? arrow([], each) : constant(null))) : [];
}

/** Makes the function that traits wrap. They may pass it anything, so it tests its arguments again. */
export function innerFunction({ signature, run }: LoweredVariant, context: Context): t.Expression {
  const { path, parameters } = signature;
  const argument = (index: number): t.Identifier => context.names.local(`argument${index + 1}`);
  const args = (): t.Identifier[] => parameters.map(({ index }) => argument(index));
  const checking = (): t.Identifier => context.names.local("checking");
  const site = { context, path, scope: path.scope.parent };
  const tests = parameters.flatMap((each) => {
    const type = dispatchType(each);
    return type ? typeTest(type, () => argument(each.index), site) : [];
  });
  const result = conditional(
    and(binary(member(id("arguments"), "length"), "===", constant(parameters.length)), ...tests),
    call(member(id(run), "call"), thisExpression(), ...args()),
    call(member(checking(), "apply"), thisExpression(), id("arguments")),
  );
  const inner = functionExpression(args(), [returns(result)]);
  inner.body.directives = strictDirectives(path, context);
  return arrow([checking()], inner);
}

/** Sloppy code would box `this`, and tie `arguments` to the parameters. */
export function strictDirectives(path: PlacedSignature["path"], context: Context): t.Directive[] {
  if (!context.commonjs && path.parentPath.isInStrictMode()) return [];
  return [{ type: "Directive", value: { type: "DirectiveLiteral", value: "use strict" } }];
}
