/** `typeof` a constant, a function, a class or an enum. */
import type * as t from "@babel/types";
import { isFunqFunction } from "@funq/parser";
import {
  annotationOf,
  dottedName,
  typeArgumentsOf,
  typeParametersOf,
} from "../../support/babel-versions.ts";
import { constantOf } from "../../support/literals.ts";
import { operand } from "../../support/source-text.ts";
import { isImport, type Linked } from "../modules/linker.ts";
import { isClass } from "../modules/meaning.ts";
import { textIn, type Path } from "../modules/paths.ts";
import { isVariable } from "../modules/scopes.ts";
import { resolveAnnotation } from "./annotation.ts";
import { classType } from "./classes.ts";
import { enumValues } from "./enums.ts";
import { functionType, signatureOf } from "./functions.ts";
import { inside } from "./generics.ts";
import { isConstructor } from "./heads.ts";
import { fieldKey } from "./members.ts";
import {
  alternatives,
  ANY,
  expand,
  literal,
  OPEN,
  partsOf,
  primitive,
  primitiveOf,
  shape,
  unionOf,
  type CallSignature,
  type Field,
  type PrimitiveName,
  type StaticType,
} from "./model.ts";
import { resolveName } from "./names.ts";
import { propertyOf } from "./operators.ts";
import { referenceTo, type Use } from "./references.ts";
import { unchecked, type Environment } from "./resolver.ts";
import { lastOfEachKey, orUndefined, structureOf } from "./shapes.ts";
import { typeText } from "./text.ts";
import { tupleOf } from "./tuples.ts";

/** How literals are read: as they are and all through, as they are at the top, or as their primitives. */
type Reading = "as const" | "constant" | "widened";

const NOT_WRITTEN = "only TypeScript can infer the type of that value";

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
    fields.push({ key, type, optional: false });
  }
  return shape(typeText(node, env), lastOfEachKey(fields));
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
  // TypeScript fills in the keys that only some of the objects have, as optional ones.
  const element =
    tuple?.kind === "tuple" && elements.length > 0 ? unionOf(partsOf(tuple)) : undefined;
  return element && { kind: "array", element, text: `${operand(element.text, /[|& ]/)}[]` };
}

function widened(type: StaticType): StaticType {
  const target = expand(type);
  if (target.kind !== "literal" && target.kind !== "union") return type;
  return unionOf(
    alternatives(type).map((each) =>
      each.kind === "literal" ? primitive(primitiveOf(each) as PrimitiveName) : each,
    ),
  );
}

function formOf(node: t.Node, env: Environment, reading: Reading): StaticType | undefined {
  const value = constantOf(node);
  if (value !== undefined) return reading === "widened" ? widened(literal(value)) : literal(value);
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

function variableType(variable: Path, use: Use): StaticType {
  const { node, parent } = variable;
  const env = use.env.resolver.at(variable);
  if (node.type !== "VariableDeclarator") {
    const head = parent && isFunqFunction(parent.node) ? parent.node.funq : undefined;
    const parameter = head?.signature?.parameters.find(({ target }) => target === node);
    const annotation =
      parameter?.annotation ?? (node.type === "Identifier" ? annotationOf(node) : undefined);
    if (!annotation)
      return node.type === "Identifier"
        ? unchecked(use.node, use.env, NOT_WRITTEN)
        : typeOfExpression(node, env, "constant");
    const type = resolveAnnotation(annotation, env);
    return parameter?.optional || (node as t.Identifier).optional ? orUndefined(type) : type;
  }
  if (node.id.type !== "Identifier") return unchecked(use.node, use.env, NOT_WRITTEN);
  const annotation = annotationOf(node.id);
  if (annotation?.type === "TSTypeOperator" && annotation.operator === "unique")
    return unchecked(use.node, use.env, "it is one symbol among all");
  if (annotation) return resolveAnnotation(annotation, env);
  const isConstant = (parent?.node as t.VariableDeclaration).kind === "const";
  return node.init ? typeOfExpression(node.init, env, isConstant ? "constant" : "widened") : ANY;
}

function constructorType(declarations: Path[], use: Use): StaticType {
  const declaration = declarations.find(({ node }) => isClass(node)) as Path<t.Class>;
  const { env, node } = use;
  const text = typeText(node, env);
  const reference = referenceTo(declaration, use, "class", { mayKeepImport: false });
  const signatures = (): CallSignature[] => {
    const args = typeParametersOf(declaration.node).map(() => OPEN);
    const inner = inside(declaration, args, env);
    const own = declaration.node.body.body.find(isConstructor);
    const none = declaration.node.superClass
      ? unchecked(node, env, "it inherits its constructor")
      : (tupleOf([], "[]") as StaticType);
    const result = {
      ...classType(declarations, reference, use, args),
      text: declaration.node.id?.name ?? text,
    };
    return [{ isNew: true, parameters: own ? signatureOf(own, inner).parameters : none, result }];
  };
  const details = { text, signatures, generic: { of: declaration.node.body, args: [] } };
  return reference
    ? { kind: "typeof", reference, ...details }
    : { kind: "function", loose: true, ...details };
}

/** The type of the value that these declarations make; undefined if they make none. */
export function typeOfDeclarations(declarations: Path[], use: Use): StaticType | undefined {
  const { env, node } = use;
  const text = typeText(node, env);
  const ofType = (pattern: RegExp): Path[] =>
    declarations.filter((each) => pattern.test(each.node.type));
  if (ofType(/^Class/).length > 0) return constructorType(declarations, use);
  const functions = ofType(/^(FunctionDeclaration|TSDeclareFunction)$/);
  if (functions[0])
    return functionType(
      functions.map((each) => each.node),
      text,
      env.resolver.at(functions[0]),
    );
  const enums = ofType(/^TSEnum/).map((each) => each.node as t.TSEnumDeclaration);
  const values = enums.length > 0 && enumValues(enums);
  if (values)
    return shape(
      text,
      [...values].map(([key, value]) => ({ key, type: literal(value), optional: false })),
    );
  const variable = declarations.find(
    (each) => isVariable(each) && !isImport(each) && each.node.type !== "Program",
  );
  return (
    variable &&
    env.resolver.alias(text, node, env, variable.node, [], () => {
      const type = variableType(variable, use);
      return type.kind === "shape" || type.kind === "tuple" ? { ...type, text } : type;
    })
  );
}

/** `typeof a.b.c`: as many names as lead to a declaration, and then properties. */
export function typeOfName(use: Use, root?: Linked): StaticType {
  const { node, names, env } = use;
  const { linker } = env.resolver;
  const first = root ?? linker.link(names.slice(0, 1), env.scope);
  for (let count = names.length; count > 0; count--) {
    const { declarations } = linker.members(first, names.slice(1, count));
    const whole = typeOfDeclarations(declarations, {
      ...use,
      names: root ? [] : names.slice(0, count),
    });
    if (!whole) continue;
    const keys = names.slice(count).map(literal);
    const text = typeText(node, env);
    const select = (): StaticType | undefined =>
      keys.reduce<StaticType | undefined>(
        (type, key) => type && propertyOf(type, key, text),
        whole,
      );
    return keys.length > 0
      ? env.resolver.computed(node, env, "typeof", [whole, ...keys], select)
      : whole;
  }
  const failed = first.declarations.find(isImport);
  return unchecked(
    node,
    env,
    failed ? linker.failureOf(failed) : "no declaration of that value can be found",
  );
}
