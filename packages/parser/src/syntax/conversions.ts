/** `is coerce(set)`, which is also how a trait of the user's own by that name is called. */
import type { Trait } from "../ast.ts";
import type { Parser } from "./context.ts";
import { scopeOf } from "./words.ts";

function callsCoerce({ expression }: Trait): boolean {
  const callee = expression.type === "CallExpression" ? expression.callee : undefined;
  return callee?.type === "Identifier" && callee.name === "coerce";
}

/** Runs `check` once the traits are told apart. A declaration further down may take the name. */
export function settleConversions(p: Parser, traits: Trait[], check: () => void): void {
  const calls = traits.filter(callsCoerce);
  if (!calls[0]) return check();
  const scope = scopeOf(p);
  p.funq.atEnd.set(calls[0].start ?? 0, () => {
    if (!p.funq.words.holderOf("coerce", scope)) {
      for (const trait of calls) trait.hasConversions = true;
    }
    check();
  });
}
