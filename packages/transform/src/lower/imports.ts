/** Takes the keywords out of the file's imports. */
import type { NodePath, Visitor } from "@babel/traverse";
import type * as t from "@babel/types";
import type { KeywordImport } from "@funq/parser";
import type { Context } from "./context.ts";
import {
  arrow,
  at,
  call,
  constant,
  declare,
  id,
  isName,
  member,
  property,
  replace,
} from "./nodes.ts";

/** Pairs of an exported name and a local one. */
export type Bindings = (readonly [string, string])[];

function specifiersOf(bindings: Bindings): t.ImportSpecifier[] {
  return bindings.map(([name, local]) => ({
    type: "ImportSpecifier",
    imported: isName(name) ? id(name) : (constant(name) as t.StringLiteral),
    local: id(local),
  }));
}

function destructure(bindings: Bindings, value: t.Expression): t.Statement {
  const properties = bindings.map(([name, local]) => property(name, id(local)));
  return declare("const", { type: "ObjectPattern", properties }, value);
}

export function importOf(bindings: Bindings, from: string, commonjs: boolean): t.Statement {
  const source = constant(from) as t.StringLiteral;
  return commonjs
    ? destructure(bindings, call(id("require"), source))
    : { type: "ImportDeclaration", specifiers: specifiersOf(bindings), source };
}

/** An import that Vitest runs before the file's other calls of `vi.hoisted`. */
export function hoistedImportOf(bindings: Bindings, from: string, vi: string): t.Statement {
  const loaded = call({ type: "Import" }, constant(from));
  const argument = call(member(id(vi), "hoisted"), arrow([], loaded));
  return destructure(bindings, { type: "AwaitExpression", argument });
}

function lowerImport(path: NodePath, record: KeywordImport, bound: Set<string>): void {
  const { node, keywords, attributes, onlyKeywords, operators } = record;
  if (onlyKeywords) return path.remove();
  const gone: t.Node[] = [...keywords, ...attributes];
  const isKept = (part: t.Node): boolean => !gone.includes(part);
  // A bare import gives the operators that the file has not bound in another way.
  const free = operators.filter((name) => !path.scope.hasOwnBinding(name) && !bound.has(name));
  const bindings = free.map((name) => [name, name] as const);

  if (node.type === "ImportDeclaration") {
    node.specifiers = [...node.specifiers.filter(isKept), ...specifiersOf(bindings)];
    node.attributes = node.attributes?.filter(isKept);
    for (const name of free) bound.add(name);
  } else if (node.type === "ExpressionStatement") {
    replace(node, (old) => at(old, destructure(bindings, old.expression)));
  } else if (node.id.type === "ObjectPattern") {
    node.id.properties = node.id.properties.filter(isKept);
  }
}

export function removeKeywords({ facts }: Context): Visitor<Context> {
  const records = new Map<t.Node, KeywordImport>(facts.imports.map((each) => [each.node, each]));
  const bound = new Set<string>();
  const visit = (path: NodePath): void => {
    const record = records.get(path.node);
    records.delete(path.node);
    if (record) lowerImport(path, record, bound);
  };
  return { ImportDeclaration: visit, VariableDeclarator: visit, ExpressionStatement: visit };
}
