/** The sets of `is coerce(set)`. */
import type * as t from "@babel/types";
import type { Parameter } from "@funq/parser";
import type { Path } from "../../analyze/modules/paths.ts";
import { declaredBy, lookup } from "../../analyze/modules/scopes.ts";
import { conversionSets } from "../../analyze/types/heads.ts";
import { dottedName } from "../../support/babel-versions.ts";
import { joined, type Code } from "./code.ts";
import type { Rewriter } from "./rewriter.ts";

const anySet = (view: Rewriter): string => `import("${view.facts.runtime}").Conversions`;

/** The second argument of `Coercible`. A set that callers cannot name may convert anything. */
export function setsOf(view: Rewriter, parameter: Parameter, owner: Path): Code {
  const typeOf = (set: t.Node): string => {
    const names = dottedName(set) ?? [];
    const [first = ""] = names;
    const isOutside = !declaredBy(owner).has(first) && lookup(owner, first).length > 0;
    return isOutside ? `typeof ${names.join(".")}` : anySet(view);
  };
  const types = conversionSets(parameter).map(typeOf);
  return types.length > 0 && `, ${types.join(" | ")}`;
}

export function checkSets(view: Rewriter, parameter: Parameter): Code {
  const sets = conversionSets(parameter).map((set) => view.copy(set));
  return sets.length > 0 && [`((..._: ${anySet(view)}[]) => {})(`, joined(sets, ", "), "); "];
}
