/** Gives a field's value or a default a function of its own, if lowering needs variables there. */
import type { NodePath, Visitor } from "@babel/traverse";
import type * as t from "@babel/types";
import type { Context } from "./context.ts";
import { isClausesHolder } from "./functions/clauses.ts";
import { keepName } from "./functions/naming.ts";
import { arrow, block, call, replace, returns } from "./nodes.ts";

function enclose(path: NodePath<t.Node | null | undefined>, context: Context): void {
  const pending = path.node && context.pending.takeFrom(path.node);
  if (!pending) return;
  replace(path.node as t.Expression, (old) => {
    const value = old.type === "ClassExpression" ? keepName(old, path as NodePath, context) : old;
    return call(arrow([], block(pending.around([returns(value)]))));
  });
}

const field = {
  exit: (path: NodePath, context: Context): void => enclose(path.get("value") as NodePath, context),
};

export const initializersVisitor: Visitor<Context> = {
  ClassProperty: field,
  ClassPrivateProperty: field,
  ClassAccessorProperty: field,
  AssignmentPattern: {
    exit(path, context) {
      const values = isClausesHolder(path.node) ? path.get("right.elements") : path.get("right");
      for (const value of [values].flat()) enclose(value as NodePath, context);
    },
  },
};
