/** The types that TypeScript infers for the expressions that constants are made of. */
import type * as t from "@babel/types";
import { dottedName, typeArgumentsOf } from "../../support/babel-versions.ts";
import { constantOf } from "../../support/literals.ts";
import { operand } from "../../support/source-text.ts";
import { textIn } from "../modules/paths.ts";
import { resolveAnnotation } from "./annotation.ts";
import { functionType } from "./functions.ts";
import { fieldKey, hasExactOptionals, isNumericKey } from "./members.ts";
import {
  expand,
  fieldId,
  literal,
  NEVER,
  partsOf,
  primitive,
  shape,
  unionOf,
  type Field,
  type PrimitiveName,
  type StaticType,
} from "./model.ts";
import { resolveName } from "./names.ts";
import { unchecked, type Environment } from "./resolver.ts";
import { lastOfEachKey, structureOf } from "./shapes.ts";
import { typeText } from "./text.ts";
import { tupleOf } from "./tuples.ts";
import { typeOfName } from "./values.ts";

/** How literals are read: as they are and all through, as they are at the top, or as their primitives. */
type Reading = "as const" | "constant" | "widened";

export const NOT_WRITTEN = "only TypeScript can infer the type of that value";

function objectType(
  node: t.ObjectExpression,
  env: Environment,
  reading: Reading,
): StaticType | undefined {
  const fields: Field[] = [];
  for (const each of node.properties) {
    if (each.type === "SpreadElement") {
      const spread = structureOf(typeOfExpression(each.argument, env, reading));
      if (
        !spread ||
        spread.unknown ||
        spread.indexes.length > 0 ||
        spread.fields.some(({ optional }) => optional)
      )
        return undefined;
      fields.push(...spread.fields);
      continue;
    }
    const key = fieldKey(each, env);
    if (key === undefined || typeof key === "symbol") return undefined;
    const type =
      each.type === "ObjectProperty"
        ? typeOfExpression(each.value, env, reading)
        : each.kind === "method"
          ? functionType([each], "Function", env)
          : unchecked(each.key, env, NOT_WRITTEN);
    fields.push({ key, type, optional: false, numeric: isNumericKey(each, env) });
  }
  return shape(typeText(node, env), lastOfEachKey(fields));
}

/** In a list of object literals, TypeScript gives each the keys of the others, as optional ones. */
function withSameKeys(types: StaticType[], exact: boolean, siblings = types): StaticType[] {
  const all = siblings.flatMap((each) => (each.kind === "shape" ? each.fields : []));
  const absent = lastOfEachKey(all).map((field): Field => ({
    ...field,
    type: NEVER,
    optional: true,
    exact,
  }));
  return types.map((type) => {
    if (type.kind !== "shape") return type;
    const own = type.fields.map((field) => {
      if (field.type.kind !== "shape") return field;
      const same = all.filter((each) => fieldId(each) === fieldId(field)).map((each) => each.type);
      return { ...field, type: withSameKeys([field.type], exact, same)[0] as StaticType };
    });
    return { ...type, fields: lastOfEachKey([...absent, ...own]) };
  });
}

function arrayType(
  node: t.ArrayExpression,
  env: Environment,
  reading: Reading,
): StaticType | undefined {
  if (node.elements.includes(null)) return undefined;
  const elements = (node.elements as t.Node[]).map((each) => {
    const spread = each.type === "SpreadElement";
    return {
      type: typeOfExpression(spread ? each.argument : each, env, reading),
      spread,
      optional: false,
    };
  });
  const tuple = tupleOf(elements, typeText(node, env));
  if (reading === "as const") return tuple && { ...tuple, readonly: true };
  const element =
    tuple?.kind === "tuple" && elements.length > 0
      ? unionOf(withSameKeys(partsOf(tuple), hasExactOptionals(env)))
      : undefined;
  return element && { kind: "array", element, text: `${operand(element.text, /[|& ]/)}[]` };
}

function widened(type: StaticType): StaticType {
  return expand(type).widens ?? type;
}

function formOf(node: t.Node, env: Environment, reading: Reading): StaticType | undefined {
  const value = constantOf(node);
  if (value !== undefined) {
    const widens = primitive(typeof value as PrimitiveName);
    if (reading === "widened") return widens;
    return reading === "as const" ? literal(value) : { ...literal(value), widens };
  }
  const inner = reading === "as const" ? reading : "widened";
  switch (node.type) {
    case "NullLiteral":
      return primitive("null");
    case "TemplateLiteral":
      return reading === "as const" ? undefined : primitive("string");
    case "RegExpLiteral":
      return resolveName(node, { type: "Identifier", name: "RegExp" }, env, []);
    case "TSAsExpression":
    case "TSTypeAssertion":
      return textIn(env.scope, node.typeAnnotation) === "const"
        ? formOf(node.expression, env, "as const")
        : resolveAnnotation(node.typeAnnotation, env);
    case "TSSatisfiesExpression":
      // What it satisfies may keep its literals from being widened.
      return node.expression.type === "TSAsExpression" || reading === "as const"
        ? formOf(node.expression, env, reading)
        : withUnknownLiterals(node.expression, env);
    case "ParenthesizedExpression":
      return formOf(node.expression, env, reading);
    case "ObjectExpression":
      return objectType(node, env, inner);
    case "ArrayExpression":
      return arrayType(node, env, inner);
    case "ArrowFunctionExpression":
    case "FunctionExpression":
      return functionType([node], "Function", env);
    case "NewExpression": {
      const made = resolveName(node, node.callee, env);
      // TypeScript infers the type arguments that are left out.
      const isInferred = typeArgumentsOf(node).length === 0 && made.kind !== "alias";
      return isInferred
        ? {
            ...made,
            loose: true,
            generic: made.generic && { ...made.generic, args: [] },
            text: textIn(env.scope, node.callee),
          }
        : made;
    }
    case "CallExpression": {
      const [argument] = node.arguments;
      if (dottedName(node.callee)?.join(".") !== "Object.freeze" || !argument) return undefined;
      return argument.type === "ObjectExpression"
        ? objectType(argument, env, reading === "as const" ? reading : "constant")
        : formOf(argument, env, inner);
    }
    default: {
      const names = dottedName(node);
      if (names?.join() === "undefined") return primitive("undefined");
      const type = names && typeOfName({ node, names, env });
      return type && reading === "widened" ? widened(type) : type;
    }
  }
}

/** An object whose keys are known, though not how narrow TypeScript takes its values to be. */
function withUnknownLiterals(node: t.Node, env: Environment): StaticType | undefined {
  const type = formOf(node, env, "widened");
  return type?.kind === "shape"
    ? {
        ...type,
        fields: type.fields.map((each) => ({ ...each, type: unchecked(node, env, NOT_WRITTEN) })),
      }
    : undefined;
}

export function typeOfExpression(node: t.Node, env: Environment, reading: Reading): StaticType {
  return (env.resolver.spend() && formOf(node, env, reading)) || unchecked(node, env, NOT_WRITTEN);
}
