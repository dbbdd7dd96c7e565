/** Which variants make one multi. */
import type * as t from "@babel/types";
import type { Rule } from "../../../../runtime/src/internal.ts";
import { keyOf } from "../../support/literals.ts";
import { statementOf, textIn, type Path } from "../modules/paths.ts";
import { declaredBy, isVariable } from "../modules/scopes.ts";
import { hasTrait, isConstructor } from "../types/heads.ts";
import type { ResolvedSignature } from "../types/signature.ts";

export interface Variant {
  signature: ResolvedSignature;
  rule: Rule;
  /** `is default` */
  fallback: boolean;
  callsNext: boolean;
  /** Whether only the runtime can call it, as one with traits or `next`. */
  indirect: boolean;
}

export interface Multi {
  name: string;
  /** As they are written. */
  variants: Variant[];
  /** What the scope declares under that name besides, such as the import that the variants add to. */
  namesake: Path | undefined;
}

/** The class body, object literal, block or `switch` whose variants of one name make a multi. */
export function holderOf(variant: Path): Path {
  const list = statementOf(variant).parent as Path;
  return list.node.type === "SwitchCase" ? (list.parent as Path) : list;
}

/** The same for the members that are one method. Computed names count as one if they read the same. */
export function memberKey(node: t.Node, holder: Path): string | undefined {
  if (!("key" in node)) return undefined;
  const side = "static" in node && node.static ? "static " : "";
  if (node.key.type === "PrivateName") return `${side}#${node.key.id.name}`;
  if (isConstructor(node)) return "constructor";
  const known = keyOf(node);
  return side + (known === undefined ? `[${textIn(holder, node.key)}]` : JSON.stringify(known));
}

function namesakeOf(name: string, holder: Path): Path | undefined {
  // A function's body shares the scope of its parameters.
  const { parent } = holder;
  const owner = parent && ("params" in parent.node || "param" in parent.node) ? [parent] : [];
  return [holder, ...owner]
    .flatMap((scope) => declaredBy(scope).get(name) ?? [])
    .find((each) => isVariable(each) && each !== parent);
}

export function variantOf(signature: ResolvedSignature, callsNext: boolean): Variant {
  const { head, hasTraits } = signature;
  const rule = head.options.dispatch ?? "nearest";
  return {
    signature,
    rule,
    fallback: hasTrait(head, "default"),
    callsNext,
    indirect: callsNext || hasTraits,
  };
}

export function groupVariants(variants: Variant[], holder: Path): Multi[] {
  const multis = new Map<string, Multi>();
  for (const variant of variants) {
    const { scope, name, owner } = variant.signature;
    const member = memberKey(scope.node, holder);
    const multi = multis.get(member ?? name) ?? {
      name: isConstructor(scope.node) ? `new ${owner ?? "class"}` : name,
      variants: [],
      namesake: member ? undefined : namesakeOf(name, holder),
    };
    multis.set(member ?? name, multi);
    multi.variants.push(variant);
  }
  return [...multis.values()];
}
