/** `typeof name` in an annotation. */
import type * as t from "@babel/types";
import { dottedName, sourceOfImportType } from "../../support/babel-versions.ts";
import type { Path } from "../modules/paths.ts";
import { isVariableDeclarator, nearestDeclared } from "../modules/scopes.ts";
import { globalReference } from "./globals.ts";
import { primitive, type StaticType } from "./model.ts";
import { writtenReference } from "./references.ts";
import { NEEDS_ALL, resolvesAll, unchecked, type Environment } from "./resolver.ts";
import { typeText } from "./text.ts";
import { originOf } from "./value-names.ts";
import { typeOfName } from "./values.ts";
import { mayBeConstant, queriedConstant } from "./constants.ts";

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
  const [[root = ""], scope] = linker.qualified(use.names, env.scope);
  const declared = nearestDeclared(scope, root, env.outside);
  const constant = queriedConstant(use);
  if (constant) return constant;
  if (!declared && /^(NaN|Infinity)$/.test(use.names.join())) return primitive("number");
  const worked = resolvesAll(env) ? typeOfName(use) : undefined;
  if (worked && (worked.kind !== "unchecked" || (declared && env.scope.module.typescript)))
    return worked;
  // What is left may be a class, which only the run time can tell.
  const variable =
    scope === env.scope ? declared?.variable : linker.link(use.names, env.scope).declarations[0];
  const isFunction = variable?.node.type === "FunctionDeclaration" && env.scope.module.typescript;
  const reference = !declared
    ? globalReference(use)
    : variable &&
      !isFunction &&
      mayBeClass(variable) &&
      writtenReference(use, originOf(variable, use), { mayKeepImport: true });
  const isClassLike = reference && (!worked || reference.origin !== "value" || !!declared);
  return isClassLike
    ? {
        kind: "typeof",
        reference,
        text: typeText(node, env),
        ...(mayBeConstant(use) && { constant: "unsure" }),
      }
    : (worked ?? unchecked(node, env, NEEDS_ALL));
}
