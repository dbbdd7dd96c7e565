/** A node with the way to it. @babel/traverse takes longer to load than these take to run. */
import type * as t from "@babel/types";
import { childrenOf } from "@funq/parser";
import { shown } from "../../support/source-text.ts";

export interface Module {
  readonly filename: string | undefined;
  readonly source: string;
  readonly typescript: boolean;
  /** Enforced, with no syntax of funq's. It loads no module that it would not load without funq. */
  readonly isPlain?: boolean;
}

export interface Path<Node = t.Node> {
  readonly node: Node;
  readonly parent: Path | undefined;
  readonly module: Module;
  /** The declarations of the scope that the node opens, once they have been asked for. */
  declared?: Map<string, Path[]>;
  /** Of a namespace, so that its block is always the same scope. */
  body?: Path;
}

export function rootPath(node: t.Program, module: Module): Path<t.Program> {
  return { node, parent: undefined, module };
}

export function childPath<Node>(parent: Path<unknown>, node: Node): Path<Node> {
  return { node, parent: parent as Path, module: parent.module };
}

/** The text of a node in the file of `path`, as a message shows it. */
export function textIn({ module }: Path<unknown>, node: Pick<t.Node, "start" | "end">): string {
  return shown(module.source, node);
}

// Beside a head, these only repeat the names in its signature.
const isParams = (key: string): boolean => key === "params";

export function walk(path: Path, visit: (path: Path) => void): void {
  visit(path);
  const { node } = path;
  for (const child of childrenOf(node, "funq" in node ? isParams : undefined)) {
    walk(childPath(path, child), visit);
  }
}

/** Whether a field of a node has only types in it. */
export function holdsTypes(key: string): boolean {
  return /^(typeAnnotation|returnType|(superT|t)ype(Parameters|Arguments)|implements|annotation|base)$/.test(
    key,
  );
}

export function closest(path: Path | undefined, test: (node: t.Node) => boolean): Path | undefined {
  while (path && !test(path.node)) path = path.parent;
  return path;
}

/** A declaration with its `export`, if it has one. */
export function statementOf(path: Path): Path {
  return path.parent?.node.type.startsWith("Export") ? path.parent : path;
}
