/** A function's head, with its types resolved and its traits told apart. */
import type * as t from "@babel/types";
import {
  isSpecialCall,
  patternOf,
  type FunctionHead,
  type Parameter,
  type Project,
} from "@funq/parser";
import { usesReceiver } from "../../support/receiver.ts";
import { nameOf, ownerOf } from "../modules/naming.ts";
import { closest, walk, type Path } from "../modules/paths.ts";
import { isReference } from "../modules/scopes.ts";
import { resolveAnnotation } from "./annotation.ts";
import { functionTraits, hasTrait, invocantNameOf, isConstructor, isOptional } from "./heads.ts";
import { alternatives, expand, FUNCTION, isWildcard, type StaticType } from "./model.ts";
import { patternType } from "./pattern.ts";
import type { Environment, Resolver } from "./resolver.ts";
import { isMatchedByValue } from "./conditions.ts";

export interface ResolvedParameter {
  node: Parameter;
  /** Its place in the run-time description; -1 for the invocant. */
  index: number;
  /** The annotation, or what a literal, a pattern or `&` stands for. */
  type: StaticType | undefined;
  /** Written with `?`, or defaulted. */
  optional: boolean;
  /** For each `where`: whether the value is matched against it. */
  matched: boolean[];
  /** Whether it stands before any `;`. */
  dispatches: boolean;
}

export interface ResolvedSignature {
  /** The function as it was written, or the role. */
  scope: Path;
  head: FunctionHead;
  /** What messages call the function, and its class. */
  name: string;
  owner: string | undefined;
  /** Whether the function's own checks are on. */
  checks: boolean;
  /** Whether a failed check is only reported. */
  reports: boolean;
  /** An ordinary function of a file that is enforced. Nothing about it may change, but that it is checked. */
  isPlain: boolean;
  /** Whether `info` knows it. */
  described: boolean;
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
  /** Under "use server" or "use cache", where a framework refuses `arguments`. */
  isServerFunction: boolean;
  returnAnnotation: t.TSType | undefined;
  returns: StaticType | undefined;
  /** What a `return` must give, where that is checked. */
  result: StaticType | undefined;
  /** Whether it has traits to apply: its own, or those of its keyword. */
  hasTraits: boolean;
}

export function isPositional({ node }: ResolvedParameter): boolean {
  return node.kind === "positional" || node.kind === "block";
}

/** The bounds on `arguments.length`. A missing object of named arguments is reported by its names. */
export function countBounds({
  parameters,
  open,
  lax,
  mayOmit,
}: ResolvedSignature): [min: number, max: number] {
  const positionals = parameters.filter(isPositional);
  const endless = open || lax || parameters.some((each) => each.node.kind === "rest");
  const takesNames = parameters.length > positionals.length;
  return [
    mayOmit ? 0 : positionals.findLastIndex((each) => !each.optional) + 1,
    endless ? Infinity : positionals.length + +takesNames,
  ];
}

/** `isContextual` says that TypeScript may give the parameter a type from where the function stands. */
function parameterType(
  parameter: Parameter,
  env: Environment,
  isContextual: boolean,
): StaticType | undefined {
  const { annotation, kind } = parameter;
  const pattern = patternOf(parameter);
  // TypeScript lets such a function have any receiver.
  if (kind === "invocant" && annotation?.type === "TSVoidKeyword") return undefined;
  const written = annotation
    ? resolveAnnotation(annotation, { ...env, coerces: hasTrait(parameter, "coerce") })
    : undefined;
  const implied =
    kind === "block" && !written
      ? FUNCTION
      : pattern && patternType(pattern, env, !!written || isContextual);

  if (written && implied)
    return { kind: "intersection", members: [written, implied], text: written.text };
  return written ?? implied ?? undefined;
}

/** What an `async` function's `return` gives. */
function awaited(type: StaticType): StaticType {
  const members = alternatives(type).map((each) => ("awaited" in each && each.awaited) || each);
  if (!alternatives(type).some((each) => "awaited" in each)) return type;
  return members.length === 1
    ? (members[0] as StaticType)
    : { kind: "union", members, text: members.map((each) => each.text).join(" | ") };
}

function mentionsReceiver(path: Path<t.Function>, head: FunctionHead): boolean {
  let found = usesReceiver([path.node.body, head as unknown as t.Node]);
  const names = [invocantNameOf(head), "inner"];
  walk(path, (each) => {
    const { node } = each;
    found ||=
      node.type === "Identifier"
        ? names.includes(node.name) && isReference(each)
        : isSpecialCall(node) && node.funq.form === "next";
  });
  return found;
}

