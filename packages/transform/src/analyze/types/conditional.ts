/** `T extends U ? X : Y`, with `infer`. */
import type * as t from "@babel/types";
import { childrenOf } from "@funq/parser";
import { typeParameterName } from "../../support/babel-versions.ts";
import { nearestDeclared } from "../modules/scopes.ts";
import { resolveAnnotation } from "./annotation.ts";
import { Relation } from "./assignable.ts";
import { areIdentical, comparedForIdentity } from "./identity.ts";
import { holdsUnion } from "./intersections.ts";
import {
  alternatives,
  ANY,
  expand,
  isAny,
  isUpperBound,
  isWildcard,
  literal,
  membersOf,
  OPEN,
  primitive,
  primitiveOf,
  unionOf,
  UNKNOWN,
  type StaticType,
} from "./model.ts";
import { binding, CIRCULAR, type Environment } from "./resolver.ts";
import { absorbed, reduced, splitBoolean } from "./unions.ts";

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

/** What an `infer` stands for when it has met nothing. */
function uninferred(node: t.Node, env: Environment, fallback = UNKNOWN): [string, StaticType][] {
  if (node.type === "TSInferType") {
    const { constraint } = node.typeParameter;
    return [
      [
        typeParameterName(node.typeParameter),
        constraint ? resolveAnnotation(constraint, env) : fallback,
      ],
    ];
  }
  const list: StaticType = { kind: "array", element: UNKNOWN, text: "unknown[]" };
  const inner = /^(TSRestType|RestElement)$/.test(node.type)
    ? list
    : /TemplateLiteral/.test(node.type)
      ? primitive("string")
      : /^TS(TypeAnnotation|NamedTupleMember)$/.test(node.type)
        ? fallback
        : UNKNOWN;
  return childrenOf(node, (key) => key === "extendsType").flatMap((each) =>
    uninferred(each, env, inner),
  );
}

/** `any` takes both branches, unless everything fits the pattern. */
function chooseForAny(
  node: t.TSConditionalType,
  pattern: StaticType,
  env: Environment,
): StaticType {
  const whole = expand(absorbed(pattern));
  const inferred = uninferred(node.extendsType, env, "infers" in whole ? ANY : UNKNOWN);
  const taken = resolveAnnotation(node.trueType, binding(env, inferred));
  return whole.kind === "any" ? taken : unionOf([taken, resolveAnnotation(node.falseType, env)]);
}

/** Out of a template's text, `infer N extends number` reads a number. Undefined if it is not clear what. */
function readAs(text: string, bound: StaticType): StaticType | undefined {
  const kinds = alternatives(bound).map(primitiveOf);
  if (kinds.every((each) => each === "string")) return literal(text);
  if (!kinds.every((each) => each === "number")) return undefined;
  if (Number.isFinite(+text) && String(+text) === text) return literal(+text);
  return text === "" || Number.isNaN(+text) ? literal(text) : undefined;
}

function choose(
  node: t.TSConditionalType,
  subject: StaticType,
  env: Environment,
): StaticType | undefined {
  const relation = new Relation(env.resolver);
  const pattern = resolveAnnotation(node.extendsType, env);
  if (isAny(expand(absorbed(subject))) && !isWildcard(pattern))
    return alternatives(pattern).length > 0 ? chooseForAny(node, pattern, env) : undefined;
  const inferred = new Map<string, StaticType>();
  let verdict = relation.fits(subject, pattern);
  for (const parameter of verdict ? infersIn(node.extendsType) : []) {
    const name = typeParameterName(parameter);
    const bound = parameter.constraint && resolveAnnotation(parameter.constraint, env);
    const met = relation.inferred(name);
    const isText = bound && met?.kind === "literal" && expand(pattern).kind === "pattern";
    const type = isText ? readAs(String(met.value), bound) : met;
    if (!type) return undefined;
    const fits = !bound || relation.fits(type, bound);
    if (!fits) verdict &&= fits;
    inferred.set(name, type);
  }
  if (verdict === undefined)
    return relation.metParameter ? eitherBranch(node, env) : relation.obstacle;
  return verdict
    ? resolveAnnotation(node.trueType, binding(env, inferred))
    : resolveAnnotation(node.falseType, env);
}

function evaluate(node: t.TSConditionalType, env: Environment): StaticType | undefined {
  const compared = comparedForIdentity(node)?.map((each) => resolveAnnotation(each, env));
  if (compared) {
    if (compared.some(isUpperBound)) return eitherBranch(node, env);
    const verdict = areIdentical(
      compared[0] as StaticType,
      compared[1] as StaticType,
      env.resolver,
    );
    return verdict === undefined
      ? undefined
      : resolveAnnotation(verdict ? node.trueType : node.falseType, env);
  }
  const subject = resolveAnnotation(node.checkType, env);
  if (isUpperBound(subject)) return eitherBranch(node, env);
  const parameter = parameterNamedBy(node.checkType, env);
  if (!parameter) return choose(node, subject, env);
  const members = reduced(subject).flatMap(splitBoolean);
  if (members.some((each) => holdsUnion(expand(each)))) return undefined;
  const results = members.map((member) =>
    choose(node, member, binding(env, [[parameter, member]])),
  );
  if (!results.every((each) => !!each)) return undefined;
  return absorbed(unionOf(results.flatMap((each) => membersOf(each))));
}

export function conditionalType(node: t.TSConditionalType, env: Environment): StaticType {
  return env.resolver.computed(node, env, node, [...env.bound.values()], () => evaluate(node, env));
}
