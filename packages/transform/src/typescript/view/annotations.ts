/** Annotations that funq reads differently from TypeScript. */
import type * as t from "@babel/types";
import { meaningOf } from "../../analyze/modules/meaning.ts";
import { walk, type Path } from "../../analyze/modules/paths.ts";
import { dottedName } from "../../support/babel-versions.ts";
import { standIn, type Code } from "./code.ts";
import type { Rewriter } from "./rewriter.ts";

const BOXES = new Set(["Number", "String", "Boolean", "BigInt", "Symbol"]);

/** The primitive that a global such as `Number` stands for. */
function unboxed(name: t.Node): string | undefined {
  return name.type === "Identifier" && BOXES.has(name.name) ? name.name.toLowerCase() : undefined;
}

/** The name in an annotation that is just the name of a value, such as a schema. */
export function valueNamedBy(view: Rewriter, type: t.Node, scope: Path): t.Node | undefined {
  if (type.type !== "TSTypeReference" || type.typeParameters) return undefined;
  return meaningOf(view.linker, dottedName(type.typeName) ?? [], scope).valueOnly
    ? type.typeName
    : undefined;
}

/** Rewrites the names in an annotation, and in the file's aliases and interfaces that it uses. */
export function viewAnnotation(view: Rewriter, annotation: Path, seen: Set<t.Node>): void {
  walk(annotation, (path) => {
    const { node } = path;
    if (seen.has(node)) return;
    if (node.type !== "TSTypeReference" && node.type !== "TSExpressionWithTypeArguments") return;
    seen.add(node);
    const name = node.type === "TSTypeReference" ? node.typeName : node.expression;
    const { declaration, valueOnly } = meaningOf(view.linker, dottedName(name) ?? [], path);
    if (declaration?.module === path.module) {
      const isAlias = /^TS(TypeAlias|Interface)Declaration$/.test(declaration.node.type);
      if (isAlias) viewAnnotation(view, declaration, seen);
    }
    if (node.type !== "TSTypeReference" || node.typeParameters) return;
    const primitive = !declaration && unboxed(name);
    if (primitive) view.replace(node, () => standIn(primitive, node));
    else if (valueOnly) view.replace(node, () => typeOfValue(view, "Accepted", name));
  });
}

export function typeOfValue(view: Rewriter, helper: "Accepted" | "Produced", name: t.Node): Code {
  return [standIn(view.helper(helper), name), "<typeof ", view.verbatim(name), ">"];
}

const isEntityName = (node: t.Node): boolean => !!dottedName(node);

/** The type that a default gives to a parameter whose type the view has to spell out. */
export function typeOfDefault(view: Rewriter, value: t.Node): string {
  const of = (node: t.Node): string => typeOfDefault(view, node);
  const arguments_ = "typeParameters" in value && value.typeParameters;
  const typeArguments = arguments_ ? view.written(arguments_) : "";
  switch (value.type) {
    case "StringLiteral":
    case "TemplateLiteral":
      return "string";
    case "NumericLiteral":
      return "number";
    case "BooleanLiteral":
      return "boolean";
    case "BigIntLiteral":
      return "bigint";
    case "RegExpLiteral":
      return "RegExp";
    case "TSAsExpression":
      return view.written(value.typeAnnotation).replace(/^const$/, () => of(value.expression));
    case "UnaryExpression":
      return value.operator === "!"
        ? "boolean"
        : /[-+~]/.test(value.operator)
          ? of(value.argument)
          : "any";
    case "BinaryExpression": {
      const sides = [of(value.left), of(value.right)];
      if (/^([=!]==?|[<>]=?|in|instanceof)$/.test(value.operator)) return "boolean";
      if (value.operator !== "+") return sides.includes("bigint") ? "bigint" : "number";
      return ["string", "number"].find((type) => sides.includes(type)) ?? "any";
    }
    case "ArrayExpression":
      return `(${value.elements.map((each) => (each ? of(each) : "any")).join(" | ") || "any"})[]`;
    case "ObjectExpression": {
      const members = value.properties.map((each) =>
        each.type === "ObjectProperty" && !each.computed
          ? `${view.written(each.key)}: ${of(each.value)}`
          : undefined,
      );
      return members.includes(undefined) ? "any" : `{ ${members.join("; ")} }`;
    }
    case "NewExpression":
      if (!isEntityName(value.callee)) return "any";
      return typeArguments
        ? view.written(value.callee) + typeArguments
        : `(typeof ${view.written(value.callee)})["prototype"]`;
    case "CallExpression":
      return isEntityName(value.callee) && !("funq" in value)
        ? `ReturnType<typeof ${view.written(value.callee)}${typeArguments}>`
        : "any";
    default:
      return isEntityName(value) && view.written(value) !== "undefined"
        ? `${view.helper("Widened")}<typeof ${view.written(value)}>`
        : "any";
  }
}
