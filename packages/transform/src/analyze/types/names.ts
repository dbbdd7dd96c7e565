/** What a name in an annotation stands for. */

import type * as t from "@babel/types";
import { isRole, isSubset } from "@funq/parser";
import {
  dottedName,
  typeArgumentsOf,
  typeParameterName,
  typeParametersOf,
} from "../../support/babel-versions.ts";
import { keyOf } from "../../support/literals.ts";
import { textIn, type Path } from "../modules/paths.ts";
import {
  declaredBy,
  isErased,
  nearestDeclared,
  statementsOf,
  type Declared,
} from "../modules/scopes.ts";
import { resolveAnnotation } from "./annotation.ts";
import { enumValues } from "./enums.ts";
import { hintFor, isLanguageGlobal, isPlatformClass } from "./globals.ts";
import { CONTAINERS, UNCHECKABLE, UTILITIES } from "./library.ts";
import { ANY, literal, type Reference, type StaticType } from "./model.ts";
import { unchecked, type Environment } from "./resolver.ts";
import { inherit, resolveMembers } from "./shapes.ts";

/** A generic may grow without end, as `type Deep<T> = T | Deep<T[]>` does; the rest goes unchecked. */
const GROWTH = { levels: 16, argumentSize: 200, perFile: 1000 };

/** One use of a name. */
interface Use {
  node: t.Node;
  name: string;
  members: string[];
  args: StaticType[];
  text: string;
  env: Environment;
}

function useOf(node: t.Node, path: t.Node, env: Environment): Use | undefined {
  const [name, ...members] = dottedName(path) ?? [];
  if (name === undefined) return undefined;
  const args = typeArgumentsOf(node).map((each) => resolveAnnotation(each, env));
  return { node, name, members, args, text: textIn(env.scope, node), env };
}

function referenceTo(
  { node, name, members }: Use,
  origin: Reference["origin"],
  declared?: Declared,
): Reference {
  return { name, members, node, origin, owner: declared?.scope };
}

export function resolveName(node: t.Node, path: t.Node, env: Environment): StaticType {
  const use = useOf(node, path, env);
  if (!use) return unchecked(node, env);
  const declared = nearestDeclared(env.scope, use.name, env.outside);
  const type =
    env.bound.get(use.name) ?? (declared ? declaredType(use, declared) : globalType(use));
  return type ?? unchecked(node, env);
}

export function resolveTypeQuery(node: t.TSTypeQuery, env: Environment): StaticType {
  const use = useOf(node, node.exprName, env);
  if (!use) return unchecked(node, env);
  const declared = nearestDeclared(env.scope, use.name, env.outside);
  const type = declared ? valueType(use, declared) : globalValueType(use);
  const ofLocalFunction =
    declared?.variable?.node.type === "FunctionDeclaration" && env.scope.module.typescript;
  if (type?.kind !== "named" || ofLocalFunction || !mayBeClass(declared?.variable))
    return unchecked(node, env);
  return { kind: "typeof", reference: type.reference, text: use.text };
}

function mayBeClass(variable: Path | undefined): boolean {
  const node = variable?.node;
  const init = node?.type === "VariableDeclarator" ? node.init : undefined;
  const bare = init?.type === "TSAsExpression" ? init.expression : init;
  return !bare || !/Literal$|^(Object|Array|New|ArrowFunction)Expression$/.test(bare.type);
}

function globalType(use: Use): StaticType | undefined {
  const { node, name, members, text, env } = use;
  const [first = ANY, second = ANY] = use.args;
  if (members.length === 0) {
    const container = CONTAINERS.get(name);
    if (container) return container(text, first, second);
    const utility = UTILITIES.get(name);
    if (utility) {
      return env.resolver.alias(
        text,
        node,
        env,
        name,
        use.args,
        () => utility(text, first, second) ?? unchecked(node, env),
      );
    }
    if (UNCHECKABLE.has(name)) return undefined;
  }
  const type = globalValueType(use);
  return type?.kind === "named" && name === "Promise" ? { ...type, awaited: first } : type;
}

