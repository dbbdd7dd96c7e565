/** The statements that check a call, and call the runtime when a test fails. */
import type * as t from "@babel/types";
import type { HelperName } from "../../../../runtime/src/internal.ts";
import { builtInTrait, hasTrait, isSecretMark } from "../../analyze/types/heads.ts";
import { isPrimitiveValued, type StaticType } from "../../analyze/types/model.ts";
import {
  countBounds,
  isPositional,
  type ResolvedParameter,
} from "../../analyze/types/signature.ts";
import type { Context } from "../context.ts";
import {
  and,
  assign,
  at,
  binary,
  block,
  call,
  constant,
  id,
  isConstant,
  member,
  not,
  or,
  spread,
  statement,
  thisExpression,
  unary,
  when,
  type Operand,
} from "../nodes.ts";
import type { PlacedSignature } from "../signature.ts";
import { mayBeLazy } from "../types/properties.ts";
import { typeTest } from "../types/test.ts";
import type { Descriptor } from "../v2/descriptor.ts";
import { parameterCondition } from "./conditions.ts";
import { conversionsOf } from "./conversions.ts";

/** What binding the parameters does about each thing that can be wrong. A multi brings its own. */
export interface Checks {
  count(): t.Statement[];
  receiver(): t.Statement[];
  /** Runs when the named arguments look wrong; undefined to look at nothing. */
  names: ((given: t.Expression) => t.Statement) | undefined;
  /** Tests the variable `name`, or converts it if the parameter `is coerce`. */
  type(parameter: ResolvedParameter, name: string): t.Statement[];
  where(parameter: ResolvedParameter, clause: number, name: string): t.Statement[];
}

/**
 * A check may itself fail to run, as when it names a class that is not initialized yet. That must not
 * stop a program that was not written for checks, or that only reports.
 */
export function harmless(
  check: t.Statement[],
  type: StaticType,
  { isPlain, reports }: PlacedSignature,
  context: Context,
): t.Statement[] {
  if (check.length === 0 || !(isPlain || reports) || isPrimitiveValued(type)) return check;
  const error = (): t.Identifier => context.names.local("error");
  const body = block([statement(context.callHelper("rethrowViolation", error()))]);
  return [
    {
      type: "TryStatement",
      block: block(check),
      handler: { type: "CatchClause", param: error(), body },
    },
  ];
}

export function standardChecks(
  signature: PlacedSignature,
  descriptor: Descriptor,
  context: Context,
): Checks {
  const { path, head, checks } = signature;
  const helper = (
    origin: { loc?: t.SourceLocation | null },
    name: HelperName,
    ...args: (t.Expression | t.SpreadElement)[]
  ): t.Expression => at(origin, context.callHelper(name, descriptor.reference(), ...args));
  /** Builds the call only if it can be reached, so that no needless descriptor is emitted. */
  const unless = (test: t.Expression, action: () => t.Expression): t.Statement[] =>
    isConstant(test, true) ? [] : when(not(test), statement(action()));
  const wholeHead = head.signature ?? head;

  return {
    count() {
      const [min, max] = countBounds(signature);
      if (signature.isServerFunction) {
        const extra = (): t.Identifier => context.names.local("extra");
        const named = call(context.names.global("Array"), constant(max));
        const fail = (): t.Expression =>
          helper(wholeHead, "wrongCount", spread(named), spread(extra()));
        return checks && max < Infinity ? when(member(extra(), "length"), statement(fail())) : [];
      }
      const count: Operand = () => member(id("arguments"), "length");
      const bounds = [
        ...(min > 0 ? [binary(count(), "<", constant(min))] : []),
        ...(max < Infinity ? [binary(count(), ">", constant(max))] : []),
      ];
      if (!checks || bounds.length === 0) return [];
      const wrong = min === max ? binary(count(), "!==", constant(min)) : or(...bounds);
      // Babel's transform to ES5 crashes on a bare `...arguments` in an async generator's parameters.
      const given = path.node.generator
        ? call(member(context.names.global("Array"), "from"), id("arguments"))
        : id("arguments");
      // The runtime works out the bounds of any other signature, with code that these can do without.
      const failure =
        max < Infinity && signature.parameters.every(isPositional)
          ? helper(wholeHead, "failCount", constant(min), constant(max), spread(given))
          : helper(wholeHead, "wrongCount", spread(given));
      return when(wrong, statement(failure));
    },

    receiver() {
      if (!checks || !signature.needsReceiver) return [];
      const fail = (name: HelperName, ...args: t.Expression[]): t.Statement =>
        statement(helper(head, name, ...args));
      if (head.keyword === "objectmethod" && path.parent.type === "ClassBody") {
        const isInstance = binary(thisExpression(), "instanceof", context.members.classOf(path));
        return when(
          not(isInstance),
          fail("checkReceiver", thisExpression(), context.members.classOf(path)),
        );
      }
      // Outside strict mode, a call with no receiver gets the global object.
      const sloppy =
        path.parent.type !== "ClassBody" && (context.commonjs || !path.isInStrictMode());
      const missing = or(
        binary(thisExpression(), "===", context.names.global("undefined")),
        binary(thisExpression(), "===", constant(null)),
        sloppy ? binary(thisExpression(), "===", id("globalThis")) : constant(false),
      );
      return when(missing, fail("checkReceiver"));
    },

    names: checks ? (given) => statement(helper(wholeHead, "checkNames", given)) : undefined,

    type({ node, type, index }, name) {
      const coerces = hasTrait(node, "coerce");
      const checked = checks && !hasTrait(node, "assumed");
      if (!type || (!checked && !coerces)) return [];

      const test = (): t.Expression =>
        typeTest(type, () => id(name), {
          context,
          path,
          scope: path.scope,
          isCheck: !coerces,
          mayBeLazy: mayBeLazy(signature, "argument", context),
        });
      if (!coerces) {
        const isMuted = signature.reports
          ? helper(node, "isMuted", constant(index))
          : constant(false);
        const check = unless(or(test(), isMuted), () =>
          helper(node, "checkArgument", constant(index), id(name)),
        );
        return harmless(check, type, signature, context);
      }
      // A name may be a schema, whose output counts even when the value passes.
      return unless(context.summaries.isExact(type) ? test() : constant(false), () =>
        assign(
          id(name),
          helper(
            node,
            checked ? "coerceArgument" : "coerceIfPossible",
            constant(index),
            id(name),
            ...conversionsOf(node, context),
          ),
        ),
      );
    },

    where(parameter, clause, name) {
      const { node, index, type } = parameter;
      if (!checks || hasTrait(node, "assumed")) return [];
      const condition = parameterCondition(signature, parameter, clause, name, context);
      // The call goes on after a wrong type was reported, but the condition was not written for that.
      const fits = (part: StaticType): t.Expression =>
        or(
          typeTest(part, () => id(name), { context, path, scope: path.scope }),
          context.summaries.isExact(part)
            ? constant(false)
            : helper(node, "fitsParameter", constant(index), id(name)),
        );
      // After a user's trait or a schema's conversion, the value need no longer have the type.
      const keepsType = (part: StaticType): boolean =>
        node.traits.every((each) => builtInTrait(each) || isSecretMark(each, signature.scope)) &&
        (!hasTrait(node, "coerce") || context.summaries.isExact(part));
      return when(
        and(
          signature.reports && type && keepsType(type) ? fits(type) : constant(true),
          unary("!", condition),
        ),
        statement(helper(condition, "failWhere", constant(index), constant(clause), id(name))),
      );
    },
  };
}
