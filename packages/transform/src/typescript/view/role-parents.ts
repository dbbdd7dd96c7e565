/** `role B extends A, C` as a class that extends the mix of those roles. */
import type * as t from "@babel/types";
import type { Role } from "@funq/parser";
import {
  dottedName,
  typeArgumentsOf,
  typeParameterName,
  typeParametersOf,
} from "../../support/babel-versions.ts";
import { ANYTHING, joined, marked, standIn, textOf, type Code } from "./code.ts";
import type { Rewriter } from "./rewriter.ts";

/** What TypeScript says of the word `override`, which in a role may speak of a class's method. */
const OVERRIDE_ERRORS = [4113, 4114, 4116, 4117, 4119];

/** "Base class expressions cannot reference class type parameters." */
const OUT_OF_REACH = 2562;

export function quietOverrides(view: Rewriter, { funq, body }: Role): void {
  for (const member of funq.parents.length > 0 ? body.body : []) {
    if (!("computed" in member) || member.computed) continue;
    view.replace(member.key, () => marked(view.verbatim(member.key), { quiet: OVERRIDE_ERRORS }));
  }
}

/** The instance type of `A<T>` or `A<T>(…)`. */
function genericInstance(view: Rewriter, parent: t.Expression): string[] {
  const isCall = parent.type === "CallExpression";
  const role = isCall ? parent.callee : "expression" in parent ? parent.expression : undefined;
  const name = role && dottedName(role as t.Node)?.join(".");
  const args = typeArgumentsOf(parent).map((each) => textOf(view.copy(each)));
  if (!name || args.length === 0) return [];
  const made = `typeof ${name}<${args.join(", ")}>`;
  return [`InstanceType<${isCall ? `ReturnType<${made}>` : made}>`];
}

export function heritageOf(view: Rewriter, role: Role): Code {
  const { parents, signature } = role.funq;
  if (!parents[0]) return undefined;
  const mixOf = (list: t.Expression[]): Code => [
    standIn(`(${ANYTHING} as typeof import("${view.facts.runtime}").mix)(`, parents[0] ?? role),
    joined(
      list.map((each) => view.copy(each)),
      ", ",
    ),
    ")",
  ];
  const { typeParameters } = role;
  const generic = parents.flatMap((each) => genericInstance(view, each));
  if (signature || !typeParameters || generic.length === 0)
    return ["extends ", mixOf(parents), " "];

  // A base class cannot name the type parameters, but it can take them as its own.
  const names = typeParametersOf(role).map(typeParameterName);
  const own = textOf(view.copy(typeParameters));
  const plain = parents.filter((each) => genericInstance(view, each).length === 0);
  const instance = [...generic, "Plain"].join(" & ");
  return [
    `extends (${ANYTHING} as <All, Plain>(all: All, plain: abstract new (...args: never) => Plain) => `,
    `Omit<All, "prototype"> & (abstract new ${own}(...args: any[]) => ${instance}))(`,
    marked(mixOf(parents), { quiet: [OUT_OF_REACH] }),
    `, ${plain.length > 0 ? textOf(mixOf(plain)) : ANYTHING})<${names.join(", ")}> `,
  ];
}
