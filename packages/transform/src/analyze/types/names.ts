/** What a name in an annotation stands for. */
import type * as t from "@babel/types";
import { isRole } from "@funq/parser";
import { dottedName, sourceOfImportType, typeArgumentsOf } from "../../support/babel-versions.ts";
import { isDeclarationFile } from "../../support/extensions.ts";
import { keyOf } from "../../support/literals.ts";
import { isRuntime } from "../modules/files.ts";
import { isImport, type Linked } from "../modules/linker.ts";
import { isClass, isValueOnly } from "../modules/meaning.ts";
import type { Path } from "../modules/paths.ts";
import { isErased, isVariable, nearestDeclared, type Declared } from "../modules/scopes.ts";
import { resolveAnnotation } from "./annotation.ts";
import { classType } from "./classes.ts";
import { instantiate, typeParameter } from "./generics.ts";
import { globalType, isLibraryType } from "./globals.ts";
import type { StaticType } from "./model.ts";
import { referenceTo, type TypeUse, type Use } from "./references.ts";
import { NEEDS_ALL, resolvesAll, unchecked, type Environment } from "./resolver.ts";
import { sideOfSchema } from "./schemas.ts";
import { uniqueSymbol } from "./symbols.ts";
import { typeText } from "./text.ts";
import { enumOrValue, originOf, schemaType, valueType } from "./value-names.ts";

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

/** `root` is what the first of the names means, and `members` are the others. */
export function linkedType(root: Linked, members: string[], use: TypeUse): StaticType {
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
    variable &&
    !resolvesAll(env) &&
    isDeclarationFile(variable.module.filename) &&
    !uniqueSymbol(use, false);
  const value = isDeclaredClass ? valueType(variable, use) : undefined;
  return value?.kind === "named" ? value : instantiate(types, use, args);
}

/** As TypeScript has it, a value does not hide a type. In a file that uses funq it may be a schema. */
function nearestType([name = "", ...members]: string[], env: Environment): Declared | undefined {
  const nearest = nearestDeclared(env.scope, name, env.outside);
  const { module } = env.scope;
  const hides = (each: Declared): boolean =>
    each.types.length === 0 && !!each.variable && isValueOnly(each.variable);
  if (!nearest || !hides(nearest) || !module.typescript) return nearest;
  if (module === env.resolver.linker.modules.own.module || /["']funq["']/.test(module.source))
    return nearest;
  let outer: Declared | undefined = nearest;
  while (outer && hides(outer)) outer = nearestDeclared(outer.scope.parent, name);
  const isGlobal = members.length === 0 && isLibraryType(name);
  return outer ?? (isGlobal ? undefined : nearest);
}

export function resolveName(
  node: t.Node,
  path: t.Node,
  env: Environment,
  args?: t.TSType[],
): StaticType {
  const written = dottedName(path);
  if (!written) return unchecked(node, env, "it has no name");
  const argument = env.bound.get(written[0] ?? "");
  if (argument) return argument;
  const [names, scope] = env.resolver.linker.qualified(
    written,
    env.scope,
    (each) => !isValueOnly(each),
  );
  const members = names.slice(1);
  const use = { ...useOf(node, names, env, args), env: { ...env, scope } };
  const declared = nearestType(names, use.env);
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
