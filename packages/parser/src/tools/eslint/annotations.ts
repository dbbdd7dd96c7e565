/**
 * A name in a signature's type is read at run time. It may be a schema or a subset, which
 * TypeScript's scopes hold only as values, and its import must not become an `import type`.
 */
import type { Reference, Scope, ScopeManager, Variable } from "@typescript-eslint/scope-manager";
import { isFunqFunction, isRole, isSubset, subsetDefinition } from "../../ast.ts";
import { asNode, descendants, nodesIn, type Node } from "../common/nodes.ts";
import { keysOf } from "./keys.ts";
import { parametersOf } from "./parameters.ts";
import { variableNamed } from "./uses.ts";

function checkedTypes(node: object): Node[] {
  if (isSubset(node)) return nodesIn(subsetDefinition(node).base);
  if (!isFunqFunction(node) && !isRole(node)) return [];
  const annotations = parametersOf(node.funq.signature).map(({ annotation }) => annotation);
  return nodesIn([...annotations, asNode(node).returnType]);
}

function resolveTo(variable: Variable, reference: Reference): void {
  const previous = reference.resolved?.references;
  previous?.splice(previous.indexOf(reference), 1);
  reference.resolved = variable;
  variable.references.push(reference);
  for (let scope: Scope | null = variable.scope; scope; scope = scope.upper) {
    scope.through = scope.through.filter((each) => each !== reference);
  }
}

/** Lets a type's name mean a value, unless the file has a type of that name. */
function resolveAsValue(reference: Reference, accepts: (variable: Variable) => boolean): void {
  if (reference.resolved?.defs.length) return;
  const variable = variableNamed(reference.identifier.name, reference.from);
  if (variable?.defs.length && accepts(variable)) resolveTo(variable, reference);
}

function declaresSubset({ defs }: Variable): boolean {
  return defs.some(({ parent }) => parent && isSubset(parent));
}

/** The aliases, interfaces and type parameters that a check expands. */
function expansionsOf({ defs }: Variable): Node[] {
  return defs.filter(({ type }) => type === "Type").map(({ node }) => asNode(node));
}

export function linkAnnotations(nodes: Node[], { scopes }: ScopeManager): void {
  const references = new Map<object, Reference>();
  for (const reference of scopes.flatMap((scope) => scope.references)) {
    references.set(reference.identifier, reference);
    if (reference.isTypeReference) resolveAsValue(reference, declaresSubset);
  }

  // The set grows while it is read.
  const checked = new Set(nodes.flatMap(checkedTypes));
  for (const type of checked) {
    for (const node of descendants(type, keysOf)) {
      const reference = references.get(node);
      if (!reference) continue;
      resolveAsValue(reference, () => true);
      Object.defineProperty(reference, "isValueReference", { value: true });
      if (!reference.resolved) continue;
      reference.resolved.eslintUsed = true;
      expansionsOf(reference.resolved).forEach((each) => checked.add(each));
    }
  }
}
