/** What a name stands for, as far as the checker's view has to know. */
import type * as t from "@babel/types";
import { isRole, isSubset } from "@funq/parser";
import { dottedName } from "../../support/babel-versions.ts";
import { keyOf } from "../../support/literals.ts";
import { Linker } from "./linker.ts";
import { childPath, type Path } from "./paths.ts";
import { lookup } from "./scopes.ts";

export function isValueOnly({ node, parent }: Path): boolean {
  if (node.type === "VariableDeclarator") return !(parent && isSubset(parent.node));
  return /^(Identifier|FunctionDeclaration|TSDeclareFunction|\w+Expression)$/.test(node.type);
}

export interface Meaning {
  /** Undefined for a global, and for a member of an enum or of an object. */
  declaration?: Path;
  /** Whether TypeScript knows the name only as a value. */
  valueOnly: boolean;
}

/** `names` are the parts of a dotted name. */
export function meaningOf(linker: Linker, names: string[], scope: Path | undefined): Meaning {
  const found =
    scope && lookup(scope, names[0] ?? "").length > 0 ? linker.link(names, scope).declarations : [];
  if (found.length === 0 && names.length > 1)
    return { valueOnly: meaningOf(linker, names.slice(0, -1), scope).valueOnly };
  const type = found.find((path) => !isValueOnly(path));
  return { declaration: type ?? found[0], valueOnly: !type && found.length > 0 };
}

function withoutTypeArguments(node: t.Expression): t.Node {
  return node.type === "TSInstantiationExpression" ? node.expression : node;
}

/** The expressions that name a class's parents: those in `mix(…)`, or after `extends`. */
export function parentExpressions(node: t.Class): t.Node[] {
  if (isRole(node)) return node.funq.parents.map(withoutTypeArguments);
  const parent = node.superClass;
  if (parent?.type !== "CallExpression") return parent ? [parent] : [];
  return parent.arguments.length > 0 ? parent.arguments : [parent];
}

/** The dotted name of each parent; empty where it has none. */
export function parentsOf(node: t.Class): string[][] {
  return parentExpressions(node).map(
    (each) => dottedName(each.type === "CallExpression" ? each.callee : each) ?? [],
  );
}

export function isClass(node: t.Node): node is t.Class {
  return node.type === "ClassDeclaration" || node.type === "ClassExpression";
}

/** The `static readonly` property of the class among `declarations`. */
export function staticMember(
  declarations: Path[],
  name: string | undefined,
): Path<t.ClassProperty> | undefined {
  const holder = declarations.find(({ node }) => isClass(node)) as Path<t.Class> | undefined;
  const member = holder?.node.body.body.find(
    (each): each is t.ClassProperty =>
      each.type === "ClassProperty" && each.static && !!each.readonly && keyOf(each) === name,
  );
  return holder && member && childPath(holder, member);
}

/** False only if every ancestor is known, and none has the member. */
export function mayInherit(
  linker: Linker,
  path: Path<t.Class>,
  name: string,
  seen = new Set<t.Node>(),
): boolean {
  if (seen.has(path.node)) return false;
  seen.add(path.node);
  return parentsOf(path.node).some((parent) => {
    const { declaration } = meaningOf(linker, parent, path);
    if (!declaration || !isClass(declaration.node)) return true;
    return (
      declaration.node.body.body.some((member) => "key" in member && keyOf(member) === name) ||
      mayInherit(linker, declaration as Path<t.Class>, name, seen)
    );
  });
}