function needsReceiver(
  path: Path<t.Function>,
  head: FunctionHead,
  callsAsTypeScript: boolean,
): boolean {
  const annotation = head.signature?.invocant?.annotation;
  if (
    /^(fun|quote)$/.test(head.keyword) ||
    isConstructor(path.node) ||
    annotation?.type === "TSVoidKeyword"
  )
    return false;
  if (!callsAsTypeScript || !/^(class)?method$/.test(head.keyword)) return true;
  return !annotation && mentionsReceiver(path, head);
}

function runsOnServer(path: Path<t.Function>): boolean {
  const { async, generator, body } = path.node;
  if (!async || generator) return false;
  // A file's directive is for the functions that it exports.
  const around = closest(
    path.parent as Path,
    (node) => "params" in node || /^(ClassBody|Program)$/.test(node.type),
  );
  const directives = [body, around?.node].flatMap(
    (each) => (each as Partial<t.Program> | undefined)?.directives ?? [],
  );
  return directives.some(({ value }) => /^use (server$|cache\b)/.test(value.value));
}

export function resolveSignature(
  path: Path<t.Function>,
  head: FunctionHead,
  resolver: Resolver,
  project: Project,
): ResolvedSignature {
  const { node } = path;
  const { signature, options } = head;
  const env = resolver.at(path, path);
  resolver.renewBudget();
  const written = signature?.parameters ?? [];
  const isPlain = !("funq" in node);
  const callsAsTypeScript = isPlain || (project.arity === "lax" && options.arity !== "strict");
  // An arrow has no `arguments` to count.
  const isArrow = node.type === "ArrowFunctionExpression";
  const isLax = isArrow || (callsAsTypeScript && !head.multi);
  const isServerFunction = !head.multi && runsOnServer(path);
  const isContextual =
    isPlain ||
    (callsAsTypeScript &&
      !head.multi &&
      path.module.typescript &&
      /FunctionExpression$|^ObjectMethod$/.test(node.type));
  const takesAPlace = (each: Parameter): boolean =>
    each.kind === "positional" || each.kind === "block";
  const ordered = [
    ...written.filter(takesAPlace),
    ...written.filter((each) => !takesAPlace(each) && each.kind !== "ellipsis"),
  ];
  const boundary = head.multi && options.dispatch === "arity" ? 0 : signature?.boundary;
  const afterBoundary = new Set(written.slice(boundary ?? written.length));
  const resolve = (parameter: Parameter, index: number): ResolvedParameter => ({
    node: parameter,
    index,
    type: parameterType(parameter, env, isContextual),
    optional: isOptional(parameter),
    matched: parameter.constraints.map((each) => isMatchedByValue(each, path)),
    dispatches: !afterBoundary.has(parameter),
  });

  const annotation =
    node.returnType?.type === "TSTypeAnnotation" ? node.returnType.typeAnnotation : undefined;
  const returns = annotation && resolveAnnotation(annotation, { ...env, coerces: false });
  const result = returns && node.async ? awaited(returns) : returns;
  const unchecked =
    !result ||
    node.generator ||
    isConstructor(node) ||
    isWildcard(result) ||
    expand(result).text === "void";
  const isNamed = "key" in node || !!head.variantName || ("id" in node && !!node.id);
  return {
    scope: path,
    head,
    name: nameOf(path),
    owner: ownerOf(path),
    checks: options.checks ? options.checks === "on" : !!project.checks,
    reports: project.checks === "report",
    isPlain,
    described: project.info && !isPlain,
    parameters: ordered.map(resolve),
    invocant: signature?.invocant ? resolve(signature.invocant, -1) : undefined,
    invocantName: invocantNameOf(head),
    needsReceiver: needsReceiver(path, head, callsAsTypeScript),
    open: !signature || written.some((each) => each.kind === "ellipsis"),
    lax: isLax || (options.arity ? options.arity === "lax" : !isNamed),
    mayOmit: isLax || isServerFunction,
    isServerFunction,
    returnAnnotation: annotation,
    returns,
    result: unchecked ? undefined : result,
    hasTraits:
      !isConstructor(node) && functionTraits(head).length + (options.traits?.length ?? 0) > 0,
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
