/**
 * A parameter that TypeScript could spell becomes the standard node, so that rules understand it.
 * Any other stays a `FunqParameter`, so that no fix takes it for one that it is not.
 */
import type { Parameter, Signature } from "../../ast.ts";
import { isPlaceholder } from "../../names.ts";
import { asNode, isNode, nodesIn, type Node } from "../common/nodes.ts";
import { spanning, tokenIndexAt } from "./tokens.ts";

const PARTS_OF_PATTERN: Record<string, string[] | undefined> = {
  ArrayPattern: ["elements"],
  AssignmentPattern: ["left"],
  FunqParameter: ["pattern", "target"],
  ObjectPattern: ["properties"],
  Property: ["value"],
  RestElement: ["argument"],
};

function partsOf(pattern: Node): Node[] {
  return PARTS_OF_PATTERN[pattern.type]?.flatMap((key) => nodesIn(pattern[key])) ?? [];
}

/** The dotted names that a parameter must equal, such as `Color.Red`. */
export function constantsIn(pattern: Node): Node[] {
  if (pattern.type !== "FunqLiteralPattern") return partsOf(pattern).flatMap(constantsIn);
  return nodesIn(pattern.value).filter(({ type }) => type === "MemberExpression");
}

/** In a signature `_` binds nothing, and `[]` is a test rather than a mistake. */
function markEmptyPatterns(pattern: Node): void {
  const parts = partsOf(pattern);
  const isEmpty = /^(Array|Object)Pattern$/.test(pattern.type) && parts.length === 0;
  if (isEmpty || isPlaceholder(pattern)) pattern.type = "FunqEmptyPattern";
  parts.forEach(markEmptyPatterns);
}

function annotationOf(parameter: Parameter, last: Node, tokens: Node[]): Node | undefined {
  if (!parameter.annotation) return undefined;
  const typeAnnotation = asNode(parameter.annotation);
  let index = tokenIndexAt(tokens, typeAnnotation.start) - 1;
  while (tokens[index]?.value !== ":") index--;
  return { type: "TSTypeAnnotation", typeAnnotation, ...spanning(tokens[index] as Node, last) };
}

function isStandard(parameter: Parameter): boolean {
  const { kind, target, annotation, defaultOperator, traits, constraints, decorators } = parameter;
  return (
    (kind === "positional" || kind === "rest") &&
    !parameter.pattern &&
    isNode(target) &&
    !target.type.startsWith("Funq") &&
    traits.length + constraints.length + decorators.length === 0 &&
    // A rule would call the type in `x: number = 1` needless, but here it is also a check.
    (defaultOperator === null || (defaultOperator === "=" && !annotation))
  );
}

function toStandard(parameter: Parameter, tokens: Node[]): Node {
  const { kind, optional, defaultValue } = parameter;
  const [whole, target] = [asNode(parameter), asNode(parameter.target as object)];
  const typeAnnotation = annotationOf(parameter, whole, tokens);
  if (kind === "rest") {
    return { type: "RestElement", argument: target, typeAnnotation, ...spanning(whole) };
  }
  const place = spanning(target, whole);
  if (defaultValue)
    return { type: "AssignmentPattern", left: target, right: defaultValue, ...place };
  return Object.assign(target, { optional, typeAnnotation }, place);
}

function toParam(parameter: Parameter, tokens: Node[]): Node {
  const { pattern, target, annotation, modifiers } = parameter;
  const whole = asNode(parameter);
  nodesIn([pattern, target]).forEach(markEmptyPatterns);
  if (!isStandard(parameter)) {
    whole.typeAnnotation = annotationOf(parameter, asNode(annotation ?? whole), tokens);
    return whole;
  }
  const standard = Object.assign(toStandard(parameter, tokens), { decorators: [] });
  if (modifiers.length === 0) return standard;
  return {
    type: "TSParameterProperty",
    accessibility: modifiers.find((word) => word !== "readonly" && word !== "override"),
    readonly: modifiers.includes("readonly"),
    override: modifiers.includes("override"),
    decorators: [],
    parameter: standard,
    ...spanning(whole),
  };
}

export function parametersOf(signature: Signature | null): Parameter[] {
  if (!signature) return [];
  return signature.invocant ? [signature.invocant, ...signature.parameters] : signature.parameters;
}

export function paramsOf(signature: Signature | null, tokens: Node[]): Node[] {
  return parametersOf(signature).map((parameter) => toParam(parameter, tokens));
}
