/** `T extends U ? X : Y`, with `infer`. */
import type * as t from "@babel/types";
import { childrenOf } from "@funq/parser";
import { typeParameterName } from "../../support/babel-versions.ts";
import { nearestDeclared } from "../modules/scopes.ts";
import { resolveAnnotation } from "./annotation.ts";
import { Relation, splitBoolean } from "./assignable.ts";
import {
  alternatives,
  expand,
  isAny,
  isUpperBound,
  membersOf,
  OPEN,
  unionOf,
  type StaticType,
} from "./model.ts";
import { binding, CIRCULAR, type Environment } from "./resolver.ts";

/** The name, if the node is just a type parameter. Such a one is taken apart if it is a union. */
export function parameterNamedBy(node: t.TSType, env: Environment): string | undefined {
  if (node.type === "TSParenthesizedType") return parameterNamedBy(node.typeAnnotation, env);
  const name =
    node.type === "TSTypeReference" && node.typeName.type === "Identifier"
      ? node.typeName.name
      : undefined;
  const isParameter =
    name &&
    (env.bound.has(name) ||
      nearestDeclared(env.scope, name)?.types[0]?.node.type === "TSTypeParameter");
  return isParameter ? name : undefined;
}

function infersIn(node: t.Node): t.TSTypeParameter[] {
  if (node.type === "TSInferType") return [node.typeParameter];
  // The pattern of an inner conditional type has its own.
  return childrenOf(node, (key) => key === "extendsType").flatMap(infersIn);
}

/** Whichever branch a type argument would take. */
function eitherBranch(node: t.TSConditionalType, env: Environment): StaticType {
  const unknowns = infersIn(node.extendsType).map((each): [string, StaticType] => [
    typeParameterName(each),
    OPEN,
  ]);
  const members: StaticType[] = [];
  for (const [branch, inner] of [
    [node.falseType, env],
    [node.trueType, binding(env, unknowns)],
  ] as const) {
    const type = resolveAnnotation(branch, inner);
    // A branch that leads back here could be anything.
    const isCircular = (each: StaticType): boolean =>
      each.kind === "unchecked" && each.reason === CIRCULAR;
    if (alternatives(type).some((each) => each.kind === "any" || isCircular(each))) return OPEN;
    members.push(type);
  }
  return { ...expand(unionOf(members)), open: true };
}

function choose(
  node: t.TSConditionalType,
  subject: StaticType,
  env: Environment,
): StaticType | undefined {
  const relation = new Relation(env.resolver);
  const pattern = resolveAnnotation(node.extendsType, env);
  const infers = infersIn(node.extendsType);
  const inferred = new Map<string, StaticType>();
  const isAnything = isAny(expand(subject));
  let verdict = relation.fits(subject, pattern);
  for (const parameter of verdict ? infers : []) {
    const name = typeParameterName(parameter);
    const type = relation.inferred(name) ?? (isAnything ? OPEN : undefined);
    if (!type) return undefined;
    const bound = parameter.constraint && resolveAnnotation(parameter.constraint, env);
    const fits = !bound || relation.fits(type, bound);
    // Out of a template's text, TypeScript would read a number or a boolean.
    if (!fits) verdict &&= expand(pattern).kind === "pattern" ? undefined : fits;
    inferred.set(name, type);
  }
  if (verdict === undefined) return relation.metParameter ? eitherBranch(node, env) : undefined;
  const taken = verdict ? [resolveAnnotation(node.trueType, binding(env, inferred))] : [];
  // `any` takes both branches, unless everything fits the pattern.
  const other =
    !verdict || (isAnything && expand(pattern).kind !== "any")
      ? [resolveAnnotation(node.falseType, env)]
      : [];
  return unionOf([...taken, ...other]);
}

function evaluate(node: t.TSConditionalType, env: Environment): StaticType | undefined {
  const subject = resolveAnnotation(node.checkType, env);
  if (isUpperBound(subject)) return eitherBranch(node, env);
  const parameter = parameterNamedBy(node.checkType, env);
  if (!parameter) return choose(node, subject, env);
  const results = membersOf(subject)
    .flatMap(splitBoolean)
    .map((member) => choose(node, member, binding(env, [[parameter, member]])));
  return results.every((each) => !!each)
    ? unionOf(results.flatMap((each) => membersOf(each)))
    : undefined;
}

export function conditionalType(node: t.TSConditionalType, env: Environment): StaticType {
  return env.resolver.computed(node, env, node, [...env.bound.values()], () => evaluate(node, env));
}
