/** Where imports are kept as written, Node must still not be asked for a name that is only a type. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { childrenOf } from "@funq/parser";
import { dottedName } from "../../support/babel-versions.ts";
import type { JsxOptions } from "./options.ts";

const PRAGMA = /@jsx(?:Frag)?\s+([\w$]+)/g;

function namesInTypes(program: t.Program): Set<string | undefined> {
  const names = new Set<string | undefined>();
  const nodes = new Set<t.Node>([program]);
  for (const node of nodes) {
    if (node.type === "TSTypeReference") names.add(dottedName(node.typeName)?.[0]);
    if (node.type === "TSExpressionWithTypeArguments") names.add(dottedName(node.expression)?.[0]);
    for (const child of childrenOf(node)) nodes.add(child);
  }
  return names;
}

/** Goes by use, since a package's declarations may be out of reach. The module is loaded all the same. */
export function markTypeImports(
  program: NodePath<t.Program>,
  source: string,
  jsx: JsxOptions,
): void {
  const notValues = Object.entries(program.scope.bindings).filter(
    ([, { path, referencePaths }]) =>
      path.isImportSpecifier() &&
      referencePaths.every((use) => use.findParent((each) => each.isTSType())),
  );
  if (notValues.length === 0) return;
  const types = namesInTypes(program.node);
  // JSX calls these without naming them.
  const pragmas = Array.from(source.matchAll(PRAGMA), ([, name]) => name);
  for (const name of [jsx.factory, jsx.fragment, ...pragmas]) types.delete(name?.split(".")[0]);
  for (const [name, { path }] of notValues) {
    if (types.has(name)) (path.node as t.ImportSpecifier).importKind = "type";
  }
}
