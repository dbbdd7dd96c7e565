/**
 * Libraries test two types for identity by `(<G>() => G extends A ? 1 : 2) extends (<G>() => G extends
 * B ? 1 : 2)`, which holds only if TypeScript cannot tell `A` from `B`.
 */
import type * as t from "@babel/types";
import {
  annotationOf,
  dottedName,
  typeParameterName,
  typeParametersOf,
} from "../../support/babel-versions.ts";
import { Relation } from "./assignable.ts";
import { expand, primitiveOf, type StaticType } from "./model.ts";
import { Resolver } from "./resolver.ts";
import { reduced, splitBoolean } from "./unions.ts";
import { every, type Verdict } from "./verdict.ts";

function bare(node: t.TSType): t.TSType {
  return node.type === "TSParenthesizedType" ? bare(node.typeAnnotation) : node;
}

/** The `A` of one side, which may also be written `A & G | G`. */
function operandOf(side: t.TSType): t.TSType | undefined {
  const callable = bare(side);
  const [parameter] = callable.type === "TSFunctionType" ? typeParametersOf(callable) : [];
  const result = parameter && annotationOf(callable);
  if (!parameter || result?.type !== "TSConditionalType") return undefined;
  const isParameter = (node: t.TSType | undefined): boolean =>
    node?.type === "TSTypeReference" &&
    dottedName(node.typeName)?.join() === typeParameterName(parameter);
  const beside = (node: t.TSType): t.TSType =>
    "types" in node && node.types.length === 2 && isParameter(node.types[1])
      ? beside(bare(node.types[0] as t.TSType))
      : node;
  return isParameter(result.checkType) ? beside(bare(result.extendsType)) : undefined;
}

export function comparedForIdentity({
  checkType,
  extendsType,
}: t.TSConditionalType): t.TSType[] | undefined {
  const operands = [checkType, extendsType].map(operandOf);
  return operands.every((each) => !!each) ? operands : undefined;
}

export function areIdentical(first: StaticType, second: StaticType, resolver: Resolver): Verdict {
  const [left = [], right = []] = [first, second].map((type) =>
    reduced(type).flatMap(splitBoolean).map(expand),
  );
  const all = [...left, ...right];
  if (all.some(({ kind }) => kind === "unchecked")) return undefined;
  if (all.some(({ kind }) => kind === "any"))
    return (
      left.length === 1 &&
      right.length === 1 &&
      left[0]?.kind === right[0]?.kind &&
      left[0]?.text === right[0]?.text
    );
  const relation = new Relation(resolver);
  const verdict = every(
    [relation.fits(first, second), relation.fits(second, first)],
    (each) => each,
  );
  // Objects that fit each other may still differ, as by `readonly`, which the model does not keep.
  const isPlain = all.every((each) => primitiveOf(each) && !each.enum && !each.generic);
  return verdict && !isPlain ? undefined : verdict;
}
