/** What a config exports and imports, as an ES module or in CommonJS. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { dottedName } from "../../../support/babel-versions.ts";
import { endOf, startOf, type Document } from "./document.ts";
import { UnsafeEdit } from "./unsafe.ts";

export interface Import {
  specifier: string;
  /** The export's name, or "default". */
  name: string;
}

/** These have to stay at the top of their file. */
const PRAGMA = /@ts-(no)?check|eslint-disable\s|@license|copyright|^\/ *</i;

export const nameOf = (node: t.Node): string => dottedName(node)?.join(".") ?? "";

function defaultExportsOf(statement: NodePath): NodePath[] {
  if (statement.isExportDefaultDeclaration()) return [statement.get("declaration")];
  if (statement.isTSExportAssignment()) return [statement.get("expression")];
  if (!statement.isExportNamedDeclaration() || statement.node.source) return [];
  return statement
    .get("specifiers")
    .filter(({ node }) => nameOf(node.exported) === "default")
    .map((specifier) => specifier.get("local") as NodePath);
}

/** Each value that the file may export as its config. */
export function exportsOf({ program, assignments }: Document): NodePath[] {
  const assigned = assignments
    .filter(({ node }) => /^(module\.exports|(module\.)?exports\.default)$/.test(nameOf(node.left)))
    .map((path) => path.get("right"));
  const values = [...program.get("body").flatMap(defaultExportsOf), ...assigned];
  if (values.length === 0) throw new UnsafeEdit("It has no default export of its own.");
  return values;
}

function requiredBy(node: t.Node | null | undefined): string | undefined {
  if (node?.type !== "CallExpression" || nameOf(node.callee) !== "require") return undefined;
  return node.arguments[0]?.type === "StringLiteral" ? node.arguments[0].value : undefined;
}

/** Where a name, or a call of `require`, takes its value from. */
export function importOf(path: NodePath): Import | undefined {
  const required = requiredBy(path.node);
  if (required) return { specifier: required, name: "default" };
  if (!path.isIdentifier()) return undefined;
  const { node, parent } = path.scope.getBinding(path.node.name)?.path ?? {};
  if (parent?.type === "ImportDeclaration") {
    const name = node?.type === "ImportSpecifier" ? nameOf(node.imported) : "default";
    return { specifier: parent.source.value, name };
  }
  const specifier = node?.type === "VariableDeclarator" && requiredBy(node.init);
  if (!specifier) return undefined;
  return { specifier, name: node.id.type === "Identifier" ? "default" : path.node.name };
}

function isImport(node: t.Statement): boolean {
  if (node.type !== "VariableDeclaration") return node.type === "ImportDeclaration";
  return node.declarations.every(({ init }) =>
    requiredBy(init?.type === "MemberExpression" ? init.object : init),
  );
}

/** The start of a statement, with the comments right above it. */
function startWithComments(statement: t.Statement): number {
  let first: t.Node | t.Comment = statement;
  for (const comment of statement.leadingComments?.toReversed() ?? []) {
    const isAbove: boolean = (comment.loc?.end.line ?? 0) + 1 >= (first.loc?.start.line ?? 0);
    if (!isAbove || PRAGMA.test(comment.value)) break;
    first = comment;
  }
  return startOf(first);
}

/** Imports a module's default export, and gives its name: `wanted`, unless the file has that word. */
export function addImport(document: Document, wanted: string, specifier: string): string {
  const { scope, node: program } = document.program;
  let name = wanted;
  for (let n = 2; scope.hasReference(name) || scope.hasGlobal(name); n++) name = wanted + n;
  const isModule = program.body.some(({ type }) => /^(Import|Export)\w*Declaration$/.test(type));
  const line = isModule
    ? `import ${name} from "${specifier}";`
    : `const ${name} = require("${specifier}");`;

  const firstOther = program.body.findIndex((statement) => !isImport(statement));
  const [last, next] = [program.body[firstOther - 1], program.body[firstOther] as t.Statement];
  const lineEnd = last && document.endOfLine(endOf(last));
  if (lineEnd && lineEnd < startOf(next)) document.write(lineEnd, `\n${line}`);
  else document.write(startWithComments(next), `${line}\n\n`);
  return name;
}
