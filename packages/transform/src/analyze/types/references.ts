/** How the file that is being compiled can name a value at run time, if it can. */
import type * as t from "@babel/types";
import { dottedName } from "../../support/babel-versions.ts";
import { keyOf } from "../../support/literals.ts";
import { isImport } from "../modules/linker.ts";
import { closest, statementOf, type Path } from "../modules/paths.ts";
import {
  declaredBy,
  isErased,
  namespaceName,
  namespaceOpenedBy,
  nearestDeclared,
} from "../modules/scopes.ts";
import type { Reference, StaticType } from "./model.ts";
import { movedTo, type Environment } from "./resolver.ts";

/** One use of a dotted name. */
export interface Use {
  node: t.Node;
  names: string[];
  env: Environment;
}

export interface TypeUse extends Use {
  args: StaticType[];
  text: string;
}

export const named = (reference: Reference, { text }: TypeUse): StaticType => ({
  kind: "named",
  reference,
  text,
});

interface Options {
  /** Whether an import that tsc would drop may stay, for the sake of a check. */
  mayKeepImport: boolean;
}

/** Whether an import's value is there whatever the checks need. */
export function isLoaded(imported: Path, { resolver }: Environment): boolean {
  const { usage, linker } = resolver;
  return (
    usage.loaded.has(imported.node) ||
    !!linker.modules.tsconfig?.config.compilerOptions?.verbatimModuleSyntax
  );
}

/** By the name that the use itself has. */
export function writtenReference(
  { node, names, env }: Use,
  origin: Reference["origin"],
  { mayKeepImport }: Options,
): Reference | undefined {
  const { linker } = env.resolver;
  if (env.scope.module !== linker.modules.own.module) return undefined;
  const [[name = "", ...members], scope] = linker.qualified(names, env.scope);
  const declared = nearestDeclared(scope, name, env.outside);
  const root =
    declared &&
    (declared.variable ??
      declared.types.find(({ node }) => /^TS(Enum|Module|ImportEquals)/.test(node.type)));
  if (!root || isErased(root)) return undefined;
  if (
    isImport(root) &&
    (linker.link(names, env.scope).erased ||
      !((mayKeepImport && !env.scope.module.isPlain) || isLoaded(root, env)))
  )
    return undefined;
  const namespace = namespaceOpenedBy(declared.scope);
  if (!namespace || closest(env.namespace, (each) => each === namespace.node))
    return { name, members, node, origin, owner: declared.scope };
  // The check stands outside the namespace, and has only what that exports.
  const [outer, around] = [
    [...namespaceName(namespace), name],
    statementOf(namespace).parent as Path,
  ];
  if (linker.link(outer, around).declarations.length === 0) return undefined;
  const use = { node, names: [...outer, ...members], env: movedTo(env, around) };
  return writtenReference(use, origin, { mayKeepImport });
}

/** By any name: a type of another file may hold a class that this one declares or imports. */
export function referenceTo(
  declaration: Path,
  use: Use,
  origin: Reference["origin"],
  options: Options,
): Reference | undefined {
  const { resolver, scope } = use.env;
  const { own } = resolver.linker.modules;
  if (
    declaration.module === own.module &&
    closest(declaration, (node) => "declare" in node && !!node.declare)
  )
    return undefined;
  const written = writtenReference(use, origin, options);
  if (
    written ||
    (scope.module === own.module &&
      nearestDeclared(scope, use.names[0] ?? "")?.scope !== own &&
      use.names.length > 0)
  )
    return written;
  const wanted =
    "id" in declaration.node && declaration.node.id
      ? dottedName(declaration.node.id)?.[0]
      : undefined;
  for (const [name, [first]] of declaredBy(own)) {
    const imported =
      first?.node.type === "ImportSpecifier" ? keyOf({ key: first.node.imported }) : undefined;
    if (name !== wanted && !(imported && imported === wanted)) continue;
    const isSame = resolver.linker
      .link([name], own)
      .declarations.some(({ node }) => node === declaration.node);
    // Its place is in another file, and so of no use to a source map.
    const here = {
      node: { type: "Identifier", name } as const,
      names: [name],
      env: resolver.at(own),
    };
    const reference = isSame && writtenReference(here, origin, { mayKeepImport: false });
    if (reference) return reference;
  }
  return undefined;
}
