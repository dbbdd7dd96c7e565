/**
 * Rules do not look inside a use of a plugin's keyword, as its text and its code can differ in any
 * way. They are told only what it may use, assign and declare.
 */
import { Reference, type Scope, type ScopeManager } from "@typescript-eslint/scope-manager";
import type { Expansion } from "../../ast.ts";
import { boundBy } from "../../names.ts";
import { nodesIn, type Node } from "../common/nodes.ts";
import { tokenIndexAt } from "./tokens.ts";
import { variableNamed } from "./uses.ts";

const READ_AND_WRITE = 3;

function declaredBy(node: Node): string[] {
  if (node.declaration) return declaredBy(node.declaration as Node);
  if (!node.type.endsWith("Declaration")) return [];
  const targets = nodesIn([node, ...nodesIn(node.declarations)].map(({ id }) => id));
  return targets.flatMap(boundBy).map(({ name }) => name);
}

function mention(token: Node, expansion: Node, scope: Scope): void {
  const variable = variableNamed(token.value as string, scope);
  if (!variable) return;
  variable.eslintUsed = true;
  if (!variable.defs.some(({ parent }) => (parent as Node | null)?.kind === "let")) return;
  // Otherwise a fix could make it a constant.
  const identifier = { ...token, name: variable.name, parent: expansion };
  const reference = new Reference(identifier as never, scope, READ_AND_WRITE);
  reference.resolved = variable;
  variable.references.push(reference);
}

export function addExpansions(
  around: Map<Node, Scope>,
  tokens: Node[],
  manager: ScopeManager,
): void {
  const global = manager.globalScope as Scope;
  const declared = new Set<string>();
  for (const [node, scope] of around) {
    if (node.type !== "FunqExpansion") continue;
    const own = tokens.slice(tokenIndexAt(tokens, node.start), tokenIndexAt(tokens, node.end));
    for (const token of own) if (token.type === "Identifier") mention(token, node, scope);
    node.privateNames = own
      .filter(({ type }) => type === "PrivateIdentifier")
      .map((token) => ({ ...token, name: token.value }));
    const { before, nodes: made } = node as unknown as Expansion;
    for (const name of nodesIn([...before, ...made]).flatMap(declaredBy)) declared.add(name);
  }
  global.through = global.through.filter(({ identifier }) => !declared.has(identifier.name));
}
