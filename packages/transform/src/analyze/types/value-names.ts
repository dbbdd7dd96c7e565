/** The names that a check may have to look up at run time: schemas, subsets, enums and lost imports. */
import { extname } from "node:path";
import { isRole, isSubset, isTypeScriptFile, subsetDefinition, type Subset } from "@funq/parser";
import { typeArgumentsOf } from "../../support/babel-versions.ts";
import { isImport } from "../modules/linker.ts";
import { isClass } from "../modules/meaning.ts";
import type { Path } from "../modules/paths.ts";
import { isRelative } from "../../support/extensions.ts";
import { nearestDeclared } from "../modules/scopes.ts";
import { resolveAnnotation } from "./annotation.ts";
import { enumParts } from "./enum-values.ts";
import { enumType } from "./enums.ts";
import type { Reference, StaticType } from "./model.ts";
import { named, referenceTo, writtenReference, type TypeUse, type Use } from "./references.ts";
import { movedTo, NEEDS_ALL, resolvesAll, unchecked, type Environment } from "./resolver.ts";
import { mayTransform } from "./schemas.ts";

/** A role is a value that only the runtime can make a type of. */
const isPlainClass = ({ node }: Path): boolean => isClass(node) && !isRole(node);

/** What compiled code may take a name's value for. */
export function originOf(declaration: Path | undefined, { names, env }: Use): Reference["origin"] {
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
export function valueType(variable: Path | undefined, use: TypeUse): StaticType {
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
  const inner = movedTo(env, variable, variable);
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

export function schemaType(variable: Path, side: "input" | "output", use: TypeUse): StaticType {
  const { env, names, node } = use;
  const { linker, usage } = env.resolver;
  const root = nearestDeclared(env.scope, names[0] ?? "")?.variable;
  const wantsOutput =
    side === "output" &&
    !!linker.ambient &&
    !(env.coerces ?? (root && usage.coerced.has(root.node)));
  if (wantsOutput && mayTransform(variable, linker))
    return unchecked(node, env, "it is the output of a schema that transforms its input");
  const type = valueType(variable, use);
  return wantsOutput && type.kind === "named" ? { ...type, isOutput: true } : type;
}

export function enumOrValue(enums: Path[], member: string | undefined, use: TypeUse): StaticType {
  const { node, env, text } = use;
  const parts = enumParts(enums, env.resolver.linker);
  if (
    !resolvesAll(env) &&
    enums[0]?.module === env.scope.module &&
    parts.some(({ node }) => node.declare && !node.const)
  )
    return unchecked(node, env, NEEDS_ALL);
  const type = enumType(parts, member, text, env.resolver);
  const reference =
    !type && writtenReference(use, "value", { mayKeepImport: !env.resolver.linker.ambient });
  return (
    type ??
    (reference
      ? named(reference, use)
      : unchecked(node, env, "the values of its enum are computed"))
  );
}
