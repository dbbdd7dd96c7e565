/** Named constants, each of which is a type of one value: `Color.Red`, `typeof STOP`. */
import { annotationOf } from "../../support/babel-versions.ts";
import { isImport } from "../modules/linker.ts";
import type { Path } from "../modules/paths.ts";
import { isConstant, nearestDeclared } from "../modules/scopes.ts";
import { expand, type Reference, type StaticType } from "./model.ts";
import { type Use } from "./references.ts";
import { uniqueSymbol } from "./symbols.ts";
import { typeText } from "./text.ts";
import { typeOfName } from "./values.ts";

function declarationsOf({ names, env }: Use, count = names.length): Path[] {
  return env.resolver.linker.link(names.slice(0, count), env.scope).declarations;
}

/** The one value that TypeScript knows a name to have. */
function knownLiteral(use: Use): StaticType | undefined {
  const type = expand(typeOfName(use));
  const isOneValue =
    type.kind === "literal" || (type.kind === "primitive" && /^(null|undefined)$/.test(type.name));
  return isOneValue ? type : undefined;
}

function isWellKnownSymbol({ names: [root, key, further], env }: Use): boolean {
  const value: unknown = root === "Symbol" && key && !further && Reflect.get(Symbol, key);
  return typeof value === "symbol" && !nearestDeclared(env.scope, "Symbol");
}

/** A name as code has it, whatever declares it. */
function valueReference({ node, names: [name = "", ...members], env }: Use): Reference {
  return { name, members, node, origin: "value", owner: nearestDeclared(env.scope, name)?.scope };
}

/** `Color.Red` in the place of a parameter. */
export function memberConstant(use: Use): StaticType {
  const text = use.names.join(".");
  const known = knownLiteral(use);
  return known
    ? { ...known, text }
    : { kind: "typeof", reference: valueReference(use), constant: "value", text };
}

/** `typeof NAME`, if the text shows that the name has one value. */
export function queriedConstant(use: Use): StaticType | undefined {
  const { node, names, env } = use;
  const text = typeText(node, env);
  const constant = declarationsOf(use).find(isConstant);
  const unique = uniqueSymbol(use, !env.resolver.linker.ambient);
  if (unique) {
    const { reference, key } = unique;
    return reference && { kind: "typeof", reference, constant: "symbol", symbol: key, text };
  }
  if (isWellKnownSymbol(use) && env.scope.module === env.resolver.linker.modules.own.module) {
    const symbol = { symbol: names[1] as string };
    return { kind: "typeof", reference: valueReference(use), constant: "symbol", symbol, text };
  }
  // With "all", the caller works out the type of any value.
  return !env.resolver.linker.ambient && (constant || names.length > 1)
    ? knownLiteral(use)
    : undefined;
}

/** Whether a name may be a constant of which only the run time knows the value. */
export function mayBeConstant(use: Use): boolean {
  const roots = declarationsOf(use, 1);
  const whole = declarationsOf(use);
  return (whole.length > 0 ? whole : roots).some(
    (each) => isImport(each) || (isConstant(each) && !annotationOf(each.node.id)),
  );
}
