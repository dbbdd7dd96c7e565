/** From TypeScript's syntax to the model. */
import type * as t from "@babel/types";
import { annotationOf, typeParameterName } from "../../support/babel-versions.ts";
import { constantOf } from "../../support/literals.ts";
import { thisType } from "./classes.ts";
import { conditionalType, parameterNamedBy } from "./conditional.ts";
import { functionType } from "./functions.ts";
import { intersect, intersectExactly } from "./intersections.ts";
import { mappedType } from "./mapped.ts";
import { resolveMembers } from "./members.ts";
import {
  ANY,
  expand,
  isUpperBound,
  literal,
  MISSING,
  primitive,
  type PrimitiveName,
  type StaticType,
} from "./model.ts";
import { resolveImportType, resolveName } from "./names.ts";
import { keysOf, propertyOf } from "./operators.ts";
import { NEEDS_ALL, resolvesAll, TOO_LARGE, unchecked, type Environment } from "./resolver.ts";
import { exactTemplate, templateType } from "./template.ts";
import { typeText } from "./text.ts";
import { resolveTuple } from "./tuples.ts";
import { resolveTypeQuery } from "./type-query.ts";

export function resolveAnnotation(node: t.TSType, env: Environment): StaticType {
  if (resolvesAll(env) && !env.resolver.spend()) return unchecked(node, env, TOO_LARGE);
  return env.resolver.limited(resolveForm(node, env), node, env);
}

/** The type after a colon; `any` if there is none. */
export function annotatedType(holder: t.Node | null | undefined, env: Environment): StaticType {
  const annotation = holder && annotationOf(holder);
  return annotation ? resolveAnnotation(annotation, env) : ANY;
}

const NEEDING_ALL = /^TS(ConditionalType|MappedType|ImportType|ThisType)$/;

function resolveForm(node: t.TSType, env: Environment): StaticType {
  const { resolver } = env;
  if (NEEDING_ALL.test(node.type) && !resolvesAll(env)) return unchecked(node, env, NEEDS_ALL);
  const text = typeText(node, env);
  const resolve = (part: t.TSType): StaticType => resolveAnnotation(part, env);
  const deferred = (operands: StaticType[], make: () => StaticType | undefined): StaticType =>
    resolver.computed(node, env, `${node.type} ${resolvesAll(env)}`, operands, make);

  switch (node.type) {
    case "TSAnyKeyword":
    case "TSUnknownKeyword":
      return { kind: "any", text: node.type === "TSAnyKeyword" ? "any" : "unknown" };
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
      return functionType([node], text, env);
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
      return deferred(members, () =>
        (resolvesAll(env) ? intersectExactly : intersect)(members, text),
      );
    }
    case "TSTypeOperator": {
      const operand = resolve(node.typeAnnotation);
      if (node.operator === "keyof")
        return deferred([operand], () => keysOf(operand, text, resolvesAll(env)));
      return { ...operand, [node.operator === "unique" ? "loose" : "readonly"]: true };
    }
    case "TSIndexedAccessType":
      return indexedAccess(node, text, env);
    case "TSTypeReference":
      return resolveName(node, node.typeName, env);
    case "TSTypeQuery":
      return resolveTypeQuery(node, env);
    case "TSImportType":
      return resolveImportType(node, env);
    case "TSThisType":
      return thisType(node, env);
    case "TSConditionalType":
      return conditionalType(node, env);
    case "TSInferType":
      return {
        kind: "any",
        open: true,
        text: typeParameterName(node.typeParameter),
        infers: node.typeParameter,
      };
    case "TSMappedType":
      return mappedType(node, env);
    default:
      return unchecked(node, env, "funq does not know such a type");
  }

  function template(quasis: t.TemplateElement[], holes: t.TSType[]): StaticType {
    const texts = quasis.map((each) => each.value.cooked ?? each.value.raw);
    const types = holes.map(resolve);
    const spelledOut = (): StaticType | undefined =>
      resolvesAll(env) ? exactTemplate(texts, types, text) : undefined;
    return deferred(
      [...texts.map(literal), ...types],
      () => spelledOut() ?? templateType(texts, types, text, !resolvesAll(env)),
    );
  }
}

function indexedAccess(node: t.TSIndexedAccessType, text: string, env: Environment): StaticType {
  const { objectType, indexType } = node;
  const [whole, key] = [resolveAnnotation(objectType, env), resolveAnnotation(indexType, env)];
  // TypeScript makes a plain `undefined` of a missing property that it can look up where it is written.
  const keepsMissing =
    indexType.type === "TSNumberKeyword" ||
    [objectType, indexType].some((each) => parameterNamedBy(each, env));
  const look = (): StaticType | undefined =>
    propertyOf(whole, key, text, keepsMissing ? MISSING : undefined);
  // A generic that recurs on `T[K]` must meet the same type again, or it would never end.
  const isSettled =
    resolvesAll(env) && env.bound.size > 0 && [whole, key].every((each) => isPlain(each, env));
  return (
    (isSettled && look()) ||
    env.resolver.computed(node, env, `index ${keepsMissing}`, [whole, key], look)
  );
}

/** Whether a type is one whose members are all known already. */
function isPlain(type: StaticType, { resolver }: Environment): boolean {
  return (
    resolver.isReady(type) &&
    !isUpperBound(type) &&
    /^(shape|literal|primitive|array|tuple)$/.test(expand(type).kind) &&
    !type.instance
  );
}
