import type * as t from "@babel/types";
import { enumMembersOf } from "../../support/babel-versions.ts";
import { constantOf, keyOf, type Constant } from "../../support/literals.ts";
import { literal, type OfKind, type StaticType } from "./model.ts";

type Values = Map<string, Constant>;

const OPERATORS: Partial<Record<string, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "|": (left, right) => left | right,
  "&": (left, right) => left & right,
  "<<": (left, right) => left << right,
  ">>": (left, right) => left >> right,
  ">>>": (left, right) => left >>> right,
  "^": (left, right) => left ^ right,
  "**": (left, right) => left ** right,
};

function evaluate(node: t.Node, earlier: Values): Constant | undefined {
  if (node.type === "Identifier") return earlier.get(node.name);
  if (node.type === "ParenthesizedExpression") return evaluate(node.expression, earlier);
  if (node.type === "UnaryExpression" && node.operator === "~") {
    const value = evaluate(node.argument, earlier);
    return typeof value === "number" ? ~value : undefined;
  }
  if (node.type !== "BinaryExpression") return constantOf(node);
  const [left, right] = [evaluate(node.left, earlier), evaluate(node.right, earlier)];
  return typeof left === "number" && typeof right === "number"
    ? OPERATORS[node.operator]?.(left, right)
    : undefined;
}

/** Each member's value, if all are constants. A `const enum` may leave no object to ask at run time. */
function enumValues(declarations: t.TSEnumDeclaration[]): Values | undefined {
  const values: Values = new Map();
  for (const declaration of declarations) {
    let previous: Constant = -1;
    for (const { id, initializer } of enumMembersOf(declaration)) {
      // The members of a declared enum have only the values that are written.
      if (!initializer && declaration.declare && !declaration.const) return undefined;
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

export function enumMembers(
  declarations: t.TSEnumDeclaration[],
): Map<string, OfKind<"literal">> | undefined {
  const values = enumValues(declarations);
  return (
    values &&
    new Map([...values].map(([key, value]) => [key, { ...literal(value), enum: declarations[0] }]))
  );
}

/** The bits of an enum of flags: one that shifts or combines its values, or lists three single bits. */
function maskOf(declarations: t.TSEnumDeclaration[], values: Constant[]): number | undefined {
  const initializers = declarations.flatMap(enumMembersOf).map((each) => each.initializer);
  if (!values.every((each) => typeof each === "number" && (each | 0) === each)) return undefined;
  const numbers = values as number[];
  const or = (all: number[]): number => all.reduce((mask, each) => mask | each, 0);
  const bits = numbers.filter((each) => each > 0 && (each & (each - 1)) === 0);
  const combines = initializers.some(
    (each) => each?.type === "BinaryExpression" && /^(<<|\||\*\*)$/.test(each.operator),
  );
  const listsBits =
    initializers.every(Boolean) &&
    new Set(bits).size > 2 &&
    or(bits) === or(numbers) &&
    numbers.filter(Boolean).length - bits.length < 2 &&
    !(bits.length === 3 && numbers.includes(3));
  return combines || listsBits ? or(numbers) : undefined;
}

/** The enum, or one `member` of it. Undefined unless the text tells the values. */
export function enumType(
  declarations: t.TSEnumDeclaration[],
  member: string | undefined,
  text: string,
): StaticType | undefined {
  const members = enumMembers(declarations);
  if (!members || member !== undefined) return members?.get(member as string);
  const values = [...members.values()];
  const mask = maskOf(
    declarations,
    values.map((each) => each.value),
  );
  const combinations: StaticType[] = mask === undefined ? [] : [{ kind: "int", mask, text }];
  return { kind: "union", members: [...values, ...combinations], text };
}
