/**
 * Finds scopes with typescript-eslint's analyser, which knows types but not funq. While it runs,
 * each construct is dressed up as the plain code that has the same scopes.
 */
import { analyze, type AnalyzeOptions, type ScopeManager } from "@typescript-eslint/scope-manager";
import { isFunqFunction, isRole, isSpecialCall, type FunctionHead, type Trait } from "../../ast.ts";
import { traitWord } from "../../syntax/clauses.ts";
import { invocantName } from "../../syntax/head.ts";
import { nodesIn, type Node } from "../common/nodes.ts";
import { isOneOf, PARAMETER_TRAITS, QUOTE_KINDS } from "../../vocabulary.ts";
import { visitorKeys } from "./keys.ts";
import { constantsIn } from "./parameters.ts";

/** The analyser takes every identifier below a parameter for a binding. */
const childVisitorKeys = {
  ...visitorKeys,
  FunqParameter: ["pattern", "target"],
  FunqLiteralPattern: [],
};

/** Stands for the name of `self` or `it`, which no source declares. */
const NOWHERE = [0, 0];

function declare(name: string): object {
  const id = { type: "Identifier", name, range: NOWHERE };
  const declarations = [{ type: "VariableDeclarator", id }];
  return { type: "VariableDeclaration", kind: "const", declarations };
}

function block(body: unknown[], range: unknown): object {
  return { type: "BlockStatement", body, range };
}

function without(words: readonly string[], clauses: unknown): Node[] {
  const isWord = (clause: object): boolean => isOneOf(words, traitWord(clause as Trait));
  return nodesIn(clauses).filter((clause) => clause.type !== "FunqTrait" || !isWord(clause));
}

/** The arguments of `is coerce(…)`. */
function setsIn(traits: unknown): Node[] {
  return nodesIn(traits).flatMap(({ hasConversions, expression }) =>
    hasConversions ? nodesIn((expression as Node).arguments) : [],
  );
}

function codeIn(params: unknown): Node[] {
  const clauses = nodesIn(params)
    .filter(({ type }) => type === "FunqParameter")
    .flatMap((p) => [
      without(PARAMETER_TRAITS, p.traits),
      setsIn(p.traits),
      p.constraints,
      p.defaultValue,
    ])
    .flatMap(nodesIn);
  return [...nodesIn(params).flatMap(constantsIn), ...clauses];
}

function functionBody(fn: Node, head: FunctionHead): object {
  const body = fn.body as Node | null | undefined;
  const invocant = head.signature?.invocant?.target ? undefined : invocantName(head);
  const statements = [
    ...nodesIn(body?.type === "BlockStatement" ? body.body : body),
    ...(invocant ? [declare(invocant)] : []),
    ...codeIn(fn.params),
    ...without(head.quoteKind ? QUOTE_KINDS : ["default"], fn.funqClauses),
  ];
  return block(statements, body?.range ?? [fn.end, fn.end]);
}

/** The nodes to change for `node`, each with its fields for the time of the analysis. */
function disguisesFor(node: Node): [Node, object][] {
  const plain: object = node;
  const arrow = { type: "ArrowFunctionExpression" };
  if (isFunqFunction(plain)) return [[node, { body: functionBody(node, plain.funq) }]];
  if (isSpecialCall(plain)) return [[node, { callee: null }]];
  if (node.type === "FunqSubsetDefinition") {
    const base = { type: "TSAsExpression", typeAnnotation: node.base };
    const body = block([declare("it"), base, ...nodesIn(node.constraints)], node.range);
    return [[node, { ...arrow, params: [], body }]];
  }
  const [signature] = nodesIn(node.funqSignature);
  if (!isRole(plain)) return [];
  const superClass = { type: "ArrayExpression", elements: node.funqParents };
  if (!signature) return [[node, { superClass }]];
  const members = { ...node, type: "ClassExpression", id: null, typeParameters: null, superClass };
  const body = block([members, ...codeIn(signature.params)], (node.body as Node).range);
  return [
    [signature, { ...arrow, body }],
    [node, { body: signature }],
  ];
}

/** Like `arguments`, `self` and `it` are variables with no declaration to report. */
function dropImplicitDeclarations({ scopes }: ScopeManager): void {
  for (const variable of scopes.flatMap(({ variables }) => variables)) {
    const index = variable.identifiers.findIndex(({ range }) => range === NOWHERE);
    if (index < 0) continue;
    variable.identifiers.splice(index, 1);
    variable.defs.splice(index, 1);
    variable.eslintUsed ||= variable.defs.length === 0;
  }
}

/** `nodes` are all those of the program, and it is the first. */
export function analyseScopes(nodes: Node[], options: AnalyzeOptions): ScopeManager {
  const disguises = nodes.flatMap(disguisesFor);
  const originals = disguises.map(([node, fields]) => {
    const original = Object.fromEntries(Object.keys(fields).map((key) => [key, node[key]]));
    Object.assign(node, fields);
    return [node, original] as const;
  });
  const manager = analyze(nodes[0] as never, { ...options, childVisitorKeys });
  for (const [node, original] of originals) Object.assign(node, original);
  dropImplicitDeclarations(manager);
  return manager;
}
