/** Named parameters, as the one object that callers pass. */
import type { Parameter } from "@funq/parser";
import type { Path } from "../../analyze/modules/paths.ts";
import { isOptional } from "../../analyze/types/heads.ts";
import { typeOfDefault } from "./annotations.ts";
import { joined, marked, operand, startOf, textOf, type Code, type Range } from "./code.ts";
import { typesOf } from "./parameters.ts";
import { mentions, type Rewriter } from "./rewriter.ts";

/** The type of a default that the checker cannot infer in place, as far as callers can name it. */
export function outerTypeOfDefault(view: Rewriter, parameter: Parameter, hidden: string[]): string {
  const type = parameter.defaultValue ? typeOfDefault(view, parameter.defaultValue) : "any";
  return hidden.some((name) => mentions(type, `typeof ${name}`)) ? "any" : type;
}

/** The comments and line breaks before a node, which may document it or silence an error. */
export function triviaBefore(view: Rewriter, node: Range, from: number): string {
  const gap = view.source.slice(from, startOf(node));
  return (gap.match(/\/\/.*|\/\*[^]*?\*\/|\n/g) ?? []).join("");
}

interface Options {
  /** The signature's `...` or `...:others`. */
  open: Parameter | undefined;
  trivia: Map<Parameter, string>;
  /** The names that exist only inside the function. */
  hidden: string[];
}

export function optionsType(
  view: Rewriter,
  named: Parameter[],
  scope: Path,
  { open, trivia, hidden }: Options,
): Code {
  const members: Code[] = [];
  const choices: string[] = [];
  for (const parameter of named) {
    const { names, target } = parameter;
    const type =
      typesOf(view, parameter, scope).outer ?? outerTypeOfDefault(view, parameter, hidden);
    const optional = isOptional(parameter);
    const given = optional ? [operand(type), " | undefined"] : type;
    names.forEach((name, index) => {
      const isBinding = target && startOf(name) === startOf(target);
      members.push([
        index === 0 && trivia.get(parameter),
        marked(view.verbatim(name), isBinding ? { link: startOf(name) } : {}),
        optional || names.length > 1 ? "?: " : ": ",
        index === 0 ? given : textOf(given),
      ]);
    });
    if (names.length > 1) choices.push(oneOf(view, parameter));
  }
  // With other names there, the type of `...:others` would have to hold for them too.
  if (open?.kind === "namedRest" && open.annotation && members.length === 0) {
    return textOf(view.copy(open.annotation));
  }
  if (open) members.push("[name: string]: unknown");
  return [members.length > 0 ? ["{ ", joined(members, "; "), " }"] : "{}", choices];
}

/** At most one of a parameter's names may be given, and one must unless it is optional. */
function oneOf(view: Rewriter, parameter: Parameter): string {
  const names = parameter.names.map((name) => view.written(name));
  const choices = names.map((chosen) => {
    const members = names.map((name) =>
      name !== chosen ? `${name}?: never` : isOptional(parameter) ? "" : `${name}: unknown`,
    );
    return `{ ${members.filter(Boolean).join("; ")} }`;
  });
  return ` & (${choices.join(" | ")})`;
}