function globalValueType(use: Use): StaticType | undefined {
  const { name, members, text, env } = use;
  const named = (reference: Reference): StaticType => ({ kind: "named", reference, text });
  if (isLanguageGlobal(name)) {
    if (members.length > 0)
      return named(referenceTo(use, env.scope.module.typescript ? "member" : "value"));
    const isClass = !/^(Math|JSON|Reflect|Proxy|Atomics|Intl|NaN|Infinity|[a-z].*)$/.test(name);
    if (name === "SharedArrayBuffer") return named(referenceTo(use, "platform"));
    return named(referenceTo(use, isClass ? "builtin" : "value"));
  }
  if (isPlatformClass(name) && members.length === 0) return named(referenceTo(use, "platform"));
  if (env.scope.module.typescript) return undefined;
  const hint = hintFor(name, namesInScope(env.scope));
  return named({ ...referenceTo(use, "undeclared"), hint });
}

function namesInScope(scope: Path | undefined): string[] {
  return scope ? [...declaredBy(scope).keys(), ...namesInScope(scope.parent)] : [];
}

/** The name that a variable has in funq's runtime, if it was taken from there. */
function runtimeName(variable: Path, { name, members }: Use): string | undefined {
  const { node } = variable;
  const parent = variable.parent?.node;
  const isRuntime = (source: t.Node | undefined): boolean =>
    source?.type === "StringLiteral" && /^(funq|@funq\/runtime)(\/all)?$/.test(source.value);
  if (parent?.type === "ImportDeclaration" && isRuntime(parent.source)) {
    return node.type === "ImportSpecifier" ? keyOf({ key: node.imported }) : members[0];
  }
  if (node.type !== "VariableDeclarator" || node.init?.type !== "CallExpression") return undefined;
  if (dottedName(node.init.callee)?.join() !== "require" || !isRuntime(node.init.arguments[0]))
    return undefined;
  if (node.id.type !== "ObjectPattern") return members[0];
  const property = node.id.properties.find(
    (each) => each.type === "ObjectProperty" && dottedName(each.value)?.[0] === name,
  );
  return property && keyOf(property as t.ObjectProperty);
}

/** A role is a value that only the runtime can make a type of. */
function isPlainClass({ node }: Path): boolean {
  return /^Class/.test(node.type) && !isRole(node);
}

function valueType(use: Use, declared: Declared): StaticType | undefined {
  const binding = declared.variable;
  const { members, text, env, node } = use;
  const special = binding && runtimeName(binding, use);
  if (special === "Int") return { kind: "int", text };
  if (special === "Primitive") return { kind: "anyPrimitive", text };
  if (!binding || isErased(binding)) return undefined;
  // `z.infer<typeof Schema>` and the like compute a type.
  if (typeArgumentsOf(node).some((each) => each.type === "TSTypeQuery") && !isPlainClass(binding))
    return undefined;
  const origin =
    members.length > 0
      ? env.scope.module.typescript
        ? "member"
        : "value"
      : isPlainClass(binding)
        ? "class"
        : isSubset(binding.parent?.node ?? {})
          ? "subset"
          : "value";
  return { kind: "named", reference: referenceTo(use, origin, declared), text };
}

/** `const User = z.object(…); type User = z.infer<typeof User>` means the schema. */
function isCompanionOfSchema(alias: t.TSTypeAliasDeclaration, { name, env }: Use): boolean {
  const text = textIn(env.scope, alias.typeAnnotation);
  const match =
    /^[\w$.]*(?:infer|output|input|typeof)\w*<typeof ([^\s<>]+)>$|^typeof (\S+)\.infer\w*$/i.exec(
      text,
    );
  return (match?.[1] ?? match?.[2]) === name;
}

function hasValueMember(namespace: t.TSModuleDeclaration, name: string | undefined): boolean {
  return (
    !namespace.declare &&
    statementsOf(namespace.body ?? namespace)
      .map((each) => ("declaration" in each && each.declaration) || each)
      .some(
        (each) =>
          (each.type === "ClassDeclaration" || each.type === "TSEnumDeclaration") &&
          each.id?.name === name,
      )
  );
}

