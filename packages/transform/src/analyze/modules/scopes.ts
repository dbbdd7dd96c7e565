/** Finds the declarations of a name in its own file. A scope is the path of the node that opens it. */
import type * as t from "@babel/types";
import { boundBy, childrenOf, isFunqFunction, isRole, namesBoundBy } from "@funq/parser";
import {
  dottedName,
  innerNamespace,
  typeParameterName,
  typeParametersOf,
} from "../../support/babel-versions.ts";
import { childPath, closest, type Path } from "./paths.ts";

type Declare = (name: string, path: Path) => void;

function declareStatement(path: Path, declare: Declare): void {
  const { node } = path;
  if (node.type === "ImportDeclaration") {
    for (const each of node.specifiers) declare(each.local.name, childPath(path, each));
  } else if (node.type === "VariableDeclaration") {
    for (const each of node.declarations) {
      for (const id of boundBy(each.id)) declare(id.name, childPath(path, each));
    }
  } else if ("declaration" in node) {
    if (node.declaration) declareStatement(childPath(path, node.declaration), declare);
  } else if (!isGlobalBlock(node)) {
    const id = (isFunqFunction(node) && node.funq.variantName) || ("id" in node && node.id);
    const name = id && dottedName(id)?.[0];
    if (name) declare(name, path);
  }
}

/** `declare global { … }` */
export function isGlobalBlock(node: t.Node): boolean {
  return node.type === "TSModuleDeclaration" && node.kind === "global";
}

/** The block of a namespace; in `namespace A.B {}`, that of `A` is the declaration of `B`. */
export function bodyOf(namespace: Path<t.TSModuleDeclaration>): Path {
  return (namespace.body ??= childPath(
    namespace,
    innerNamespace(namespace.node) ?? namespace.node.body ?? { type: "EmptyStatement" },
  ));
}

export function statementsOf(node: t.Node): t.Node[] {
  switch (node.type) {
    case "Program":
    case "BlockStatement":
    case "StaticBlock":
    case "TSModuleBlock":
      return node.body;
    case "SwitchStatement":
      return node.cases.flatMap((each) => each.consequent);
    case "ForStatement":
      return node.init?.type === "VariableDeclaration" ? [node.init] : [];
    case "ForInStatement":
    case "ForOfStatement":
      return [node.left];
    default:
      return [];
  }
}

const isVar = (node: t.Node): boolean => node.type === "VariableDeclaration" && node.kind === "var";

/** Whether the `var` declarations inside a node belong to it. */
function holdsVars({ node, parent }: Path): boolean {
  if (node.type === "BlockStatement") return !!parent && "params" in parent.node;
  return /^(Program|StaticBlock|TSModuleBlock)$/.test(node.type);
}

function hoistVars(path: Path, declare: Declare): void {
  for (const child of childrenOf(path.node)) {
    if (isVar(child)) declareStatement(childPath(path, child), declare);
    else if (/Statement$|^(SwitchCase|CatchClause)$/.test(child.type)) {
      hoistVars(childPath(path, child), declare);
    }
  }
}

function parametersOf(node: t.Node): (t.Node | null | undefined)[] {
  if (node.type === "CatchClause") return [node.param];
  if (isRole(node)) return node.funq.signature?.parameters.flatMap(namesBoundBy) ?? [];
  return "params" in node ? node.params : [];
}

/** What a node declares for the code inside it. */
export function declaredBy(path: Path): Map<string, Path[]> {
  if (path.declared) return path.declared;
  const declared = new Map<string, Path[]>();
  const declare: Declare = (name, at) => declared.set(name, [...(declared.get(name) ?? []), at]);
  const { node } = path;
  for (const each of statementsOf(node))
    if (!isVar(each)) declareStatement(childPath(path, each), declare);
  if (holdsVars(path)) hoistVars(path, declare);
  for (const id of parametersOf(node).flatMap((each) => boundBy(each ?? null))) {
    declare(id.name, childPath(path, id));
  }
  for (const each of typeParametersOf(node))
    declare(typeParameterName(each), childPath(path, each));
  const ownName =
    (node.type === "FunctionExpression" || node.type === "ClassExpression") && node.id;
  if (node.type === "TSModuleDeclaration" && innerNamespace(node))
    declareStatement(bodyOf(path as Path<typeof node>), declare);
  if (ownName && !declared.has(ownName.name)) declare(ownName.name, path);
  if ((node.type as string) === "FunqSubsetDefinition") declare("it", path);
  return (path.declared = declared);
}

