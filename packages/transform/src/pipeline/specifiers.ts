/** The places where a file names another. */
import type * as t from "@babel/types";
import { childrenOf } from "@funq/parser";
import { dottedName } from "../support/babel-versions.ts";
import { constantOf } from "../support/literals.ts";

export interface Specifier {
  /** The statement or the call. */
  holder: t.Node;
  /** Of a sum such as `"./" + name + ".ts"`, the last term. */
  literal: t.StringLiteral | t.TemplateLiteral;
  /** What a specifier that is computed starts with. */
  start: string | undefined;
  /** A "static" one is loaded before the file runs. A "url" is only located. */
  kind: "static" | "dynamic" | "require" | "url";
}

const isImportMeta = (node: t.Node | undefined, key: string): boolean =>
  node?.type === "MemberExpression" &&
  node.object.type === "MetaProperty" &&
  dottedName(node.property)?.[0] === key;

function placeIn(node: t.Node): [Specifier["kind"], t.Node | null | undefined] | undefined {
  switch (node.type) {
    case "ImportDeclaration":
    case "ExportAllDeclaration":
    case "ExportNamedDeclaration":
      return ["static", node.source];
    case "TSExternalModuleReference":
      return ["require", node.expression];
    case "TSImportType":
      return ["dynamic", node.argument];
    case "ImportExpression":
      return ["dynamic", node.source];
    case "CallExpression":
    case "NewExpression": {
      const [first, second] = node.arguments;
      const name = dottedName(node.callee)?.join(".");
      if (node.callee.type === "Import" || isImportMeta(node.callee, "resolve"))
        return ["dynamic", first];
      if (name === "require" || name === "require.resolve") return ["require", first];
      return name === "URL" && isImportMeta(second, "url") ? ["url", first] : undefined;
    }
    default:
      return undefined;
  }
}

const isSum = (node: t.Node | null | undefined): node is t.BinaryExpression =>
  node?.type === "BinaryExpression" && node.operator === "+";

function startOf(node: t.Node | null | undefined): string {
  while (isSum(node)) node = node.left;
  if (node?.type === "TemplateLiteral") return node.quasis[0]?.value.raw ?? "";
  return node?.type === "StringLiteral" ? node.value : "";
}

export function specifiersIn(program: t.Program): Specifier[] {
  const found: Specifier[] = [];
  const nodes = new Set<t.Node>([program]);
  for (const holder of nodes) {
    const [kind, whole] = placeIn(holder) ?? [];
    const literal = isSum(whole) ? whole.right : whole;
    if (kind && (literal?.type === "StringLiteral" || literal?.type === "TemplateLiteral")) {
      const isComputed = isSum(whole) || constantOf(literal) === undefined;
      found.push({ holder, literal, kind, start: isComputed ? startOf(whole) : undefined });
    }
    for (const child of childrenOf(holder)) nodes.add(child);
  }
  return found;
}

/** The specifiers of the `import` and `export … from` statements that may load something. */
export function staticImports({ body }: t.Program): t.StringLiteral[] {
  return body.flatMap((node) => {
    const kind = "importKind" in node ? node.importKind : "exportKind" in node && node.exportKind;
    return "source" in node && node.source && kind !== "type" ? [node.source] : [];
  });
}
