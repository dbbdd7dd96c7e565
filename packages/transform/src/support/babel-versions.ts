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

/** The type after the colon of a variable, a parameter or a member, or the result of a function. */
export function annotationOf(node: t.Node): t.TSType | undefined {
  const { returnType, typeAnnotation } = node as Partial<
    Record<"returnType" | "typeAnnotation", t.Node | null>
  >;
  const holder = returnType ?? typeAnnotation;
  return holder?.type === "TSTypeAnnotation" ? holder.typeAnnotation : undefined;
}

export function parametersOfCall(node: t.Node): t.Node[] {
  const { params, parameters } = node as Partial<Record<"params" | "parameters", t.Node[]>>;
  return params ?? parameters ?? [];
}

/** The `K` and the `Keys` of `[K in Keys]`. */
export function mappedKeyOf(node: t.TSMappedType): [name: string, keys: t.TSType] {
  const { key, constraint } = node as unknown as { key?: t.Identifier; constraint: t.TSType };
  return key
    ? [key.name, constraint]
    : [typeParameterName(node.typeParameter), node.typeParameter.constraint as t.TSType];
}

/** The specifier in `import("…").Name`. */
export function sourceOfImportType(node: t.TSImportType): string {
  const { source, argument } = node as unknown as Partial<Record<"source" | "argument", t.Node>>;
  const given = (source ?? argument) as t.StringLiteral | t.TSLiteralType;
  return ((given.type === "TSLiteralType" ? given.literal : given) as t.StringLiteral).value;
}

/** The `<T>` of `extends Base<T>`. */
export function superArgumentsOf(node: t.Class): t.TSType[] {
  const { superTypeArguments, superTypeParameters } = node as unknown as Partial<
    Record<string, t.TSTypeParameterInstantiation | null>
  >;
  return (superTypeArguments ?? superTypeParameters)?.params ?? [];
}

/** The `namespace B.C {}` in `namespace A.B.C {}`. Babel 7 nests them, and Babel 8 has one with a dotted name. */
export function innerNamespace(node: t.TSModuleDeclaration): t.TSModuleDeclaration | undefined {
  if (node.body?.type === "TSModuleDeclaration") return node.body;
  const withoutFirst = (name: t.TSQualifiedName): t.TSEntityName =>
    name.left.type === "TSQualifiedName" ? { ...name, left: withoutFirst(name.left) } : name.right;
  const id = node.id as t.Node;
  return id.type === "TSQualifiedName"
    ? { ...node, id: withoutFirst(id) as t.Identifier }
    : undefined;
}