/** The declarations of a name, as a type or as a value, from the nearest scope outwards. */
export function lookup(from: Path | undefined, name: string): Path[] {
  const found: Path[] = [];
  for (let path = from; path; path = path.parent) found.push(...(declaredBy(path).get(name) ?? []));
  return found;
}

/** Whether a declaration makes a variable. Enums and namespaces count among the types. */
export function isVariable({ node }: Path): boolean {
  if (isFunqFunction(node) && node.funq.multi) return false;
  return !node.type.startsWith("TS") && !(node.type === "ClassDeclaration" && node.declare);
}

export interface Declared {
  scope: Path;
  variable: Path | undefined;
  /** Several, where interfaces or enums merge. */
  types: Path[];
}

/** The nearest scope that has the name. `outside` is a function whose values its annotations cannot see. */
export function nearestDeclared(
  from: Path | undefined,
  name: string,
  outside?: Path,
): Declared | undefined {
  for (let scope = from; scope; scope = scope.parent) {
    const all = declaredBy(scope).get(name);
    if (!all) continue;
    const variable = scope === outside ? undefined : all.find(isVariable);
    const types = all.filter((each) => !isVariable(each) && !/Function/.test(each.node.type));
    if (variable || types.length > 0) return { scope, variable, types };
  }
  return undefined;
}

/** Of two scopes around one place. */
export function innermost<Scope extends { parent?: Scope | undefined }>(
  first: Scope | undefined,
  second: Scope | undefined,
): Scope | undefined {
  for (let scope = first; scope; scope = scope.parent) if (scope === second) return first;
  return second ?? first;
}

/** Whether an identifier names a variable, and not a property, a label or what is being declared. */
export function isReference({ node, parent }: Path): boolean {
  const holder = parent?.node as Partial<Record<string, unknown>> & { type: string };
  if (holder.key === node || holder.property === node) return holder.computed === true;
  if (holder.type === "FunqParameter")
    return holder.target !== node && !(holder.names as t.Node[]).includes(node);
  return (
    ![holder.id, holder.label, holder.exported, holder.meta].includes(node) &&
    !/^Import.*Specifier$/.test(holder.type)
  );
}

/** Whether `import type` or `declare` keeps a declaration from having a value at run time. */
export function isErased({ node, parent }: Path): boolean {
  return [node, parent?.node ?? node].some(
    (each) =>
      ("importKind" in each && /^type/.test(each.importKind ?? "")) ||
      ("declare" in each && each.declare),
  );
}

export function isVariableDeclarator(path: Path): path is Path<t.VariableDeclarator> {
  return path.node.type === "VariableDeclarator";
}

export function isConstant(path: Path): path is Path<t.VariableDeclarator> {
  const { kind } = (path.parent?.node ?? {}) as Partial<t.VariableDeclaration>;
  return isVariableDeclarator(path) && kind === "const";
}

const isNamespace = (node: t.Node): boolean =>
  node.type === "TSModuleDeclaration" && !isGlobalBlock(node) && node.id.type !== "StringLiteral";

/** The innermost namespace around a place. */
export function namespaceAround({ parent }: Path): Path<t.TSModuleDeclaration> | undefined {
  return closest(parent, isNamespace) as Path<t.TSModuleDeclaration> | undefined;
}

/** The namespace whose members a scope declares. */
export function namespaceOpenedBy(scope: Path): Path<t.TSModuleDeclaration> | undefined {
  const isDotted = scope.node.type === "TSModuleDeclaration" && !!innerNamespace(scope.node);
  const holder = scope.node.type === "TSModuleBlock" ? scope.parent : isDotted && scope;
  return holder && isNamespace(holder.node) ? (holder as Path<t.TSModuleDeclaration>) : undefined;
}

/** Of `namespace A.B {}`, the declaration of `A` has only the first name. */
export function namespaceName({ node }: Path<t.TSModuleDeclaration>): string[] {
  return dottedName(node.id)?.slice(0, 1) ?? [];
}
