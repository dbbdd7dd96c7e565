/** The values of an enum's members, as far as TypeScript works them out when it compiles. */
import type * as t from "@babel/types";
import { annotationOf, dottedName, enumMembersOf } from "../../support/babel-versions.ts";
import { constantOf, keyOf, type Constant } from "../../support/literals.ts";
import type { Linker } from "../modules/linker.ts";
import type { Path } from "../modules/paths.ts";
import { isConstant } from "../modules/scopes.ts";

export type EnumPath = Path<t.TSEnumDeclaration>;
export type Values = Map<string, Constant>;

const OPERATORS: Partial<Record<string, (left: number, right: number) => number>> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => left / right,
  "%": (left, right) => left % right,
  "|": (left, right) => left | right,
  "&": (left, right) => left & right,
  "<<": (left, right) => left << right,
  ">>": (left, right) => left >> right,
  ">>>": (left, right) => left >>> right,
  "^": (left, right) => left ^ right,
  "**": (left, right) => left ** right,
};

const SIGNS: Partial<Record<string, (value: number) => number>> = {
  "~": (value) => ~value,
  "-": (value) => -value,
  "+": (value) => value,
};

/** A few constants can double a text again and again. */
const LONGEST_TEXT = 10_000;

/** The parts of the enum among these declarations, if there is one. */
export function enumParts(declarations: Path[], linker: Linker): EnumPath[] {
  const isEnum = (each: Path): each is EnumPath => each.node.type === "TSEnumDeclaration";
  return linker.merged(declarations.filter(isEnum)).filter(isEnum);
}

/** `A.b`, also if it is written `A["b"]`. */
function namesIn(node: t.Node): string[] | undefined {
  if (node.type !== "MemberExpression" || !node.computed) return dottedName(node);
  const [holder, key] = [dottedName(node.object), constantOf(node.property)];
  return holder && typeof key === "string" ? [...holder, key] : undefined;
}

class Evaluator {
  readonly #linker: Linker;
  /** Both are filled in before the work is done, so that a circle ends. */
  readonly #enums = new Map<t.Node | undefined, Values>();
  readonly #constants = new Map<t.Node, Constant | undefined>();

  constructor(linker: Linker) {
    this.#linker = linker;
  }

  /** Those of the members that are constants. */
  valuesOf(parts: EnumPath[]): Values {
    const known = this.#enums.get(parts[0]?.node);
    if (known) return known;
    const values: Values = new Map();
    this.#enums.set(parts[0]?.node, values);
    for (const part of parts) {
      // The members of a declared enum have only the values that are written.
      const counts = !part.node.declare || part.node.const;
      let value: Constant | undefined = -1;
      for (const { id, initializer } of enumMembersOf(part.node)) {
        if (initializer) value = this.#evaluate(initializer, part, values);
        else value = counts && typeof value === "number" ? value + 1 : undefined;
        if (typeof value === "string" || Number.isFinite(value))
          values.set(keyOf({ key: id }) as string, value as Constant);
      }
    }
    return values;
  }

  #evaluate(node: t.Node, scope: Path, earlier?: Values): Constant | undefined {
    const of = (part: t.Node): Constant | undefined => this.#evaluate(part, scope, earlier);
    const joined = (parts: (Constant | undefined)[]): string | undefined =>
      parts.includes(undefined) || parts.join("").length > LONGEST_TEXT
        ? undefined
        : parts.join("");
    switch (node.type) {
      case "ParenthesizedExpression":
        return of(node.expression);
      case "UnaryExpression": {
        const value = of(node.argument);
        return typeof value === "number" ? SIGNS[node.operator]?.(value) : undefined;
      }
      case "BinaryExpression": {
        const [left, right] = [of(node.left), of(node.right)];
        if (typeof left === "number" && typeof right === "number")
          return OPERATORS[node.operator]?.(left, right);
        return node.operator === "+" ? joined([left, right]) : undefined;
      }
      case "TemplateLiteral":
        return joined(
          node.quasis.flatMap(({ value }, at) => [
            value.cooked ?? undefined,
            ...node.expressions.slice(at, at + 1).map(of),
          ]),
        );
      default: {
        const names = namesIn(node);
        if (!names) return constantOf(node);
        const isMember =
          node.type === "Identifier" &&
          scope.node.type === "TSEnumDeclaration" &&
          enumMembersOf(scope.node).some(({ id }) => keyOf({ key: id }) === node.name);
        const own = node.type === "Identifier" ? earlier?.get(node.name) : undefined;
        return isMember ? own : (own ?? this.#valueNamed(names, scope));
      }
    }
  }

  #valueNamed(names: string[], scope: Path): Constant | undefined {
    const linker = this.#linker;
    const holder = names.length > 1 ? linker.link(names.slice(0, -1), scope).declarations : [];
    const member = this.valuesOf(enumParts(holder, linker)).get(names.at(-1) as string);
    const constant =
      member === undefined && linker.link(names, scope).declarations.find(isConstant);
    if (!constant) return member;
    const { node } = constant;
    if (!this.#constants.has(node)) {
      this.#constants.set(node, undefined);
      if (node.init && node.id.type === "Identifier" && !annotationOf(node.id))
        this.#constants.set(node, this.#evaluate(node.init, constant));
    }
    return this.#constants.get(node);
  }
}

/** Each member's value, if all are constants. A `const enum` may leave no object to ask at run time. */
export function enumValues(parts: EnumPath[], linker: Linker): Values | undefined {
  const values = new Evaluator(linker).valuesOf(parts);
  const members = parts.flatMap(({ node }) => enumMembersOf(node));
  return members.every(({ id }) => values.has(keyOf({ key: id }) as string)) ? values : undefined;
}
