/** What a name in an annotation stands for. */
import { extname } from "node:path";
import type * as t from "@babel/types";
import { isRole, isSubset, isTypeScriptFile, subsetDefinition, type Subset } from "@funq/parser";
import { dottedName, sourceOfImportType, typeArgumentsOf } from "../../support/babel-versions.ts";
import { isDeclarationFile, isDependency } from "../../support/extensions.ts";
import { keyOf } from "../../support/literals.ts";
import { isRuntime } from "../modules/files.ts";
import { isImport, type Linked } from "../modules/linker.ts";
import { isClass } from "../modules/meaning.ts";
import type { Path } from "../modules/paths.ts";
import { isRelative } from "../modules/resolution.ts";
import {
  declaredBy,
  isErased,
  isVariable,
  isVariableDeclarator,
  nearestDeclared,
} from "../modules/scopes.ts";
import { resolveAnnotation } from "./annotation.ts";
import { classType } from "./classes.ts";
import { enumType } from "./enums.ts";
import { instantiate, typeParameter } from "./generics.ts";
import { hintFor, isLanguageGlobal, isPlatformClass } from "./globals.ts";
import { COMPUTED, CONTAINERS, INTRINSICS, UTILITIES } from "./library.ts";
import { ANY, type Reference, type StaticType } from "./model.ts";
import { preludeDeclarations } from "./prelude.ts";
import { referenceTo, writtenReference, type Use } from "./references.ts";
import { NEEDS_ALL, resolvesAll, unchecked, type Environment } from "./resolver.ts";
import { mayTransform, sideOfSchema } from "./schemas.ts";
import { typeText } from "./text.ts";
import { typeOfName } from "./values.ts";

interface TypeUse extends Use {
  args: StaticType[];
  text: string;
}

function useOf(
  node: t.Node,
  names: string[],
  env: Environment,
  args = typeArgumentsOf(node),
): TypeUse {
  return {
    node,
    names,
    args: args.map((each) => resolveAnnotation(each, env)),
    text: typeText(node, env),
    env,
  };
}

const ofType = (declarations: Path[], type: t.Node["type"]): Path[] =>
  declarations.filter(({ node }) => node.type === type);
const named = (reference: Reference, { text }: TypeUse): StaticType => ({
  kind: "named",
  reference,
  text,
});

/** A role is a value that only the runtime can make a type of. */
const isPlainClass = ({ node }: Path): boolean => isClass(node) && !isRole(node);

/** The name that a variable has in funq's runtime, if it was taken from there. */
function runtimeName({ node, parent }: Path, { names: [name, member] }: Use): string | undefined {
  const isFunq = (source: t.Node | undefined): boolean =>
    source?.type === "StringLiteral" && isRuntime(source.value);
  if (parent?.node.type === "ImportDeclaration" && isFunq(parent.node.source)) {
    return node.type === "ImportSpecifier" ? keyOf({ key: node.imported }) : member;
  }
  if (node.type !== "VariableDeclarator" || node.init?.type !== "CallExpression") return undefined;
  if (dottedName(node.init.callee)?.join() !== "require" || !isFunq(node.init.arguments[0]))
    return undefined;
  if (node.id.type !== "ObjectPattern") return member;
  const property = node.id.properties.find(
    (each) => each.type === "ObjectProperty" && dottedName(each.value)?.[0] === name,
  );
  return property && keyOf(property as t.ObjectProperty);
}

/** What compiled code may take a name's value for. */
function originOf(declaration: Path | undefined, { names, env }: Use): Reference["origin"] {
  const { linker } = env.resolver;
  const isKnown =
    declaration &&
    (declaration.module === linker.modules.own.module
      ? names.length === 1 || !!linker.ambient
      : !!linker.ambient);
  if (isKnown && isPlainClass(declaration)) return "class";
  if (isKnown && isSubset(declaration.parent?.node ?? {})) return "subset";
  return names.length > 1 && env.scope.module.typescript ? "member" : "value";
}

