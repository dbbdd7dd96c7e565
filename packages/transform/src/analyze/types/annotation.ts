/** From TypeScript's syntax to the model. */
import type * as t from "@babel/types";
import { constantOf } from "../../support/literals.ts";
import { textIn } from "../modules/paths.ts";
import {
  ANY,
  expand,
  FUNCTION,
  literal,
  primitive,
  type PrimitiveName,
  type StaticType,
} from "./model.ts";
import { resolveName, resolveTypeQuery } from "./names.ts";
import { unchecked, type Environment } from "./resolver.ts";
import { intersect, keysOf, propertyOf, resolveMembers } from "./shapes.ts";
import { templateType } from "./template.ts";

export function resolveAnnotation(node: t.TSType, env: Environment): StaticType {
  return env.resolver.limited(resolveForm(node, env), node, env);
}

function resolveForm(node: t.TSType, env: Environment): StaticType {
  const { resolver } = env;
  const text = textIn(env.scope, node);
  const resolve = (part: t.TSType): StaticType => resolveAnnotation(part, env);
  /** For a form that looks inside its operands, which may still be being resolved. */
  const deferred = (operands: StaticType[], make: () => StaticType | undefined): StaticType =>
    resolver.alias(text, node, env, node.type, operands, () => make() ?? unchecked(node, env));

  switch (node.type) {
    case "TSAnyKeyword":
    case "TSUnknownKeyword":
      return { kind: "any", text };
    case "TSNumberKeyword":
    case "TSStringKeyword":
    case "TSBooleanKeyword":
    case "TSBigIntKeyword":
    case "TSSymbolKeyword":
    case "TSNullKeyword":
    case "TSUndefinedKeyword":
      return primitive(node.type.slice(2, -"Keyword".length).toLowerCase() as PrimitiveName);
    case "TSVoidKeyword":
      return { ...primitive("undefined"), text: "void" };
    case "TSNeverKeyword":
      return { kind: "union", members: [], text };
    case "TSObjectKeyword":
      return { kind: "object", text };
    case "TSFunctionType":
    case "TSConstructorType":
      return { ...FUNCTION, text };
    case "TSTypePredicate":
      return node.asserts ? ANY : primitive("boolean");
    case "TSParenthesizedType":
      return resolve(node.typeAnnotation);
    case "TSLiteralType": {
      const value = constantOf(node.literal);
      if (value !== undefined) return literal(value);
      const { quasis, expressions } = node.literal as t.TemplateLiteral;
      return template(quasis, expressions as t.TSType[]);
    }
    case "TSTemplateLiteralType":
      return template(node.quasis, node.types);
    case "TSArrayType":
      return { kind: "array", element: resolve(node.elementType), text };
    case "TSTupleType":
      return resolveTuple(node, env);
    case "TSTypeLiteral":
      return resolveMembers(node.members, text, env);
    case "TSUnionType":
      return { kind: "union", members: node.types.map(resolve), text };
    case "TSIntersectionType": {
      const members = node.types.map(resolve);
      return deferred(members, () => intersect(members, text));
    }
    case "TSTypeOperator": {
      const operand = resolve(node.typeAnnotation);
      return node.operator === "keyof" ? deferred([operand], () => keysOf(operand, text)) : operand;
    }
    case "TSIndexedAccessType": {
      const [whole, key] = [resolve(node.objectType), resolve(node.indexType)];
      return deferred([whole, key], () => propertyOf(whole, key, text));
    }
    case "TSTypeReference":
      return resolveName(node, node.typeName, env);
    case "TSTypeQuery":
      return resolveTypeQuery(node, env);
    default:
      return unchecked(node, env);
  }

  function template(quasis: t.TemplateElement[], holes: t.TSType[]): StaticType {
    const texts = quasis.map((each) => each.value.cooked ?? each.value.raw);
    const types = holes.map(resolve);
    return deferred([...texts.map(literal), ...types], () => templateType(texts, types, text));
  }
}

function resolveTuple(node: t.TSTupleType, env: Environment): StaticType {
  const { resolver } = env;
  const text = textIn(env.scope, node);
  const slots = node.elementTypes.map((element) => {
    const spread = element.type === "TSRestType";
    const labelled = (spread ? element.typeAnnotation : element) as typeof element;
    const bare = labelled.type === "TSNamedTupleMember" ? labelled.elementType : labelled;
    const optional =
      bare.type === "TSOptionalType" ||
      (labelled.type === "TSNamedTupleMember" && labelled.optional);
    const type = resolveAnnotation(
      bare.type === "TSOptionalType" ? bare.typeAnnotation : bare,
      env,
    );
    return { spread, optional, type };
  });

  function build(): StaticType {
    const tuple: StaticType = {
      kind: "tuple",
      elements: [],
      required: 0,
      rest: undefined,
      last: [],
      text,
    };
    const add = (type: StaticType, optional: boolean): void => {
      if (tuple.rest) tuple.last.push(type);
      else if (tuple.elements.push(type) && !optional) tuple.required = tuple.elements.length;
    };
    for (const { spread, optional, type } of slots) {
      const inner = spread ? expand(type) : undefined;
      if (!inner) add(type, optional);
      else if (inner.kind === "tuple") {
        inner.elements.forEach((each, index) => add(each, index >= inner.required));
        tuple.rest ??= inner.rest;
        tuple.last.push(...inner.last);
      } else tuple.rest = inner.kind === "array" ? inner.element : unchecked(node, env);
    }
    return tuple;
  }

  const spreadsAlias = slots.some(({ spread, type }) => spread && type.kind === "alias");
  return spreadsAlias
    ? resolver.alias(
        text,
        node,
        env,
        node,
        slots.map((each) => each.type),
        build,
      )
    : build();
}
