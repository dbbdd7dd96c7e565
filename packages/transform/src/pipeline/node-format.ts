/** Whether Node gets a file as an ES module or as CommonJS, and what in a text rules either out. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { childrenOf } from "@funq/parser";
import {
  COMMONJS_GLOBALS,
  formatByExtension,
  formatOf,
  isCommonJsTypeScript,
  type ModuleFormat,
} from "./module-format.ts";

/** Something that works in only one format. */
export interface Need {
  node: t.Node;
  what: string;
}

function moduleOnly(node: t.Node, isTopLevel: boolean): string | undefined {
  if (node.type === "MetaProperty" && node.meta.name === "import") return "import.meta";
  if (node.type === "ImportDeclaration" && node.phase) return `import ${node.phase}`;
  const awaits =
    node.type === "AwaitExpression" ||
    (node.type === "ForOfStatement" && node.await) ||
    (node.type === "VariableDeclaration" && node.kind === "await using");
  return awaits && isTopLevel ? "a top-level await" : undefined;
}

export function needForModule(program: t.Program): Need | undefined {
  const pending: [t.Node, boolean][] = [[program, true]];
  for (const [node, isTopLevel] of pending) {
    const what = moduleOnly(node, isTopLevel);
    if (what) return { node, what };
    for (const child of childrenOf(node)) pending.push([child, isTopLevel && !("params" in node)]);
  }
  return undefined;
}

/** A file that asks `typeof require` is ready for either answer, unless it exports by that name. */
export function needForCommonJs(program: NodePath<t.Program>): Need | undefined {
  const syntax = program.node.body.find(isCommonJsTypeScript);
  if (syntax) {
    const what = syntax.type === "TSExportAssignment" ? "export =" : "import = require()";
    return { node: syntax, what };
  }
  if (!COMMONJS_GLOBALS.some((name) => program.scope.hasGlobal(name))) return undefined;
  const needs: Need[] = [];
  let asks = false;
  let isCertain = false;
  program.traverse({
    TSType: (path) => path.skip(),
    ReturnStatement(path) {
      if (path.getFunctionParent()) return;
      needs.push({ node: path.node, what: "a top-level return" });
      isCertain = true;
    },
    Identifier(path: NodePath<t.Identifier>) {
      const { node, parent, parentPath, scope } = path;
      if (!COMMONJS_GLOBALS.includes(node.name) || scope.getBinding(node.name)) return;
      if (!path.isReferencedIdentifier()) return;
      if (parent.type === "UnaryExpression" && parent.operator === "typeof") asks = true;
      else needs.push({ node, what: node.name });
      isCertain ||= parent.type === "MemberExpression" && parentPath.key === "left";
    },
  });
  return asks && !isCertain ? undefined : needs[0];
}

/**
 * The extension decides, then `type`, which is that of package.json, and last the text. But a text
 * that cannot work in the format that `type` names keeps the one that it is written for.
 */
export function nodeFormat(
  program: NodePath<t.Program>,
  filename: string,
  type: ModuleFormat | undefined,
): ModuleFormat {
  const written = formatOf(program, filename);
  if (!type || type === written || formatByExtension(filename)) return written;
  const need = type === "module" ? needForCommonJs(program) : needForModule(program.node);
  return need ? written : type;
}
