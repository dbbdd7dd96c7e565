/** Where the TypeScript nodes of Babel 7 and 8 differ. */
import type * as t from "@babel/types";

export function typeArgumentsOf(node: t.Node): t.TSType[] {
  const { typeArguments, typeParameters } = node as Partial<
    Record<"typeArguments" | "typeParameters", t.TSTypeParameterInstantiation | null>
  >;
  return (typeArguments ?? typeParameters)?.params ?? [];
}

export function typeParametersOf(node: t.Node): t.TSTypeParameter[] {
  const list = "typeParameters" in node ? node.typeParameters : undefined;
  return list?.type === "TSTypeParameterDeclaration" ? list.params : [];
}

export function typeParameterName(node: t.TSTypeParameter): string {
  const name = node.name as string | t.Identifier;
  return typeof name === "string" ? name : name.name;
}

export function enumMembersOf(node: t.TSEnumDeclaration): t.TSEnumMember[] {
  return node.body?.members ?? node.members;
}

/** The parts of `a.b.c`, whether a qualified name or a member expression. */
export function dottedName(node: t.Node): string[] | undefined {
  if (node.type === "Identifier") return [node.name];
  const [left, right] =
    node.type === "TSQualifiedName"
      ? [node.left, node.right]
      : node.type === "MemberExpression" && !node.computed
        ? [node.object, node.property]
        : [];
  const head = left && dottedName(left);
  return head && right?.type === "Identifier" ? [...head, right.name] : undefined;
}
