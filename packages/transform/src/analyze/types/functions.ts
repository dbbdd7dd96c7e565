/** Function types. A check only asks for a function; `ReturnType` and its kin need the rest. */
import type * as t from "@babel/types";
import { isFunqFunction } from "@funq/parser";
import {
  annotationOf,
  dottedName,
  parametersOfCall,
  typeParameterName,
  typeParametersOf,
} from "../../support/babel-versions.ts";
import { annotatedType, resolveAnnotation } from "./annotation.ts";
import { isOptional } from "./heads.ts";
import { ANY, UNKNOWN, type CallSignature, type StaticType } from "./model.ts";
import { binding, unchecked, type Environment } from "./resolver.ts";
import { orUndefined } from "./shapes.ts";
import { tupleOf, type TupleElement } from "./tuples.ts";

function parameterList(node: t.Node, env: Environment): StaticType {
  const why = "its function has a signature of funq's";
  const head = isFunqFunction(node) ? node.funq : undefined;
  const written = head?.signature?.parameters;
  if (head && !written?.every(({ kind }) => kind === "positional" || kind === "rest"))
    return unchecked(node, env, why);
  const typeOf = (
    type: t.TSType | null | undefined,
    part: t.Node,
    isInferred: boolean,
  ): StaticType =>
    type
      ? resolveAnnotation(type, env)
      : isInferred
        ? unchecked(part, env, "a parameter has no annotation")
        : ANY;
  const elements =
    written?.map((each) => ({
      type: typeOf(each.annotation, node, true),
      optional: isOptional(each),
      spread: each.kind === "rest",
    })) ??
    parametersOfCall(node)
      .map((each) => (each.type === "TSParameterProperty" ? each.parameter : each))
      .filter((each) => dottedName(each)?.[0] !== "this")
      .map((each) => {
        const hasDefault = each.type === "AssignmentPattern";
        const type = typeOf(
          annotationOf(hasDefault ? each.left : each),
          each,
          hasDefault || "body" in node,
        );
        return {
          type,
          optional: hasDefault || ("optional" in each && !!each.optional),
          spread: each.type === "RestElement",
        };
      });
  const [only, second] = elements;
  if (only?.spread && !second) return only.type;
  const shown = ({ type, optional, spread }: TupleElement): string =>
    (spread ? "..." : "") + type.text + (optional ? "?" : "");
  const text = `[${elements.map(shown).join(", ")}]`;
  const list = elements.map((each) =>
    each.optional ? { ...each, type: orUndefined(each.type) } : each,
  );
  return tupleOf(list, text) ?? unchecked(node, env, "its rest parameter cannot be worked out");
}

/** With no arguments for them, TypeScript reads type parameters as their constraints. */
export function withTypeArguments(
  node: t.Node,
  outer: Environment,
  args: StaticType[],
): Environment {
  const parameters = typeParametersOf(node);
  let env = binding(
    outer,
    parameters.map((each) => [typeParameterName(each), UNKNOWN]),
  );
  for (const [at, parameter] of parameters.entries()) {
    const fallback = args.length > 0 ? parameter.default : parameter.constraint;
    const type = args[at] ?? (fallback ? resolveAnnotation(fallback, env) : UNKNOWN);
    env = binding(env, [[typeParameterName(parameter), type]]);
  }
  return env;
}

export function signatureOf(
  node: t.Node,
  outer: Environment,
  args: StaticType[] = [],
): CallSignature {
  const env = withTypeArguments(node, outer, args);
  const receiver = parametersOfCall(node).find((each) => dottedName(each)?.[0] === "this");
  const isInferred = !annotationOf(node) && "body" in node;
  return {
    isNew: /Construct/.test(node.type),
    isGeneric: typeParametersOf(node).length > 0 && args.length === 0,
    receiver: receiver && annotatedType(receiver, env),
    parameters: parameterList(node, env),
    result: isInferred
      ? unchecked(node, env, "its function has no annotated result")
      : annotatedType(node, env),
  };
}

/** `nodes` are its overloads. */
export function functionType(
  nodes: t.Node[],
  text: string,
  env: Environment,
  args: StaticType[] = [],
): StaticType {
  const bodiless = nodes.filter((each) => !("body" in each && each.body));
  let signatures: CallSignature[] | undefined;
  return {
    kind: "function",
    text,
    generic: { of: nodes[0] as t.Node, args: [...env.bound.values(), ...args] },
    signatures: () =>
      (signatures ??= (bodiless.length > 0 ? bodiless : nodes).map((each) =>
        signatureOf(each, env, args),
      )),
  };
}
