/**
 * Makes the tree that ESLint's rules see. A construct is a standard node wherever rules are right
 * about it. Where one would report it falsely, or rewrite it as plain code, it has a type of its own.
 */
import type * as t from "@babel/types";
import {
  isFunqFunction,
  isQuote,
  isRole,
  isSubset,
  type FunctionHead,
  type FunqFunction,
} from "../../ast.ts";
import { asNode, isNode, mapChildren, nodesIn, type Node } from "../common/nodes.ts";
import { keysOf } from "./keys.ts";
import { paramsOf } from "./parameters.ts";
import { commentsOf, spanning, tokenIndexAt, tokensOf } from "./tokens.ts";

const TAKES_DECORATORS = /^Class(Declaration|Expression)$|(Method|Property)Definition$|^Accessor/;

/** Babel leaves these lists out in JavaScript, and typescript-eslint counts on them. */
function addEmptyLists(node: Node): void {
  if (TAKES_DECORATORS.test(node.type)) node.decorators ??= [];
  if (/^Class(Declaration|Expression)$/.test(node.type)) node.implements ??= [];
  if (node.type.includes("Function")) nodesIn(node.params).forEach((p) => (p.decorators ??= []));
}

function widened(node: Node, before: number, after: number): object {
  const { start, end } = node.loc as t.SourceLocation;
  const loc = {
    start: { line: start.line, column: start.column - before },
    end: { line: end.line, column: end.column + after },
  };
  return spanning({ ...node, start: node.start - before, end: node.end + after, loc });
}

/** Rules look for the `(` of a function that they report. In `fun now {`, the space stands in. */
function addParenthesis(fn: Node, tokens: Node[]): void {
  const [next] = [fn.returnType, (fn.funq as FunctionHead).traits, fn.body].flatMap(nodesIn);
  const index = tokenIndexAt(tokens, next?.start ?? fn.end);
  const last = tokens[index - 1] as Node;
  const { end } = last.loc as t.SourceLocation;
  const point = { ...last, start: last.end, loc: { start: end, end } };
  const token = { ...point, ...widened(point, 0, 1), type: "Punctuator", value: "(" };
  if (tokens[index]?.start === last.end) return;
  tokens.splice(index, 0, token);
  if (token.start < fn.start) Object.assign(fn, spanning(token, fn));
}

function reshapeFunction({ funq }: FunqFunction, fn: Node, tokens: Node[]): void {
  fn.params = paramsOf(funq.signature, tokens);
  fn.funqClauses ??= funq.traits;
  if (!fn.body && fn.type !== "TSDeclareFunction") fn.type = "TSEmptyBodyFunctionExpression";
  if (!funq.signature) addParenthesis(fn, tokens);
}

function nameOf(key: Node, computed: unknown): Node {
  return { type: "FunqName", name: key.name, expression: computed ? key : null, ...spanning(key) };
}

/** A later variant, or a modifier, names a member without defining it again. */
function hideRepeatedNames(members: Node[], source: string): void {
  const seen = new Set<string>();
  for (const member of members) {
    const { key, value, computed } = member;
    const fn: object = isNode(value) ? value : member;
    if (!isFunqFunction(fn) || !isNode(key) || key.type === "PrivateIdentifier") continue;
    const { keyword, multi, moreKeys } = fn.funq;
    const name = `${String(member.static)} ${source.slice(key.start, key.end)}`;
    if (/^(before|after|around)$/.test(keyword) || (multi && seen.has(name))) {
      member.key = nameOf(key, computed);
    }
    if (multi) seen.add(name);
    const more = moreKeys.map((each) => nameOf(asNode(each.key), each.computed));
    asNode(fn).funqClauses = [...more, ...fn.funq.traits];
  }
}

function isMethod({ type, method }: Node): boolean {
  return type.endsWith("MethodDefinition") || method === true;
}

export function toProgram(file: t.File, source: string): Node {
  const tokens = tokensOf(file, source);

  function visit(node: Node, parent: Node): Node {
    const plain: object = node;
    if (isQuote(plain)) {
      Object.assign(node, { type: "FunqQuote", expressions: plain.quasi.expressions });
    } else if (isFunqFunction(plain)) {
      reshapeFunction(plain, node, tokens);
    } else if (isRole(plain)) {
      const { signature, parents } = plain.funq;
      node.funqSignature =
        signature && Object.assign(signature, { params: paramsOf(signature, tokens) });
      node.funqParents = parents;
    } else if (isSubset(plain)) {
      node.kind = "subset";
    } else if (node.type === "ClassBody" || node.type === "ObjectExpression") {
      hideRepeatedNames(nodesIn(node.body ?? node.properties), source);
    } else if (node.type === "TemplateElement") {
      Object.assign(node, widened(node, 1, node.tail ? 1 : 2));
    }
    addEmptyLists(node);
    mapChildren(node, keysOf, (child) => visit(child, node));
    // Otherwise a fix would turn it into an arrow function or a plain method.
    const isValue = node.type === "FunctionExpression" && node.funq && !isMethod(parent);
    return isValue ? { type: "FunqExpression", expression: node, ...spanning(node) } : node;
  }

  const program = visit(asNode(file.program), asNode(file));
  return Object.assign(program, { tokens, comments: commentsOf(file) });
}
