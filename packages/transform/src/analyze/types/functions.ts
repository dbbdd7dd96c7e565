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
import { ANY, OPEN, type CallSignature, type StaticType } from "./model.ts";
import { binding, unchecked, type Environment } from "./resolver.ts";
import { orUndefined } from "./shapes.ts";
import { tupleOf } from "./tuples.ts";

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
  const required = elements.findLastIndex((each) => !each.optional && !each.spread);
  const list = elements.map((each, at) =>
    each.optional && at < required
      ? { ...each, optional: false, type: orUndefined(each.type) }
      : each,
  );
  const text = `[${list.map(({ type, optional, spread }) => (spread ? "..." : "") + type.text + (optional ? "?" : "")).join(", ")}]`;
  return tupleOf(list, text) ?? unchecked(node, env, "its rest parameter cannot be worked out");
}

export function signatureOf(node: t.Node, outer: Environment): CallSignature {
  const env = binding(
    outer,
    typeParametersOf(node).map((each) => [typeParameterName(each), OPEN]),
  );
  const isInferred = !annotationOf(node) && "body" in node;
  return {
    isNew: /Construct/.test(node.type),
    parameters: parameterList(node, env),
    result: isInferred
      ? unchecked(node, env, "its function has no annotated result")
      : annotatedType(node, env),
  };
}

/** `nodes` are its overloads. */
export function functionType(nodes: t.Node[], text: string, env: Environment): StaticType {
  const bodiless = nodes.filter((each) => !("body" in each && each.body));
  let signatures: CallSignature[] | undefined;
  return {
    kind: "function",
    text,
    generic: { of: nodes[0] as t.Node, args: [...env.bound.values()] },
    signatures: () =>
      (signatures ??= (bodiless.length > 0 ? bodiless : nodes).map((each) =>
        signatureOf(each, env),
      )),
  };
}
