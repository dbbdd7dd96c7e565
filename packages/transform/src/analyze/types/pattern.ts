/** The type that a literal or a pattern stands for. */
import type * as t from "@babel/types";
import { isLiteralPattern, type Target } from "@funq/parser";
import { constantOf, keyOf } from "../../support/literals.ts";
import { textIn } from "../modules/paths.ts";
import { ANY, literal, primitive, shape, type Field, type StaticType } from "./model.ts";
import { dottedName } from "../../support/babel-versions.ts";
import { memberConstant } from "./constants.ts";
import type { Environment } from "./resolver.ts";

/** `NaN`, `Infinity` or `-Infinity` */
function unboundedNumber(node: t.Expression): number | undefined {
  if (node.type === "UnaryExpression") return -Infinity;
  return node.type === "Identifier" && node.name !== "undefined" ? Number(node.name) : undefined;
}

function literalType(node: t.Expression, text: string, env: Environment): StaticType {
  if (node.type === "RegExpLiteral") {
    return {
      kind: "pattern",
      source: node.pattern,
      flags: node.flags.replace("g", ""),
      literal: true,
      text,
    };
  }
  if (node.type === "MemberExpression")
    return memberConstant({ node, names: dottedName(node) ?? [], env });
  const value = constantOf(node) ?? unboundedNumber(node);
  return value === undefined
    ? primitive(node.type === "NullLiteral" ? "null" : "undefined")
    : literal(value);
}

/** Undefined if the pattern asks for nothing. Beside an annotation, only its literals count. */
export function patternType(
  target: Target | t.Node,
  env: Environment,
  onlyLiterals: boolean,
): StaticType | undefined {
  const text = textIn(env.scope, target);
  if (isLiteralPattern(target)) return literalType(target.value, text, env);
  const typeOf = (part: t.Node | null): StaticType | undefined =>
    part ? patternType(part, env, onlyLiterals) : undefined;

  if (target.type === "AssignmentPattern") return typeOf(target.left);
  if (target.type === "ArrayPattern") {
    const slots = target.elements.filter((each) => each?.type !== "RestElement");
    const types = slots.map(typeOf);
    if (onlyLiterals && !types.some(Boolean)) return undefined;
    const required =
      slots.findLastIndex(
        (each, index) => each?.type !== "AssignmentPattern" && (!onlyLiterals || types[index]),
      ) + 1;
    const rest = onlyLiterals || slots.length < target.elements.length ? ANY : undefined;
    return {
      kind: "tuple",
      elements: types.map((each) => each ?? ANY),
      required,
      rest,
      last: [],
      text,
    };
  }
  if (target.type !== "ObjectPattern") return undefined;
  const fields = target.properties.flatMap((property): Field[] => {
    if (property.type === "RestElement") return [];
    const [key, type] = [keyOf(property), typeOf(property.value)];
    if (key === undefined || (onlyLiterals && !type)) return [];
    return [{ key, type: type ?? ANY, optional: property.value.type === "AssignmentPattern" }];
  });
  const object: StaticType = { kind: "object", text };
  if (fields.length === 0) return onlyLiterals ? undefined : object;
  const keys = shape(text, fields);
  return onlyLiterals || !admitsPrimitive(fields)
    ? keys
    : { kind: "intersection", members: [object, keys], text };
}

/** The type `{ length: number }` takes a string, as in TypeScript; the pattern `{ length }` must not. */
function admitsPrimitive(fields: Field[]): boolean {
  const required = fields.filter((each) => !each.optional).map((each) => each.key as string);
  const hasAll = (value: unknown): boolean =>
    required.every((key) => key in Object(value) || /^\d+$/.test(key));
  return required.length > 0 && ["", 0, true, 0n, Symbol()].some(hasAll);
}
