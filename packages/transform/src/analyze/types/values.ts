/** `typeof` a constant, a function, a class or an enum. */
import type * as t from "@babel/types";
import { isFunqFunction } from "@funq/parser";
import { annotationOf, typeArgumentsOf } from "../../support/babel-versions.ts";
import { isImport, type Linked } from "../modules/linker.ts";
import { isClass, staticMember } from "../modules/meaning.ts";
import type { Path } from "../modules/paths.ts";
import { isVariable } from "../modules/scopes.ts";
import { resolveAnnotation } from "./annotation.ts";
import { classType } from "./classes.ts";
import { enumParts } from "./enum-values.ts";
import { enumMembers, enumType } from "./enums.ts";
import { NOT_WRITTEN, typeOfExpression } from "./expressions.ts";
import { functionType, signatureOf, withTypeArguments } from "./functions.ts";
import { isConstructor } from "./heads.ts";
import { ANY, literal, shape, type CallSignature, type StaticType } from "./model.ts";
import { propertyOf } from "./operators.ts";
import { referenceTo, type Use } from "./references.ts";
import { movedTo, unchecked } from "./resolver.ts";
import { orUndefined, rebuilt } from "./shapes.ts";
import { typeText } from "./text.ts";
import { tupleOf } from "./tuples.ts";

function variableType(variable: Path, use: Use): StaticType {
  const { node, parent } = variable;
  const env = movedTo(use.env, variable);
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

function staticType(member: Path<t.ClassProperty>, use: Use): StaticType {
  const { node, env } = use;
  const [annotation, { value }] = [annotationOf(member.node), member.node];
  const inner = movedTo(env, member);
  return env.resolver.alias(typeText(node, env), node, env, member.node, [], () => {
    if (annotation) return resolveAnnotation(annotation, inner);
    return value ? typeOfExpression(value, inner, "constant") : ANY;
  });
}

function constructorType(declarations: Path[], use: Use, given: StaticType[]): StaticType {
  const declaration = declarations.find(({ node }) => isClass(node)) as Path<t.Class>;
  const { env, node } = use;
  const text = typeText(node, env);
  const reference = referenceTo(declaration, use, "class", { mayKeepImport: false });
  const signatures = (): CallSignature[] => {
    const inner = withTypeArguments(declaration.node, movedTo(env, declaration), given);
    const args = [...inner.bound.values()];
    const own = declaration.node.body.body.find(isConstructor);
    const none = declaration.node.superClass
      ? unchecked(node, env, "it inherits its constructor")
      : (tupleOf([], "[]") as StaticType);
    const result = {
      ...classType(declarations, reference, use, args),
      text: declaration.node.id?.name ?? text,
    };
    return [
      {
        isNew: true,
        isGeneric: args.length > 0 && given.length === 0,
        parameters: own ? signatureOf(own, inner).parameters : none,
        result,
      },
    ];
  };
  const details = { text, signatures, generic: { of: declaration.node.body, args: given } };
  // `abstract class Any { constructor(...args: any[]) {} }` is how libraries say "any class".
  const { superClass, body } = declaration.node;
  const isEmpty =
    !superClass && body.body.every((each) => "kind" in each && each.kind === "constructor");
  return reference && !(isEmpty && env.resolver.linker.ambient)
    ? { kind: "typeof", reference, ...details }
    : { kind: "function", loose: true, ...details };
}

/** The type of the value that these declarations make; undefined if they make none. */
function typeOfDeclarations(declarations: Path[], use: Use): StaticType | undefined {
  const { env, node } = use;
  const text = typeText(node, env);
  const ofType = (pattern: RegExp): Path[] =>
    declarations.filter((each) => pattern.test(each.node.type));
  // `typeof make<string>`
  const args =
    node.type === "TSTypeQuery"
      ? typeArgumentsOf(node).map((each) => resolveAnnotation(each, env))
      : [];
  if (ofType(/^Class/).length > 0) return constructorType(declarations, use, args);
  const functions = ofType(/^(FunctionDeclaration|TSDeclareFunction)$/);
  if (functions[0])
    return functionType(
      functions.map((each) => each.node),
      text,
      movedTo(env, functions[0]),
      args,
    );
  if (args.length > 0) return unchecked(node, env, NOT_WRITTEN);
  const enums = enumParts(declarations, env.resolver.linker);
  const members = enums.length > 0 && enumMembers(enums, env.resolver);
  if (members) {
    const widens = enumType(enums, undefined, enums[0]?.node.id.name ?? text, env.resolver);
    const fields = [...members].map(([key, type]) => ({
      key,
      type: { ...type, widens },
      optional: false,
    }));
    // A namespace of the same name adds to the object.
    const unknown = ofType(/^TSModule/).length > 0 ? unchecked(node, env, NOT_WRITTEN) : undefined;
    return rebuilt({ ...shape(text, []), unknown }, text, fields);
  }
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
    const holders = count > 1 ? linker.members(first, names.slice(1, count - 1)).declarations : [];
    const member = staticMember(holders, names[count - 1]);
    const whole = member
      ? staticType(member, use)
      : typeOfDeclarations(declarations, { ...use, names: root ? [] : names.slice(0, count) });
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
