/** Turns what a plugin gives, nodes or source text, into nodes with positions in the file. */
import type * as t from "@babel/types";
import type { Expansion } from "../ast.ts";
import { BindingFlag, type Position } from "../babel/internals.ts";
import { moved, toCompileError } from "../errors/from-babel.ts";
import { boundBy } from "../names.ts";
import { errorAt, type Parser } from "../syntax/context.ts";
import { Draft, isSource } from "./draft.ts";
import type { Code, Source } from "./types.ts";
import { copyOf, isMember, isNode, isStatement, replaceChildren, type AnyNode } from "./walk.ts";

type Place = Expansion["place"];

/** One use of a plugin's keyword. */
export interface Use {
  p: Parser;
  plugin: string;
  /** Of the keyword: code with no origin of its own is said to stand here. */
  start: Position;
  /** The nodes that have been put somewhere, so that a second place gets a copy. */
  placed: Set<AnyNode>;
}

export function locate<T extends object>({ p }: Use, node: T, start: Position, end = start): T {
  const loc = { ...(node as t.Node).loc, start, end };
  const range = p.options.ranges && { range: [start.index, end.index] };
  return Object.assign(node, { start: start.index, end: end.index, loc }, range);
}

/** Gives a place to the nodes that the plugin made. */
function adopt(use: Use, given: AnyNode): AnyNode {
  if (use.placed.has(given)) return copyOf(given);
  if (given.loc) {
    use.placed.add(given);
    return given;
  }
  const node = { ...given };
  replaceChildren(node, (child) => adopt(use, child));
  return locate(use, node, use.start);
}

function readAll(reader: Parser, place: Place): t.Node[] {
  const { tt } = reader;
  const body: t.Node[] = [];
  reader.nextToken();
  if (place === "expression") body.push(reader.parseExpression());
  while (!reader.match(tt.eof)) {
    if (place === "expression") reader.unexpected();
    else if (place === "statement") body.push(reader.parseStatementListItem());
    else if (!reader.eat(tt.semi)) {
      const member = reader.startNodeAt<never>(reader.state.startLoc);
      const state = { hadConstructor: false, hadSuperClass: true };
      reader.parseClassMember({ body } as t.ClassBody, member, state);
    }
  }
  for (const finish of reader.funq.atEnd.values()) finish();
  return body;
}

function parseSource(use: Use, source: Source, place: Place): AnyNode[] {
  const draft = new Draft(use.p.input);
  draft.add(source);
  const reader = use.p.detour(draft.text, (index) => !draft.originOf(index, "start"));
  const holder = { body: [] as object[] };
  try {
    holder.body = readAll(reader, place);
  } catch (thrown) {
    const error = toCompileError(thrown, reader.state.startLoc);
    const index = error.loc.index ?? 0;
    const origin = draft.originOf(index, "start") ?? draft.originOf(index, "end");
    if (origin) throw moved(error, origin);
    throw errorAt("plugin_output_invalid", use.start, use.plugin, error.reason);
  }

  const settled = new Map<AnyNode, AnyNode>();
  const settle = (node: AnyNode): AnyNode => {
    const known = settled.get(node);
    if (known) return known;
    const [from, to] = [node.start as number, node.end as number];
    const hole = draft.nodes.get(from);
    const fits =
      hole && hole.end === to && (hole.node.type !== "Identifier" || node.type === "Identifier");
    // A statement that is only a hole for an expression ends with it too.
    if (fits && (node.type !== "ExpressionStatement" || isStatement(hole.node))) {
      settled.set(node, adopt(use, hole.node));
    } else {
      settled.set(node, node);
      replaceChildren(node, settle);
      if (!node.loc) return node;
      const start = draft.originOf(from, "start");
      const end = start && draft.originOf(to, "end");
      locate(use, node, start ?? use.start, end && end.index >= start.index ? end : undefined);
    }
    return settled.get(node) ?? node;
  };
  replaceChildren(holder, settle);
  return holder.body as AnyNode[];
}

/** Source text declares its names as it is parsed; nodes must be told to. */
function declare(p: Parser, node: t.Node): void {
  const isVar = node.type === "VariableDeclaration" && node.kind === "var";
  const patterns =
    node.type === "VariableDeclaration"
      ? node.declarations.map(({ id }) => id)
      : node.type === "FunctionDeclaration" || node.type === "ClassDeclaration"
        ? [node.id ?? null]
        : [];
  for (const id of patterns.flatMap(boundBy)) {
    p.checkIdentifier(id, isVar ? BindingFlag.var | BindingFlag.value : BindingFlag.lexical);
  }
}

function kindOf(node: AnyNode): Place {
  return isStatement(node) ? "statement" : isMember(node) ? "member" : "expression";
}

export function build(use: Use, code: Code, place: Place): t.Node[] {
  const source = typeof code === "string" ? { strings: [code], holes: [] } : code;
  if (isSource(source)) return parseSource(use, source, place) as unknown as t.Node[];

  const given: unknown[] = [source].flat();
  const nodes = given.map((each) => {
    const isLoose = isNode(each) && place === "statement" && kindOf(each) === "expression";
    const node = isLoose ? { type: "ExpressionStatement", expression: each } : each;
    if (isNode(node) && kindOf(node) === place) return adopt(use, node) as unknown as t.Node;
    const problem = `Expected source text or nodes for a ${place}, but got ${isNode(node) ? node.type : typeof node}.`;
    throw errorAt("plugin_output_invalid", use.start, use.plugin, problem.replace("a e", "an e"));
  });
  if (place === "expression" && nodes.length !== 1) {
    throw errorAt("plugin_output_invalid", use.start, use.plugin, "Expected one expression.");
  }
  for (const node of nodes) declare(use.p, node);
  return nodes;
}
