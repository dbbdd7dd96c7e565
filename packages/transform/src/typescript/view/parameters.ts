/** One parameter: the type that callers see, the one that the body sees, and its clauses. */
import type { Parameter, Trait } from "@funq/parser";
import { isLiteralPattern, patternOf } from "@funq/parser";
import type { Path } from "../../analyze/modules/paths.ts";
import { builtInTrait, hasTrait, isSecretMark } from "../../analyze/types/heads.ts";
import { typeOfDefault, typeOfValue, valueNamedBy } from "./annotations.ts";
import { ANYTHING, marked, operand, standIn, startOf, textOf, type Code } from "./code.ts";
import { checkSets, setsOf } from "./conversions.ts";
import { discriminantsOf, typeOfPattern } from "./patterns.ts";
import type { Rewriter } from "./rewriter.ts";
import type * as t from "@babel/types";
import { isMatchedByValue } from "../../analyze/types/conditions.ts";

export interface ParameterTypes {
  /** Undefined where the checker is left to infer it. */
  outer: Code;
  inner: Code;
  /** Whether the two differ. */
  converts: boolean;
}

function declaredType(view: Rewriter, parameter: Parameter, implied?: string): Code {
  const { annotation, target, kind, defaultValue } = parameter;
  const pattern = patternOf(parameter);
  if (annotation) {
    const literals = discriminantsOf(view, pattern);
    return literals ? ["(", view.copy(annotation), ") & ", literals] : view.copy(annotation);
  }
  if (kind === "block") return "(...args: any[]) => any";
  if (kind === "ellipsis") return "unknown[]";
  if (pattern) return typeOfPattern(view, pattern);
  if (defaultValue) return undefined;
  return implied ?? (target ? undefined : kind === "rest" ? "unknown[]" : "unknown");
}

/** `implied` is the type for a parameter that has no annotation. */
export function typesOf(
  view: Rewriter,
  parameter: Parameter,
  scope: Path,
  implied?: string,
): ParameterTypes {
  const { annotation, defaultValue, defaultOperator } = parameter;
  const declared = declaredType(view, parameter, implied);
  const types: ParameterTypes = { outer: declared, inner: declared, converts: false };
  if (annotation && hasTrait(parameter, "coerce")) {
    const schema = valueNamedBy(view, annotation, scope);
    const wide = view.helper("Coercible");
    const widened = (type: Code): Code => [`${wide}<`, type, setsOf(view, parameter, scope), ">"];
    if (schema) types.inner = typeOfValue(view, "Produced", schema);
    else if (parameter.kind === "rest") types.outer = [widened(["(", declared, ")[number]"]), "[]"];
    else types.outer = widened(declared);
    types.converts = true;
  }
  if (defaultValue && defaultOperator !== "=") {
    types.outer = [operand(types.outer ?? typeOfDefault(view, defaultValue)), " | null"];
    const mayBeMissing = /\b(null|undefined)\b/.test(textOf(types.inner));
    if (mayBeMissing && defaultValue.type !== "NullLiteral")
      types.inner = ["NonNullable<", types.inner, ">"];
    types.converts = true;
  }
  return types;
}

/** The name or pattern that a parameter binds, if it binds any. */
export function bindingOf(view: Rewriter, { target }: Parameter): Code {
  if (!target || isLiteralPattern(target)) return undefined;
  return view.copy(target);
}

/** Declares a parameter again in the body, with the type that it has there. */
export function rebinding(view: Rewriter, parameter: Parameter, inner: Code): Code {
  const { target, defaultValue } = parameter;
  const binding = bindingOf(view, parameter);
  if (!binding || !target) return undefined;
  const plain = inner ? textOf(inner) : defaultValue ? undefined : "any";
  const type = plain && parameter.optional ? `${textOf(operand(plain))} | undefined` : plain;
  const isName = target.type === "Identifier";
  return [
    "let ",
    isName ? marked(binding, { link: startOf(target) }) : binding,
    type && `: ${type}`,
    defaultValue ? [" = (", view.copy(defaultValue), "); "] : ` = ${ANYTHING}; `,
    // Or else the default would narrow it.
    defaultValue && isName && `${target.name} = ${ANYTHING}; `,
  ];
}

/** A parameter's traits and `where` clauses as statements. A clause narrows what follows it. */
export function clausesOf(
  view: Rewriter,
  parameter: Parameter,
  name: string | undefined,
  scope: Path,
): Code {
  const given = parameter.optional && name ? `${name} !== undefined && ` : "";
  const value = name ? `Exclude<typeof ${name}, undefined>` : "any";
  return [
    parameter.traits
      .filter((trait) => !builtInTrait(trait) && !isSecretMark(trait, scope))
      .map((trait) => traitCheck(view, trait, `(value: ${value}, parameter: any) => unknown`)),
    checkSets(view, parameter),
    unpackingOf(view, parameter, name),
    parameter.constraints.map((clause) => [
      `if (${given}!`,
      conditionOf(view, clause, name ?? ANYTHING, scope),
      ") throw 0; ",
    ]),
  ];
}

/** Declares the names before `as`. */
function unpackingOf(
  view: Rewriter,
  { pattern, optional }: Parameter,
  name: string | undefined,
): Code {
  if (!pattern || isLiteralPattern(pattern)) return undefined;
  const whole = name ?? ANYTHING;
  const absent = pattern.type === "ArrayPattern" ? "[]" : "{}";
  return [
    "let ",
    view.copy(pattern),
    ` = ${optional ? `${whole} ?? (${ANYTHING} as ${absent})` : whole}; `,
  ];
}

/** `value` is the text of what the clause is about. */
export function conditionOf(
  view: Rewriter,
  clause: t.Expression,
  value: string,
  owner: Path,
): Code {
  return isMatchedByValue(clause, owner)
    ? [
        standIn(`(${ANYTHING} as ${view.helper("MatchesClause")})(${value}, `, clause),
        view.copy(clause),
        ")",
      ]
    : ["(", view.copy(clause), ")"];
}

/** An argument is checked where it stands, so the error is the trait's. */
export function traitCheck(view: Rewriter, trait: Trait, type: string): Code {
  return [`((_: ${type}) => {})(`, view.copy(trait.expression), "); "];
}
