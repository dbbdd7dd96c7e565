/** What a name in an annotation stands for. */
import type { Binding } from "@babel/traverse";
import type * as t from "@babel/types";
import { isSubset } from "@funq/parser";
import { resolveAnnotation } from "./annotation.ts";
import {
  dottedName,
  typeArgumentsOf,
  typeParameterName,
  typeParametersOf,
} from "./babel-versions.ts";
import { statementsOf, unexported, type Declared, type TypeDeclaration } from "./declarations.ts";
import { enumValues } from "./enums.ts";
import { hintFor, isLanguageGlobal, isPlatformClass } from "./globals.ts";
import { CONTAINERS, UNCHECKABLE, UTILITIES } from "./library.ts";
import { keyOf } from "./literals.ts";
import { ANY, literal, type Reference, type StaticType } from "./model.ts";
import type { Environment } from "./resolver.ts";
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
  return { node, name, members, args, text: env.resolver.text(node), env };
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
  if (!use) return env.resolver.unchecked(node);
  const declared = env.resolver.declarations.find(use.name, env.scope, env.outside);
  const type =
    env.bound.get(use.name) ?? (declared ? declaredType(use, declared) : globalType(use));
  return type ?? env.resolver.unchecked(node);
}

export function resolveTypeQuery(node: t.TSTypeQuery, env: Environment): StaticType {
  const use = useOf(node, node.exprName, env);
  if (!use) return env.resolver.unchecked(node);
  const declared = env.resolver.declarations.find(use.name, env.scope, env.outside);
  const type = declared ? valueType(use, declared) : globalValueType(use);
  const ofLocalFunction =
    declared?.binding?.path.isFunctionDeclaration() && env.resolver.typescript;
  if (type?.kind !== "named" || ofLocalFunction || !mayBeClass(declared?.binding))
    return env.resolver.unchecked(node);
  return { kind: "typeof", reference: type.reference, text: use.text };
}

function mayBeClass(binding: Binding | undefined): boolean {
  const node = binding?.path.node;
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
        name,
        use.args,
        () => utility(text, first, second) ?? env.resolver.unchecked(node),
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
      return named(referenceTo(use, env.resolver.typescript ? "member" : "value"));
    const isClass = !/^(Math|JSON|Reflect|Proxy|Atomics|Intl|NaN|Infinity|[a-z].*)$/.test(name);
    if (name === "SharedArrayBuffer") return named(referenceTo(use, "platform"));
    return named(referenceTo(use, isClass ? "builtin" : "value"));
  }
  if (isPlatformClass(name) && members.length === 0) return named(referenceTo(use, "platform"));
  if (env.resolver.typescript) return undefined;
  const hint = hintFor(name, Object.keys(env.scope.getAllBindings()));
  return named({ ...referenceTo(use, "undeclared"), hint });
}

/** The name that a binding has in funq's runtime, if it was taken from there. */
function runtimeName({ path, identifier }: Binding, members: string[]): string | undefined {
  const { node, parent } = path;
  const isRuntime = (source: t.Node | undefined): boolean =>
    source?.type === "StringLiteral" && /^(funq|@funq\/runtime)(\/all)?$/.test(source.value);
  if (parent.type === "ImportDeclaration" && isRuntime(parent.source)) {
    return node.type === "ImportSpecifier" ? keyOf({ key: node.imported }) : members[0];
  }
  if (node.type !== "VariableDeclarator" || node.init?.type !== "CallExpression") return undefined;
  if (dottedName(node.init.callee)?.join() !== "require" || !isRuntime(node.init.arguments[0]))
    return undefined;
  if (node.id.type !== "ObjectPattern") return members[0];
  const property = node.id.properties.find(
    (each) => each.type === "ObjectProperty" && each.value === identifier,
  );
  return property && keyOf(property as t.ObjectProperty);
}

function isErased({ path: { node, parent } }: Binding): boolean {
  return [node, parent].some(
    (each) =>
      ("importKind" in each && /^type/.test(each.importKind ?? "")) ||
      ("declare" in each && each.declare),
  );
}

function valueType(use: Use, declared: Declared): StaticType | undefined {
  const { binding } = declared;
  const { members, text, env, node } = use;
  const special = binding && runtimeName(binding, members);
  if (special === "Int") return { kind: "int", text };
  if (special === "Primitive") return { kind: "anyPrimitive", text };
  if (!binding || isErased(binding)) return undefined;
  // `z.infer<typeof Schema>` and the like compute a type.
  if (typeArgumentsOf(node).some((each) => each.type === "TSTypeQuery") && !binding.path.isClass())
    return undefined;
  const origin =
    members.length > 0
      ? env.resolver.typescript
        ? "member"
        : "value"
      : binding.path.isClass()
        ? "class"
        : isSubset(binding.path.parent)
          ? "subset"
          : "value";
  return { kind: "named", reference: referenceTo(use, origin, declared), text };
}

/** `const User = z.object(…); type User = z.infer<typeof User>` means the schema. */
function isCompanionOfSchema(alias: t.TSTypeAliasDeclaration, { name, env }: Use): boolean {
  const text = env.resolver.text(alias.typeAnnotation);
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
      .map(unexported)
      .some(
        (each) =>
          (each.type === "ClassDeclaration" || each.type === "TSEnumDeclaration") &&
          each.id?.name === name,
      )
  );
}

function declaredType(use: Use, declared: Declared): StaticType | undefined {
  const { binding, types, scope } = declared;
  const { node, name, members, text, env } = use;
  const ofType = <Kind extends TypeDeclaration["type"]>(
    kind: Kind,
  ): (TypeDeclaration & { type: Kind })[] =>
    types.filter((each): each is TypeDeclaration & { type: Kind } => each.type === kind);
  const named = (origin: Reference["origin"]): StaticType => ({
    kind: "named",
    reference: referenceTo(use, origin, declared),
    text,
  });

  const [parameter] = ofType("TSTypeParameter");
  if (parameter) {
    const { constraint } = parameter;
    const inner = env.resolver.at(scope, scope.path.isFunction() ? scope : undefined);
    return env.resolver.alias(name, node, parameter, [], () =>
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
    (binding.path.isClass() || members.length > 0 || (alias && isCompanionOfSchema(alias, use)));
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
  return resolver.alias(parameters.length > 0 ? text : name, node, first, args, () => {
    const levels = env.expanding.filter((each) => each === first).length;
    const outgrown =
      levels > 0 &&
      (levels >= GROWTH.levels ||
        args.some((each) => resolver.sizeOf(each) > GROWTH.argumentSize) ||
        ++resolver.selfExpansions > GROWTH.perFile);
    if (outgrown) return resolver.unchecked(node);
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
  return type.kind === "named" && type.reference.origin !== "builtin"
    ? env.resolver.unchecked(node)
    : type;
}
