import type * as t from "@babel/types";
import { enumMembersOf } from "../../support/babel-versions.ts";
import { constantOf, keyOf, type Constant } from "../../support/literals.ts";

type Values = Map<string, Constant>;

const OPERATORS: Partial<Record<string, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "|": (left, right) => left | right,
  "&": (left, right) => left & right,
  "<<": (left, right) => left << right,
  ">>": (left, right) => left >> right,
};

function evaluate(node: t.Node, earlier: Values): Constant | undefined {
  if (node.type === "Identifier") return earlier.get(node.name);
  if (node.type !== "BinaryExpression") return constantOf(node);
  const [left, right] = [evaluate(node.left, earlier), evaluate(node.right, earlier)];
  return typeof left === "number" && typeof right === "number"
    ? OPERATORS[node.operator]?.(left, right)
    : undefined;
}

/** Each member's value, if all are constants. A `const enum` may leave no object to ask at run time. */
export function enumValues(declarations: t.TSEnumDeclaration[]): Values | undefined {
  const values: Values = new Map();
  for (const declaration of declarations) {
    let previous: Constant = -1;
    for (const { id, initializer } of enumMembersOf(declaration)) {
      const value: Constant | undefined = initializer
        ? evaluate(initializer, values)
        : Number(previous) + 1;
      if (value === undefined || (typeof value === "number" && !Number.isFinite(value)))
        return undefined;
      values.set(keyOf({ key: id }) as string, (previous = value));
    }
  }
  return values;
}
