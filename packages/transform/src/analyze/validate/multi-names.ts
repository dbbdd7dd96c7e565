/** A multi's name may be no other member's, and no variable's but one that may hold a multi. */
import type * as t from "@babel/types";
import { boundBy, compileError, isFunqFunction } from "@funq/parser";
import { keyOf } from "../../support/literals.ts";
import { lineOf } from "../../support/source-text.ts";
import { memberKey, type Multi, type Variant } from "../dispatch/multis.ts";
import { textIn, type Path } from "../modules/paths.ts";
import { isErased } from "../modules/scopes.ts";
import { isModifier } from "../types/heads.ts";
import type { Context } from "./context.ts";

/** Whether a variable's value comes from another module, or from `createMulti`. */
function comesFromElsewhere(value: t.Node | null | undefined, scope: Path): boolean {
  switch (value?.type) {
    case "ImportExpression":
      return true;
    case "CallExpression":
      return /(^|\.)(import|require|createMulti)$/.test(textIn(scope, value.callee));
    case "VariableDeclarator":
      return comesFromElsewhere(value.init, scope);
    case "MemberExpression":
      return comesFromElsewhere(value.object, scope);
    case "AwaitExpression":
      return comesFromElsewhere(value.argument, scope);
    case "ParenthesizedExpression":
    case "TSAsExpression":
    case "TSNonNullExpression":
    case "TSSatisfiesExpression":
      return comesFromElsewhere(value.expression, scope);
    default:
      return false;
  }
}

export function checkNamesake({ name, variants, namesake }: Multi, { report }: Context): void {
  if (!namesake) return;
  const { node } = namesake;
  if ("local" in node ? !isErased(namesake) : comesFromElsewhere(node, namesake)) return;
  const { head } = (variants[0] as Variant).signature;
  const other =
    ("id" in node && boundBy(node.id ?? null).find((each) => each.name === name)) || node;
  report(compileError("multi_name_taken", head.variantName ?? head, name, lineOf(other)));
}

export function checkOtherMembers(holder: Path, { report }: Context): void {
  const { node } = holder;
  const members: t.Node[] =
    node.type === "ClassBody" ? node.body : node.type === "ObjectExpression" ? node.properties : [];
  const isVariant = (each: t.Node): each is t.ClassMethod | t.ClassPrivateMethod =>
    isFunqFunction(each) && !!each.funq.multi;
  const all = new Map<string | undefined, t.Node>();
  const ordinary = new Map<string | undefined, t.Node>();
  for (const each of members.toReversed()) {
    if (isFunqFunction(each) && isModifier(each.funq)) continue;
    all.set(memberKey(each, holder), each);
    if (each.type !== "TSDeclareMethod" && !isVariant(each))
      ordinary.set(memberKey(each, holder), each);
  }
  for (const each of members.filter(isVariant)) {
    const key = memberKey(each, holder) as string;
    const otherSide = key.startsWith("static ") ? key.slice("static ".length) : "static " + key;
    const other = ordinary.get(key) ?? (each.type === "ClassPrivateMethod" && all.get(otherSide));
    const name = keyOf(each) ?? textIn(holder, each.key);
    if (other)
      report(compileError("multi_name_taken", each.key, name, lineOf(other), !ordinary.has(key)));
  }
}
