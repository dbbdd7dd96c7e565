/** A function's head, with its types resolved and its traits told apart. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import {
  compileError,
  invocantName,
  type FunctionHead,
  type FunqFunction,
  type Parameter,
  type Project,
} from "@funq/parser";
import { resolveAnnotation } from "./annotation.ts";
import { keyOf } from "./literals.ts";
import { alternatives, expand, FUNCTION, isWildcard, type StaticType } from "./model.ts";
import { patternType } from "./pattern.ts";
import type { Environment, Resolver } from "./resolver.ts";

export type FunctionPath = NodePath<t.Function> & { node: t.Function & { funq: FunctionHead } };

const BUILT_IN_TRAITS = ["ro", "rw", "alias", "copy", "locked", "coerce", "assumed"] as const;

export type BuiltInTrait = (typeof BUILT_IN_TRAITS)[number];

export interface ResolvedParameter {
  node: Parameter;
  /** Its place in the run-time description; -1 for the invocant. */
  index: number;
  /** The annotation, or what a literal, a pattern or `&` stands for. */
  type: StaticType | undefined;
  /** Written with `?`, or defaulted. */
  optional: boolean;
  /** Whether it stands before any `;`. */
  dispatches: boolean;
}

export interface ResolvedSignature {
  path: FunctionPath;
  head: FunctionHead;
  /** Whether the function's own checks are on. */
  checks: boolean;
  /** In the order of the arguments: positional and block, then rest or named. Without `...`. */
  parameters: ResolvedParameter[];
  /** As written; a method that writes none still has a receiver. */
  invocant: ResolvedParameter | undefined;
  /** The constant that holds `this`. */
  invocantName: string | undefined;
  needsReceiver: boolean;
  open: boolean;
  /** Whether extra arguments are ignored. */
  lax: boolean;
  /** Whether a missing argument is just `undefined`, which its type may take. */
  mayOmit: boolean;
  returnAnnotation: t.TSType | undefined;
  returns: StaticType | undefined;
  /** What a `return` must give, where that is checked. */
  result: StaticType | undefined;
  /** The functions to apply, those of the keyword first. */
  traits: t.Expression[];
}

export function builtInTrait(expression: t.Expression): BuiltInTrait | undefined {
  return BUILT_IN_TRAITS.find(
    (name) => expression.type === "Identifier" && expression.name === name,
  );
}

export function hasTrait({ traits }: Parameter, name: BuiltInTrait): boolean {
  return traits.some((trait) => builtInTrait(trait.expression) === name);
}

export function isPositional({ node }: ResolvedParameter): boolean {
  return node.kind === "positional" || node.kind === "block";
}

export function isConstructor(node: t.Node): boolean {
  return node.type === "ClassMethod" && node.kind === "constructor";
}

export function outerNames(parameter: Parameter): string[] {
  return parameter.names.map((key) => keyOf({ key }) as string);
}

export function invocantNameOf(head: FunctionHead): string | undefined {
  const target = head.signature?.invocant?.target;
  return target?.type === "Identifier" ? target.name : invocantName(head);
}

/** `isContextual` says that TypeScript may give the parameter a type from where the function stands. */
function parameterType(
  parameter: Parameter,
  env: Environment,
  isContextual: boolean,
): StaticType | undefined {
  const { annotation, target, kind } = parameter;
  // TypeScript lets such a function have any receiver.
  if (kind === "invocant" && annotation?.type === "TSVoidKeyword") return undefined;
  const written = annotation ? resolveAnnotation(annotation, env) : undefined;
  const implied =
    kind === "block" && !written
      ? FUNCTION
      : target && patternType(target, env.resolver, !!written || isContextual);
  if (kind === "rest" && annotation && written && !mayBeRest(written)) {
    throw compileError("type_rest_not_array", annotation, written.text);
  }
  if (written && implied)
    return { kind: "intersection", members: [written, implied], text: written.text };
  return written ?? implied ?? undefined;
}

function mayBeRest(type: StaticType): boolean {
  const members = alternatives(type);
  return members.length === 0 || members.some(mayBeArray);
}

function mayBeArray(type: StaticType): boolean {
  if (type.kind === "named") return !/class|builtin|platform/.test(type.reference.origin);
  return !/primitive|int$|literal|pattern|function|set|map/i.test(type.kind);
}

