/**
 * Babel reads an arrow's parameters as expressions, and learns better at the `=>`. So that the
 * default in `(q, half = q/2) =>` sees a variable, whatever could be a parameter is taken for one.
 */
import type * as t from "@babel/types";
import type { ParserClass, Position } from "../babel/internals.ts";
import type { Parser } from "./context.ts";
import { scopeOf } from "./words.ts";

function namesIn(item: { type: string } | null): string[] {
  const node = item as t.Node | { type: "Property"; value: t.Node } | null;
  switch (node?.type) {
    case "Identifier":
      return [node.name];
    case "ArrayExpression":
      return node.elements.flatMap(namesIn);
    case "ObjectExpression":
      return node.properties.flatMap(namesIn);
    case "ObjectProperty":
    case "Property":
      return namesIn(node.value);
    case "AssignmentExpression":
    case "AssignmentPattern":
      return namesIn(node.left);
    default:
      return [];
  }
}

function inList<T>(p: Parser, read: () => T): T {
  const scope = scopeOf(p);
  const { maybeParameters } = scope;
  const depth = p.funq.depth.code;
  scope.maybeParameters = { depth, names: maybeParameters?.names ?? [] };
  try {
    return read();
  } finally {
    scope.maybeParameters = maybeParameters;
  }
}

export const arrows = (Base: ParserClass<Parser>): ParserClass<Parser> =>
  class extends Base {
    override parseParenAndDistinguishExpression(canBeArrow: boolean): t.Expression {
      return inList(this, () => super.parseParenAndDistinguishExpression(canBeArrow));
    }

    override parseCoverCallAndAsyncArrowHead(
      base: t.Expression,
      start: Position,
      state: { maybeAsyncArrow: boolean },
      optional: boolean,
    ): t.Expression {
      const read = (): t.Expression =>
        super.parseCoverCallAndAsyncArrowHead(base, start, state, optional);
      return state.maybeAsyncArrow ? inList(this, read) : read();
    }

    override parseParenItem(item: t.Expression, start: Position): t.Expression {
      const { words, depth } = this.funq;
      const list = scopeOf(this).maybeParameters;
      // The arguments of a call inside the list come here too, from deeper down.
      if (list && list.depth >= depth.code - 1) {
        const names = namesIn(item).filter((name) => words.meaningOf(this, name));
        if (names.length > 0) list.names = [...list.names, ...names];
      }
      return super.parseParenItem(item, start);
    }
  };
