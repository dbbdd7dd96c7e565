/** Tells the scopes about the uses that funq makes of names where plain code would make none. */
import type { Reference, Scope, ScopeManager, Variable } from "@typescript-eslint/scope-manager";
import {
  isFunqFunction,
  isQuote,
  isRole,
  isSpecialCall,
  isSubset,
  type FunctionHead,
  type KeywordImport,
} from "../../ast.ts";
import { boundBy } from "../../names.ts";
import { asNode, contains, descendants, nodesIn, type Node } from "../common/nodes.ts";
import { keysOf } from "./keys.ts";
import { parametersOf } from "./parameters.ts";

export function variableNamed(name: string, from: Scope | null): Variable | undefined {
  return from ? (from.set.get(name) ?? variableNamed(name, from.upper)) : undefined;
}

/** Gives each node the innermost scope around it. */
export function scopesAround(program: Node, manager: ScopeManager): Map<Node, Scope> {
  const around = new Map([[program, manager.globalScope as Scope]]);
  // The map grows while it is read.
  for (const [node, outer] of around) {
    const scope = manager.acquire(node as never, true) ?? outer;
    for (const child of keysOf(node).flatMap((key) => nodesIn(node[key]))) around.set(child, scope);
  }
  return around;
}

function namesIn(node: object): string[] {
  const identifiers = descendants(asNode(node), keysOf).filter(({ type }) => type === "Identifier");
  return identifiers.map(({ name }) => name as string);
}

/** The names that a construct takes from the scope around it: its keywords and its traits. */
function wordsOf(node: object): string[] {
  if (isQuote(node)) return [node.tag.name];
  if (isSpecialCall(node)) return node.funq.form === "next" ? namesIn(node.callee).slice(0, 1) : [];
  if (!isFunqFunction(node) && !isRole(node) && !isSubset(node)) return [];
  const { word, multi, options, quoteKind, traits = [] } = node.funq as Partial<FunctionHead>;
  return [
    ...[word, multi].flatMap((each) => each?.name ?? []),
    ...(options?.traits?.map((path) => path.replace(/\..*/, "")) ?? []),
    ...(quoteKind ? [] : traits.flatMap((trait) => namesIn(trait).slice(0, 1))),
  ];
}

/** Parameters that do their work without being read. */
function workingParameters(fn: Node, { multi, signature }: FunctionHead): object[] {
  const calls = descendants(fn, keysOf).filter(({ type }) => type === "CallExpression");
  const forwards = calls.some((call) => nodesIn(call.arguments)[0]?.type === "FunqForward");
  const yields = calls.some((call) => isSpecialCall(call) && call.funq.form === "yield");
  // In an arrow, `(...)` passes on the arguments of the method around it.
  const all = multi || (forwards && fn.type !== "ArrowFunctionExpression") || !fn.body;
  return parametersOf(signature)
    .filter(
      ({ kind, modifiers }) =>
        all || kind === "invocant" || modifiers.length > 0 || (kind === "block" && yields),
    )
    .flatMap(({ pattern, target }) => [pattern, target].flatMap(boundBy));
}

/** Variants declare their name once between them, or not at all if it is imported. */
function joinVariants(variable: Variable, exported: Set<unknown>): void {
  const isVariant = (node: object): boolean => isFunqFunction(node) && !!node.funq.multi;
  const declared = variable.defs.filter(
    (def) => def.type === "FunctionName" && isVariant(def.node),
  );
  const isImported = variable.defs.some(({ type }) => /^(ImportBinding|Variable)$/.test(type));
  for (const { name } of declared.slice(isImported ? 0 : 1)) {
    variable.identifiers.splice(variable.identifiers.indexOf(name as never), 1);
  }
  variable.eslintUsed ||= declared.some(({ node }) => isImported || exported.has(node));
}

/** `orig`, `inner`, and the operators of a bare import are there unless a binding hides them. */
function isProvided(
  { identifier }: Reference,
  functions: Node[],
  imports: KeywordImport[],
): boolean {
  const { name } = identifier;
  if (imports.some(({ operators }) => operators.includes(name))) return true;
  if (name !== "orig" && name !== "inner") return false;
  return functions.some((fn) => {
    const { keyword } = fn.funq as FunctionHead;
    const provides = name === "orig" ? keyword === "around" : !/^(fun|quote)$/.test(keyword);
    return provides && contains(fn, asNode(identifier));
  });
}

export function addUses(
  around: Map<Node, Scope>,
  manager: ScopeManager,
  imports: KeywordImport[],
): void {
  const global = manager.globalScope as Scope;
  const nodes = [...around.keys()];
  for (const [node, scope] of around) {
    for (const word of wordsOf(node)) {
      const variable = variableNamed(word, scope);
      if (variable) variable.eslintUsed = true;
    }
  }

  const functions = nodes.filter((node): boolean => isFunqFunction(node));
  const working = new Set(
    functions.flatMap((fn) => workingParameters(fn, fn.funq as FunctionHead)),
  );
  const exported = new Set(nodes.map(({ declaration }) => declaration));
  for (const variable of manager.scopes.flatMap(({ variables }) => variables)) {
    variable.eslintUsed ||= variable.identifiers.some((name) => working.has(name));
    // ESLint's own rule would report the `x` of the type `(x: number) => void`.
    variable.eslintUsed ||= variable.scope.type === "functionType" && variable.isValueVariable;
    joinVariants(variable, exported);
  }
  global.through = global.through.filter((each) => !isProvided(each, functions, imports));
}
