/** Walks a tree and finds declarations. @babel/traverse takes longer to load than this to run. */
import type * as t from "@babel/types";
import { isFunqFunction, isRole } from "@funq/parser";

export interface Path<Node = t.Node> {
  readonly node: Node;
  readonly parent: Path | undefined;
  readonly filename: string;
  /** The declarations of the scope that the node opens, once they have been asked for. */
  declared?: Map<string, Path[]>;
}

export function childPath<Node>(parent: Path<unknown>, node: Node): Path<Node> {
  return { node, parent: parent as Path, filename: parent.filename };
}

export const isNode = (value: unknown): value is t.Node =>
  typeof (value as Partial<t.Node> | null)?.type === "string";

export function walk(path: Path, visit: (path: Path) => void): void {
  visit(path);
  const node = path.node as unknown as Record<string, unknown>;
  for (const key in node) {
    const value = node[key];
    if (!value || typeof value !== "object" || key === "loc") continue;
    // These only repeat the names in the signature.
    if (key === "params" && node.funq) continue;
    if (Array.isArray(value)) {
      for (const each of value) if (isNode(each)) walk(childPath(path, each), visit);
    } else if (isNode(value)) walk(childPath(path, value), visit);
  }
}

export function closest(path: Path | undefined, test: (node: t.Node) => boolean): Path | undefined {
  while (path && !test(path.node)) path = path.parent;
  return path;
}

export function boundNames(pattern: t.Node | null | undefined): t.Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "ArrayPattern":
      return pattern.elements.flatMap(boundNames);
    case "ObjectPattern":
      return pattern.properties.flatMap(boundNames);
    case "ObjectProperty":
      return boundNames(pattern.value);
    case "AssignmentPattern":
      return boundNames(pattern.left);
    case "RestElement":
      return boundNames(pattern.argument);
    case "TSParameterProperty":
      return boundNames(pattern.parameter);
    default:
      return [];
  }
}

type Declare = (name: string, path: Path) => void;

function declareStatement(path: Path, declare: Declare): void {
  const { node } = path;
  if (node.type === "ImportDeclaration") {
    for (const each of node.specifiers) declare(each.local.name, childPath(path, each));
  } else if (node.type === "VariableDeclaration") {
    for (const each of node.declarations) {
      for (const id of boundNames(each.id)) declare(id.name, childPath(path, each));
    }
  } else if ("declaration" in node) {
    if (node.declaration) declareStatement(childPath(path, node.declaration), declare);
  } else {
    const variant = isFunqFunction(node) && node.funq.variantName;
    const id = variant || ("id" in node && node.id);
    if (id && id.type === "Identifier") declare(id.name, path);
  }
}

function statementsOf(node: t.Node): (t.Node | null | undefined)[] {
  switch (node.type) {
    case "Program":
    case "BlockStatement":
    case "StaticBlock":
    case "TSModuleBlock":
      return node.body;
    case "SwitchStatement":
      return node.cases.flatMap((each) => each.consequent);
    case "ForStatement":
      return [node.init];
    case "ForInStatement":
    case "ForOfStatement":
      return [node.left];
    default:
      return [];
  }
}

function parametersOf(node: t.Node): (t.Node | null | undefined)[] {
  if (node.type === "CatchClause") return [node.param];
  if (isRole(node)) {
    return node.funq.signature?.parameters.map((each) => each.target as t.Node | null) ?? [];
  }
  return "params" in node ? node.params : [];
}

/** What a node declares for the code inside it. */
export function declaredBy(path: Path): Map<string, Path[]> {
  if (path.declared) return path.declared;
  const declared = new Map<string, Path[]>();
  const declare: Declare = (name, at) => declared.set(name, [...(declared.get(name) ?? []), at]);
  const { node } = path;
  for (const each of statementsOf(node)) if (each) declareStatement(childPath(path, each), declare);
  for (const id of parametersOf(node).flatMap(boundNames)) declare(id.name, childPath(path, id));
  if ("typeParameters" in node && node.typeParameters?.type === "TSTypeParameterDeclaration") {
    for (const each of node.typeParameters.params) declare(each.name, childPath(path, each));
  }
  return (path.declared = declared);
}

/** The declarations of a name, as a type or as a value, from the nearest scope outwards. */
export function lookup(from: Path | undefined, name: string): Path[] {
  const found: Path[] = [];
  for (let path = from; path; path = path.parent) {
    const here = declaredBy(path).get(name);
    if (here) found.push(...here);
  }
  return found;
}

/** The name of a property or method, unless only running the code can tell it. */
export function keyName(member: { key: t.Node; computed?: boolean | null }): string | undefined {
  const { key } = member;
  if (key.type === "StringLiteral" || key.type === "NumericLiteral") return String(key.value);
  if (key.type === "PrivateName") return `#${key.id.name}`;
  return key.type === "Identifier" && !member.computed ? key.name : undefined;
}