/** A name that only its value can explain: a schema, a subset, or an import that cannot be followed. */
function valueType(variable: Path | undefined, use: TypeUse): StaticType {
  const { node, env } = use;
  const isUnknown = !variable || isImport(variable);
  // `z.infer<typeof Schema>` and the like compute a type.
  const computes = typeArgumentsOf(node).some((each) => each.type === "TSTypeQuery");
  const options = { mayKeepImport: !isUnknown || !mayBeOnlyAType(variable, env) };
  const origin = originOf(variable, use);
  const reference =
    !computes &&
    (isUnknown
      ? writtenReference(use, origin, options)
      : referenceTo(variable, use, origin, options));
  if (reference) return named(reference, use);
  if (isUnknown)
    return unchecked(
      node,
      env,
      variable ? env.resolver.linker.failureOf(variable) : "no declaration of it can be found",
    );
  const rest = unchecked(
    node,
    env,
    computes ? "it is computed from a value" : "this file has no value to check it by",
  );
  const base =
    isSubset(variable.parent?.node ?? {}) && subsetDefinition(variable.parent?.node as Subset).base;
  if (!base) return rest;
  const inner = env.resolver.at(variable, variable);
  return env.resolver.alias(use.text, node, env, base, [], () => ({
    kind: "intersection",
    members: [resolveAnnotation(base, inner), rest],
    text: use.text,
  }));
}

/** Whether an import that leads nowhere has to be taken for a type. Otherwise it is left to the run time. */
function mayBeOnlyAType(
  imported: Path | undefined,
  { resolver: { linker }, scope }: Environment,
): boolean {
  const holder = imported?.parent?.node;
  if (!scope.module.typescript || linker.ambient || holder?.type !== "ImportDeclaration")
    return scope.module.typescript && !!linker.ambient;
  const { modules } = linker;
  const target = modules.resolve(holder.source.value, modules.ownName);
  // A text that is no file may have neighbours that are none either.
  if (!target)
    return (
      isRelative(holder.source.value) &&
      /^(|\.[cmf]?[jt]sx?)$/.test(extname(holder.source.value)) &&
      !!modules.host.open(modules.ownName ?? "")
    );
  return isTypeScriptFile(target) && !modules.program(target);
}

function schemaType(variable: Path, side: "input" | "output", use: TypeUse): StaticType {
  const { env, names, node } = use;
  const { linker, usage } = env.resolver;
  const root = nearestDeclared(env.scope, names[0] ?? "")?.variable;
  const wantsOutput =
    side === "output" &&
    !!linker.ambient &&
    !(env.coerces ?? (root && usage.coerced.has(root.node)));
  return wantsOutput && mayTransform(variable, linker)
    ? unchecked(node, env, "it is the output of a schema that transforms its input")
    : valueType(variable, use);
}

function enumOrValue(enums: Path[], member: string | undefined, use: TypeUse): StaticType {
  const { node, env, text } = use;
  const nodes = env.resolver.linker
    .merged(enums)
    .flatMap((each) => (each.node.type === "TSEnumDeclaration" ? [each.node] : []));
  if (
    !resolvesAll(env) &&
    enums[0]?.module === env.scope.module &&
    nodes.some((each) => each.declare && !each.const)
  )
    return unchecked(node, env, NEEDS_ALL);
  const type = enumType(nodes, member, text);
  const reference =
    !type && writtenReference(use, "value", { mayKeepImport: !env.resolver.linker.ambient });
  return (
    type ??
    (reference
      ? named(reference, use)
      : unchecked(node, env, "the values of its enum are computed"))
  );
}