/** What an `async` function's `return` gives. */
function awaited(type: StaticType): StaticType {
  const members = alternatives(type).map((each) => ("awaited" in each && each.awaited) || each);
  if (!alternatives(type).some((each) => "awaited" in each)) return type;
  return members.length === 1
    ? (members[0] as StaticType)
    : { kind: "union", members, text: members.map((each) => each.text).join(" | ") };
}

function functionTraits(node: FunqFunction): t.Expression[] {
  const { options, traits, keyword, quoteKind, multi } = node.funq;
  const isMarker = (expression: t.Expression): boolean =>
    expression.type === "Identifier" &&
    ((keyword === "quote" && expression.name === quoteKind) ||
      (!!multi && expression.name === "default"));
  const own = traits.filter((trait) => !isMarker(trait.expression));
  if (isConstructor(node)) {
    if (own[0]) throw compileError("trait_on_constructor", own[0]);
    return [];
  }
  const shared = (options.traits ?? []).map((name): t.Identifier => ({
    type: "Identifier",
    name,
    loc: node.funq.word?.loc,
  }));
  return [...shared, ...own.map((trait) => trait.expression)];
}

/** Whether a method can do with no receiver, or says itself which it takes. */
function mayLackReceiver({ node }: FunctionPath, resolver: Resolver): boolean {
  const { keyword, signature } = node.funq;
  const words = resolver.written(node).split(/[^\w$]+/);
  const uses = ["this", "super", "next", "inner", invocantNameOf(node.funq)].some((word) =>
    words.includes(word as string),
  );
  return /^(class)?method$/.test(keyword) && (!uses || !!signature?.invocant?.annotation);
}

export function resolveSignature(
  path: FunctionPath,
  resolver: Resolver,
  project: Project,
): ResolvedSignature {
  const { node } = path;
  const head = node.funq;
  const { signature, options, keyword } = head;
  const env = resolver.at(path.scope, path.scope);
  const written = signature?.parameters ?? [];
  const callsAsTypeScript = project.arity === "lax" && options.arity !== "strict";
  const mayOmit = callsAsTypeScript && !head.multi;
  const isContextual =
    mayOmit && resolver.typescript && /^(FunctionExpression|ObjectMethod)$/.test(node.type);
  const takesAPlace = (each: Parameter): boolean =>
    each.kind === "positional" || each.kind === "block";
  const ordered = [
    ...written.filter(takesAPlace),
    ...written.filter((each) => !takesAPlace(each) && each.kind !== "ellipsis"),
  ];
  const afterBoundary = new Set(written.slice(signature?.boundary ?? written.length));
  const resolve = (parameter: Parameter, index: number): ResolvedParameter => ({
    node: parameter,
    index,
    type: parameterType(parameter, env, isContextual),
    optional: parameter.optional || !!parameter.defaultValue,
    dispatches: !afterBoundary.has(parameter),
  });

  const annotation =
    node.returnType?.type === "TSTypeAnnotation" ? node.returnType.typeAnnotation : undefined;
  const returns = annotation && resolveAnnotation(annotation, env);
  const result = returns && node.async ? awaited(returns) : returns;
  const unchecked =
    !result ||
    node.generator ||
    isConstructor(node) ||
    isWildcard(result) ||
    expand(result).text === "void";
  const isNamed = "key" in node || !!head.variantName || ("id" in node && !!node.id);
  return {
    path,
    head,
    checks: options.checks ? options.checks === "on" : project.checks,
    parameters: ordered.map(resolve),
    invocant: signature?.invocant ? resolve(signature.invocant, -1) : undefined,
    invocantName: invocantNameOf(head),
    needsReceiver:
      keyword !== "fun" &&
      keyword !== "quote" &&
      !isConstructor(node) &&
      !(callsAsTypeScript && mayLackReceiver(path, resolver)) &&
      signature?.invocant?.annotation?.type !== "TSVoidKeyword",
    open: !signature || written.some((each) => each.kind === "ellipsis"),
    lax: mayOmit || (options.arity ? options.arity === "lax" : !isNamed),
    mayOmit,
    returnAnnotation: annotation,
    returns,
    result: unchecked ? undefined : result,
    traits: functionTraits(node as FunqFunction),
  };
}

export function allTypes({
  invocant,
  parameters,
  returns,
  result,
}: ResolvedSignature): StaticType[] {
  return [invocant?.type, ...parameters.map((each) => each.type), returns, result].filter(
    (each) => !!each,
  );
}
