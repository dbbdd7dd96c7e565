/** What the words of a function's head say, before any type is resolved. */
import type * as t from "@babel/types";
import { invocantName, isFunqFunction, isRole, PARAMETER_TRAITS, traitWord } from "@funq/parser";
import type { FunctionHead, Parameter, Trait } from "@funq/parser";
import { keyOf } from "../../support/literals.ts";
import type { Path } from "../modules/paths.ts";
import { lookup } from "../modules/scopes.ts";

export type BuiltInTrait = (typeof PARAMETER_TRAITS)[number];

/** Decides which nodes get a signature. That of a role belongs to the function that applies it. */
export function headOf(node: t.Node): FunctionHead | undefined {
  if (isFunqFunction(node)) return "body" in node && node.body ? node.funq : undefined;
  if (!isRole(node) || !node.funq.signature) return undefined;
  return {
    ...node.funq,
    type: "FunqFunctionHead",
    keyword: "fun",
    options: { arity: "strict", ...node.funq.options },
    multi: null,
    variantName: null,
    moreKeys: [],
    traits: [],
    quoteKind: null,
  };
}

export function traitName(trait: Trait): string {
  return traitWord(trait) ?? "";
}

/** The arguments of `is coerce(…)`. */
export function conversionSets({ traits }: Parameter): t.Expression[] {
  const call = traits.find((trait) => trait.hasConversions)?.expression;
  return call?.type === "CallExpression" ? (call.arguments as t.Expression[]) : [];
}

export function builtInTrait(trait: Trait): BuiltInTrait | undefined {
  return PARAMETER_TRAITS.find((name) => name === traitName(trait));
}

export function hasTrait({ traits }: { traits: Trait[] }, name: BuiltInTrait | "default"): boolean {
  return traits.some((trait) => traitName(trait) === name);
}

/** The traits that are functions to apply, and no mere marks. */
export function functionTraits({ traits, quoteKind }: FunctionHead): Trait[] {
  return traits.filter((trait) => traitName(trait) !== "default" && traitName(trait) !== quoteKind);
}

/** Written with `?`, or defaulted. */
export function isOptional({ optional, defaultValue }: Parameter): boolean {
  return optional || !!defaultValue;
}

export function isConstructor(node: t.Node): boolean {
  return "kind" in node && node.kind === "constructor";
}

/** Whether it wraps a method, where any other member would be one. */
export function isModifier({ keyword }: FunctionHead): boolean {
  return /^(before|after|around|augment)$/.test(keyword);
}

/** A modifier that runs before, after or around its method. */
export function isWrapper(head: FunctionHead): boolean {
  return isModifier(head) && head.keyword !== "augment";
}

export function allParameters({ signature }: FunctionHead): Parameter[] {
  return [...(signature?.invocant ? [signature.invocant] : []), ...(signature?.parameters ?? [])];
}

export function outerNames(parameter: Parameter): string[] {
  return parameter.names.map((key) => keyOf({ key }) as string);
}

export function invocantNameOf(head: FunctionHead): string | undefined {
  const target = head.signature?.invocant?.target;
  return target?.type === "Identifier" ? target.name : invocantName(head);
}

/** Whether `inner()` in such a function calls an `augment`. */
export function takesInner({ keyword }: FunctionHead): boolean {
  return /method$|^override|^augment/.test(keyword);
}

/** `is secret`, unless the file has a trait of its own by that name. */
export function isSecretMark(trait: Trait, scope: Path): boolean {
  return traitName(trait) === "secret" && lookup(scope.parent, "secret").length === 0;
}