/** `root` is what the first of the names means, and `members` are the others. */
function linkedType(root: Linked, members: string[], use: TypeUse): StaticType {
  const { node, env, args } = use;
  const { linker } = env.resolver;
  const { declarations } = linker.members(root, members);
  const enums = ofType(declarations, "TSEnumDeclaration");
  if (enums.length > 0) return enumOrValue(enums, undefined, use);
  if (declarations.length === 0) {
    const holder = linker.members(root, members.slice(0, -1)).declarations;
    const around = ofType(holder, "TSEnumDeclaration");
    if (members.length > 0 && around.length > 0) return enumOrValue(around, members.at(-1), use);
    return valueType(root.declarations.find(isImport), use);
  }

  const Class = declarations.find((each) => isClass(each.node));
  if (Class) {
    const reference = referenceTo(Class, use, originOf(Class, use), {
      mayKeepImport: !linker.ambient || !env.scope.module.typescript || isRole(Class.node),
    });
    const mayStandIn = resolvesAll(env) || Class.module !== env.scope.module;
    return reference || mayStandIn
      ? classType(declarations, reference, use, args)
      : unchecked(node, env, NEEDS_ALL);
  }

  const [alias] = ofType(declarations, "TSTypeAliasDeclaration");
  const types = alias ? [alias] : ofType(declarations, "TSInterfaceDeclaration");
  const variable = declarations.find(
    (each) => isVariable(each) && (types.length === 0 || !isImport(each)),
  );
  if (types.length === 0) return valueType(variable, use);
  const side = alias && variable && sideOfSchema(alias);
  if (variable && side) return schemaType(variable, side, use);
  // A package often declares a class as an interface and a constant.
  const isDeclaredClass =
    variable && !resolvesAll(env) && isDeclarationFile(variable.module.filename);
  const value = isDeclaredClass ? valueType(variable, use) : undefined;
  return value?.kind === "named" ? value : instantiate(types, use, args);
}

function globalType(use: TypeUse): StaticType {
  const { node, names, text, env, args } = use;
  const { resolver } = env;
  const [name = "", ...members] = names;
  const [first = ANY, second = ANY] = args;
  const generic = { of: name, args };
  if (members.length === 0) {
    const container = CONTAINERS.get(name)?.(text, first, second, env);
    if (container)
      return container.loose && container !== first ? { ...container, generic } : container;
    if (COMPUTED.has(name) && !resolvesAll(env)) return unchecked(node, env, NEEDS_ALL);
    const utility = UTILITIES.get(name) ?? INTRINSICS.get(name);
    if (utility)
      return resolver.computed(node, env, `${name} ${resolvesAll(env)}`, args, () =>
        utility(text, first, second, env),
      );
  }
  const mayBeDeclared = !isLanguageGlobal(name) && env.scope.module.typescript;
  const isPlatform = isPlatformClass(name) && members.length === 0;
  const library =
    mayBeDeclared && resolvesAll(env)
      ? preludeDeclarations(name, resolver.linker.modules.project)
      : undefined;
  // A project may well have a `Comment` or a `Location` of its own.
  const found =
    library ?? (mayBeDeclared ? resolver.linker.undeclared(name, env.scope, !isPlatform) : []);
  const declared = isPlatform
    ? found.filter(({ module }) => !isDependency(module.filename ?? ""))
    : found;
  if (declared.length > 0) return linkedType(resolver.linker.follow(declared), members, use);
  if (COMPUTED.has(name))
    return unchecked(node, env, "it cannot be worked out from the syntax alone");
  const reference = globalReference(use);
  if (!reference)
    return unchecked(node, env, resolvesAll(env) ? "no declaration of it can be found" : NEEDS_ALL);
  return { ...named(reference, use), generic, ...(name === "Promise" && { awaited: first }) };
}

function namesInScope(scope: Path | undefined): string[] {
  return scope ? [...declaredBy(scope).keys(), ...namesInScope(scope.parent)] : [];
}

function globalReference({
  node,
  names: [name = "", ...members],
  env,
}: Use): Reference | undefined {
  const { typescript } = env.scope.module;
  const isOwn = env.scope.module === env.resolver.linker.modules.own.module;
  const reference = (origin: Reference["origin"]): Reference => ({
    name,
    members,
    node: isOwn ? node : { type: "Identifier", name },
    origin,
    owner: undefined,
    isShadowed: !isOwn && declaredBy(env.resolver.linker.modules.own).has(name),
  });
  if (isLanguageGlobal(name)) {
    if (members.length > 0) return reference(typescript ? "member" : "value");
    if (name === "SharedArrayBuffer") return reference("platform");
    return reference(
      /^(Math|JSON|Reflect|Proxy|Atomics|Intl|NaN|Infinity|[a-z].*)$/.test(name)
        ? "value"
        : "builtin",
    );
  }
  if (isPlatformClass(name) && members.length === 0) return reference("platform");
  return typescript || !isOwn
    ? undefined
    : { ...reference("undeclared"), hint: hintFor(name, namesInScope(env.scope)) };
}

