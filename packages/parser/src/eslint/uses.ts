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
  type Word,
} from "../ast.ts";
import { boundBy } from "../names.ts";
import { asNode, contains, descendants, nodesIn, type Node } from "../tooling/nodes.ts";
import { keysOf } from "./keys.ts";
import { parametersOf } from "./parameters.ts";

export function variableNamed(name: string, from: Scope | null): Variable | undefined {
  return from ? (from.set.get(name) ?? variableNamed(name, from.upper)) : undefined;
}

/** The innermost scope around a node. */
export function scopeAround(node: Node, scope: Scope): Scope {
  const inner = scope.childScopes.find(({ block }) => {
    const { start, end, type } = asNode(block);
    return block !== (node as object) && (type === "Program" || contains({ start, end }, node));
  });
  return inner ? scopeAround(node, inner) : scope;
}

/** The imported names that a construct is written with. */
function wordsOf(node: object): string[] {
  if (isQuote(node)) return [node.tag.name];
  if (isSpecialCall(node)) {
    const [name] = descendants(asNode(node.callee), keysOf).filter(({ name }) => name);
    return node.funq.form === "next" && name ? [name.name as string] : [];
  }
  if (!isFunqFunction(node) && !isRole(node) && !isSubset(node)) return [];
  const { word, multi, options } = node.funq as Partial<FunctionHead>;
  const words = [word, multi].filter((each): each is Word => !!each);
  const traits = options?.traits?.map((path) => path.replace(/\..*/, "")) ?? [];
  return [...words.map(({ name }) => name), ...traits];
}

/** Parameters that do their work without being read. */
function workingParameters(fn: Node, { multi, signature }: FunctionHead): object[] {
  const calls = descendants(fn, keysOf).filter(({ type }) => type === "CallExpression");
  const forwards = calls.some((call) => nodesIn(call.arguments)[0]?.type === "FunqForward");
  const yields = calls.some((call) => isSpecialCall(call) && call.funq.form === "yield");
  const all = multi || forwards || !fn.body;
  return parametersOf(signature)
    .filter(
      ({ kind, modifiers }) =>
        all || kind === "invocant" || modifiers.length > 0 || (kind === "block" && yields),
    )
    .flatMap(({ target }) => boundBy(target));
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

export function addUses(nodes: Node[], manager: ScopeManager, imports: KeywordImport[]): void {
  const global = manager.globalScope as Scope;
  for (const node of nodes) {
    for (const word of wordsOf(node)) {
      const variable = variableNamed(word, scopeAround(node, global));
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
