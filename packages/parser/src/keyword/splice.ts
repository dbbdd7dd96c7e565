/** Once the file is read, puts what each use of a plugin's keyword made in its place. */
import type * as t from "@babel/types";
import type { Expansion, FunctionHead, ValueImport } from "../ast.ts";
import type { Plugin } from "./load.ts";
import { isStatement, replaceChildren, type AnyNode } from "./walk.ts";

/** What one pass knows of plugins. */
export interface Expanding {
  source: string;
  isUsed: boolean;
  plugins: Map<string, Plugin>;
  /** How many unique names have been made from each stem. */
  counts: Map<string, number>;
  /** The names of the source that a unique name could clash with. */
  taken?: Set<string>;
  imports: Map<string, ValueImport>;
}

/** A block with the code that a hook has added to it. */
export type PendingBlock = t.BlockStatement & { atStart?: t.Statement[]; atEnd?: t.Statement[] };

function madeAt<T extends t.Node>({ loc, start }: t.Node | AnyNode, fields: T): T {
  return { ...fields, start, end: start, loc };
}

function blockOf(at: t.Node | AnyNode, body: t.Statement[]): t.BlockStatement {
  return madeAt<t.BlockStatement>(at, { type: "BlockStatement", body, directives: [] });
}

/** The user's block stays whole, so that its names cannot clash with those of the added code. */
function settleBlock(block: PendingBlock, expand: boolean): AnyNode {
  const { atStart = [], atEnd = [], directives } = block;
  delete block.atStart;
  delete block.atEnd;
  if (!expand) return block as unknown as AnyNode;
  const finalizer = blockOf(block, atEnd);
  const guarded = madeAt<t.TryStatement>(block, { type: "TryStatement", block, finalizer });
  if (directives) block.directives = [];
  return { ...blockOf(block, [...atStart, atEnd.length > 0 ? guarded : block]), directives };
}

function exportEach(statement: t.ExportNamedDeclaration, nodes: AnyNode[]): AnyNode[] {
  return nodes.map((declaration) =>
    /(?<!Named)Declaration$/.test(declaration.type) ? { ...statement, declaration } : declaration,
  );
}

export interface Spliced {
  expansions: Expansion[];
  valueImports: ValueImport[];
}

/** With `expand` false the tree is left as it was read, and the uses are only listed. */
export function splice(file: t.File, { isUsed }: Expanding, expand: boolean): Spliced {
  const expansions: Expansion[] = [];
  const imports = new Set<ValueImport>();
  const visited = new Set<AnyNode>();
  let hoisted: AnyNode[] = [];

  function take(effects: Pick<Expansion, "before" | "imports">): void {
    const { before } = effects;
    const holder = { before };
    replaceChildren(holder, visit);
    for (const each of effects.imports) imports.add(each);
    if (expand) hoisted.push(...(holder.before as unknown as AnyNode[]));
  }

  function open(node: AnyNode): AnyNode[] {
    if (node.type === "FunqExpansion") {
      const expansion = node as unknown as Expansion;
      expansions.push(expansion);
      take(expansion);
      const holder = { nodes: expansion.nodes };
      replaceChildren(holder, visit);
      expansion.nodes = holder.nodes;
      return expand ? (holder.nodes as unknown as AnyNode[]) : [node];
    }
    const declaration = node.declaration as AnyNode | null | undefined;
    if (expand && node.type === "ExportNamedDeclaration" && declaration?.type === "FunqExpansion") {
      return exportEach(node as unknown as t.ExportNamedDeclaration, open(declaration));
    }
    const { extension } = node as Partial<FunctionHead>;
    if (extension) take(extension);
    const result = node.atStart ? settleBlock(node as unknown as PendingBlock, expand) : node;
    visited.add(result);
    replaceChildren(result, (child, inList) => visit(child, inList, result));
    return [result];
  }

  function visit(node: AnyNode, inList: boolean, parent?: AnyNode): AnyNode | AnyNode[] {
    if (visited.has(node)) return node;
    const standsAlone =
      (isStatement(node) || node.place === "statement") &&
      (inList || /^(If|While|DoWhile|For\w*|With)Statement$/.test(parent?.type ?? "")) &&
      (inList || ![parent?.init, parent?.left].includes(node));
    const outer = hoisted;
    if (standsAlone) hoisted = [];
    const opened = open(node);
    const nodes = standsAlone ? [...hoisted, ...opened] : opened;
    hoisted = outer;
    if (inList) return nodes;
    const [only] = nodes;
    const isSingle =
      only && nodes.length === 1 && (only === node || !/Declaration$/.test(only.type));
    return isSingle
      ? only
      : (blockOf(node, nodes as unknown as t.Statement[]) as unknown as AnyNode);
  }

  if (isUsed) replaceChildren(file.program, visit);
  return { expansions, valueImports: [...imports] };
}