function declaredType(use: Use, declared: Declared): StaticType | undefined {
  const { variable: binding, types, scope } = declared;
  const { node, name, members, text, env } = use;
  const ofType = <Kind extends t.Node["type"]>(kind: Kind): (t.Node & { type: Kind })[] =>
    types
      .map(({ node }) => node)
      .filter((each): each is t.Node & { type: Kind } => each.type === kind);
  const named = (origin: Reference["origin"]): StaticType => ({
    kind: "named",
    reference: referenceTo(use, origin, declared),
    text,
  });

  const [parameter] = ofType("TSTypeParameter");
  if (parameter) {
    const { constraint } = parameter;
    const inner = env.resolver.at(scope, "params" in scope.node ? scope : undefined);
    return env.resolver.alias(name, node, env, parameter, [], () =>
      constraint ? resolveAnnotation(constraint, inner) : ANY,
    );
  }

  const enums = ofType("TSEnumDeclaration");
  if (enums.length > 0) {
    if (enums.some((each) => each.declare && !each.const)) return undefined;
    const values = enumValues(enums);
    if (!values) return named("value");
    const value = values.get(members[0] ?? "");
    if (members.length > 0) return value === undefined ? undefined : literal(value);
    return { kind: "union", members: [...values.values()].map(literal), text };
  }

  const [alias] = ofType("TSTypeAliasDeclaration");
  const interfaces = ofType("TSInterfaceDeclaration");
  const valueWins =
    binding &&
    (isPlainClass(binding) || members.length > 0 || (alias && isCompanionOfSchema(alias, use)));
  if (!valueWins && members.length === 0 && (alias || interfaces.length > 0)) {
    return instantiate(use, declared, alias ? [alias] : interfaces);
  }

  if (binding) return valueType(use, declared);
  return ofType("TSModuleDeclaration").some((each) => hasValueMember(each, members[0]))
    ? named("member")
    : undefined;
}

type Generic = t.TSTypeAliasDeclaration | t.TSInterfaceDeclaration;

function instantiate(
  { node, name, args, text, env }: Use,
  { scope }: Declared,
  declarations: Generic[],
): StaticType {
  const { resolver } = env;
  const first = declarations[0] as Generic;
  const parameters = typeParametersOf(first);
  return resolver.alias(parameters.length > 0 ? text : name, node, env, first, args, () => {
    const levels = env.expanding.filter((each) => each === first).length;
    const outgrown =
      levels > 0 &&
      (levels >= GROWTH.levels ||
        args.some((each) => resolver.sizeOf(each) > GROWTH.argumentSize) ||
        ++resolver.selfExpansions > GROWTH.perFile);
    if (outgrown) return unchecked(node, env);
    const expanding = parameters.length > 0 ? [...env.expanding, first] : [];
    const bound = new Map<string, StaticType>();
    const inner: Environment = { resolver, scope, bound, expanding };
    for (const [index, parameter] of parameters.entries()) {
      const fallback = parameter.default ?? parameter.constraint;
      const own = typeParameterName(parameter);
      bound.set(own, ANY);
      bound.set(own, args[index] ?? (fallback ? resolveAnnotation(fallback, inner) : ANY));
    }
    if (first.type === "TSTypeAliasDeclaration") {
      const type = resolveAnnotation(first.typeAnnotation, inner);
      // The name of an object type says more than its members do.
      return type.kind === "shape" ? { ...type, text } : type;
    }
    const interfaces = declarations as t.TSInterfaceDeclaration[];
    const parents = interfaces
      .flatMap((each) => each.extends ?? [])
      .map((each) => parentType(each, inner));
    return inherit(
      [
        ...parents,
        resolveMembers(
          interfaces.flatMap((each) => each.body.body),
          text,
          inner,
        ),
      ],
      text,
    );
  });
}

/** An interface that extends a class takes its members, not its identity. */
function parentType(node: t.TSExpressionWithTypeArguments, env: Environment): StaticType {
  const type = resolveName(node, node.expression, env);
  return type.kind === "named" && type.reference.origin !== "builtin" ? unchecked(node, env) : type;
}
