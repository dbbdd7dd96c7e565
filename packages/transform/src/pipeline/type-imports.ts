/** For a host that keeps every plain import, as Babel 8 does by default. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { Modules } from "../analyze/modules/files.ts";
import { Linker } from "../analyze/modules/linker.ts";
import { childPath, rootPath } from "../analyze/modules/paths.ts";
import type { Input } from "./analyze-file.ts";
import { sharedHost } from "./shared-host.ts";

const NAMES_A_TYPE = /^TS(TypeReference|InterfaceHeritage|ClassImplements)$/;

/** Drops from a lowered tree the imports of interfaces and aliases, which would fail to load. */
export function dropTypeImports(program: NodePath<t.Program>, input: Input): void {
  const { filename, source, project } = input;
  const root = rootPath(program.node, { filename, source, typescript: true });
  const linker = new Linker(new Modules(sharedHost, root, { ...project, types: "local" }));

  function isType(node: t.ImportDeclaration["specifiers"][number], holder: t.Node): boolean {
    const uses = program.scope.getBinding(node.local.name)?.referencePaths ?? [];
    if ("importKind" in node && node.importKind === "type") return false;
    if (!uses.every(({ parent }) => NAMES_A_TYPE.test(parent.type))) return false;
    const { declarations } = linker.follow([childPath(childPath(root, holder), node)]);
    return declarations.every((each) => /^TS(Interface|TypeAlias)/.test(each.node.type));
  }

  for (const statement of program.get("body")) {
    if (!statement.isImportDeclaration() || statement.node.importKind === "type") continue;
    const specifiers = statement.get("specifiers");
    const types = specifiers.filter(({ node }) => isType(node, statement.node));
    if (types.length > 0 && types.length === specifiers.length) statement.node.importKind = "type";
    else for (const each of types) each.remove();
  }
  input.onDependencies?.(linker.modules);
}