export function resolveName(
  node: t.Node,
  path: t.Node,
  env: Environment,
  args?: t.TSType[],
): StaticType {
  const names = dottedName(path);
  if (!names) return unchecked(node, env, "it has no name");
  const [name = "", ...members] = names;
  const argument = env.bound.get(name);
  if (argument) return argument;
  const use = useOf(node, names, env, args);
  const declared = nearestDeclared(env.scope, name, env.outside);
  if (!declared) return globalType(use);
  const { variable, types } = declared;
  const [parameter] = ofType(types, "TSTypeParameter");
  if (parameter) return typeParameter(parameter, use);
  const special = variable && runtimeName(variable, use);
  if (special === "Int" || special === "Primitive")
    return { kind: special === "Int" ? "int" : "anyPrimitive", text: use.text };

  const all = [...types, ...(variable ? [variable] : [])];
  const isTypeImport = all.every((each) => isImport(each) && isErased(each));
  if (isTypeImport && !resolvesAll(env)) return unchecked(node, env, NEEDS_ALL);
  // JavaScript imports nothing but values.
  const follows = env.scope.module.typescript || !!env.resolver.linker.ambient;
  return linkedType(
    follows ? env.resolver.linker.follow(all) : { declarations: all, erased: false },
    members,
    use,
  );
}

/** `import("./shapes.js").Point` */
export function resolveImportType(node: t.TSImportType, env: Environment): StaticType {
  const { linker } = env.resolver;
  const [name = "=", ...members] = (node.qualifier && dottedName(node.qualifier)) ?? [];
  const specifier = sourceOfImportType(node);
  const root = linker.exportOf(specifier, env.scope.module, name);
  if (root.declarations.length === 0)
    return unchecked(node, env, linker.whyNot(specifier, env.scope.module, name));
  return linkedType(root, members, useOf(node, [], env));
}

function mayBeClass(variable: Path | undefined): boolean {
  const init = variable && isVariableDeclarator(variable) ? variable.node.init : undefined;
  const bare = init?.type === "TSAsExpression" ? init.expression : init;
  return !bare || !/Literal$|^(Object|Array|New|ArrowFunction)Expression$/.test(bare.type);
}

export function resolveTypeQuery(node: t.TSTypeQuery, env: Environment): StaticType {
  const { exprName } = node;
  const { linker } = env.resolver;
  if (exprName.type === "TSImportType") {
    if (!resolvesAll(env)) return unchecked(node, env, NEEDS_ALL);
    const names = ["", ...((exprName.qualifier && dottedName(exprName.qualifier)) ?? [])];
    return typeOfName(
      { node, names, env },
      linker.exportOf(sourceOfImportType(exprName), env.scope.module),
    );
  }
  const use = { node, names: dottedName(exprName) ?? [], env };
  const declared = nearestDeclared(env.scope, use.names[0] ?? "", env.outside);
  const worked = resolvesAll(env) ? typeOfName(use) : undefined;
  if (worked && (worked.kind !== "unchecked" || (declared && env.scope.module.typescript)))
    return worked;
  // What is left may be a class, which only the run time can tell.
  const variable = declared?.variable;
  const isFunction = variable?.node.type === "FunctionDeclaration" && env.scope.module.typescript;
  const reference = !declared
    ? globalReference(use)
    : variable &&
      !isFunction &&
      mayBeClass(variable) &&
      writtenReference(use, originOf(variable, use), { mayKeepImport: true });
  const isClassLike = reference && (!worked || reference.origin !== "value" || !!declared);
  return isClassLike
    ? { kind: "typeof", reference, text: typeText(node, env) }
    : (worked ?? unchecked(node, env, NEEDS_ALL));
}
