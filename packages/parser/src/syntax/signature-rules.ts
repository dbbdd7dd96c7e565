/** Refuses a signature that makes no sense, at the parameter that is at fault. */
import { patternOf, type Parameter, type Signature, type Trait } from "../ast.ts";
import { keyName } from "../names.ts";
import { traitWord } from "./clauses.ts";
import { report, type Parser } from "./context.ts";
import { settleConversions } from "./conversions.ts";
import { namesBoundBy } from "./signature.ts";

export interface Surroundings {
  isConstructor?: boolean;
  isGenerator?: boolean;
  /** The name that the keyword binds to `this`. */
  invocantName?: string;
}

const CONTRADICTIONS = [
  ["ro", "rw"],
  ["alias", "copy", "locked"],
  ["coerce", "assumed"],
];

/** Of each group of words, at most one may be among the traits, and only once. */
export function checkExclusive(p: Parser, traits: Trait[], groups: (readonly string[])[]): void {
  for (const group of groups) {
    const [first, second] = traits.filter((trait) => group.includes(traitWord(trait) ?? ""));
    if (first && second) {
      report(p, "trait_conflict", second, traitWord(first) ?? "", traitWord(second) ?? "");
    }
  }
}

const isOptional = (each: Parameter): boolean => each.optional || each.defaultOperator !== null;
const isNamed = ({ kind }: Parameter): boolean => kind === "named" || kind === "namedRest";
const isRest = ({ kind }: Parameter): boolean => /^(rest|namedRest|ellipsis)$/.test(kind);

export function checkParameter(p: Parser, parameter: Parameter, around: Surroundings): void {
  const { kind, target, traits, modifiers } = parameter;
  if (isOptional(parameter)) {
    if (kind === "invocant") report(p, "invocant_optional", parameter);
    else if (isRest(parameter)) report(p, "parameter_rest_optional", parameter);
    else if (parameter.optional && parameter.defaultOperator) {
      report(p, "parameter_optional_with_default", parameter);
    }
  }
  if (kind === "block" && around.isGenerator) report(p, "block_in_generator", parameter);

  const isPlain = (kind === "positional" || kind === "named") && target?.type === "Identifier";
  if (modifiers[0] && !(around.isConstructor && isPlain)) {
    report(p, "parameter_property_misplaced", parameter, modifiers[0]);
  }

  settleConversions(p, traits, () => checkTraits(p, parameter));
}

function checkTraits(p: Parser, parameter: Parameter): void {
  const { traits } = parameter;
  checkExclusive(p, traits, CONTRADICTIONS);
  for (const trait of traits) {
    const word = traitWord(trait);
    if (word === "default") report(p, "trait_misplaced", trait, word, "a variant of a multi");
    if (word === "coerce" && !parameter.annotation) {
      report(p, "trait_misplaced", trait, word, "a parameter with a type to convert to");
    }
  }
}

function checkOrder(p: Parser, parameters: Parameter[]): void {
  const seen = new Set<Parameter["kind"]>();
  let sawOptional = false;
  let sawDefault = false;
  for (const each of parameters) {
    const { kind } = each;
    const sawNamed = seen.has("named") || seen.has("namedRest");
    const isPositional = kind === "positional" || kind === "block";
    if (isRest(each) && (seen.has(kind) || (kind === "ellipsis" && seen.has("rest")))) {
      report(p, "parameter_rest_duplicate", each);
    } else if (kind === "rest" ? sawNamed : isNamed(each) && seen.has("rest")) {
      report(p, "parameter_named_with_rest", each);
    } else if (seen.has("ellipsis")) report(p, "parameter_after_rest", each, "...");
    else if (seen.has("rest")) report(p, "parameter_after_rest", each, "...rest");
    else if (kind === "named" && seen.has("namedRest")) {
      report(p, "parameter_after_rest", each, "...:others");
    } else if (kind === "positional" && sawNamed) {
      report(p, "parameter_positional_after_named", each);
    } else if (kind === "block" && seen.has(kind)) report(p, "block_duplicate", each);
    else if (
      isPositional &&
      !isOptional(each) &&
      (sawOptional || (sawDefault && kind === "block"))
    ) {
      report(p, "parameter_required_after_optional", each);
    }
    seen.add(kind);
    sawOptional ||= isPositional && each.optional;
    sawDefault ||= isPositional && isOptional(each);
  }
}

function checkNames(p: Parser, { invocant, parameters }: Signature, around: Surroundings): void {
  // A method that was plain TypeScript may have a `self` of its own.
  const implicit = p.hasPlugin("typescript") ? undefined : around.invocantName;
  const self = invocant?.target?.type === "Identifier" ? invocant.target.name : implicit;
  const inner = new Set<string>();
  const outer = new Set<string>();
  for (const parameter of parameters) {
    // An error in a pattern points at the name; any other, at the whole parameter.
    const isSimple = !patternOf(parameter);
    for (const id of namesBoundBy(parameter)) {
      const at = isSimple ? parameter : id;
      if (id.name === self) report(p, "parameter_hides_invocant", at, id.name);
      if (inner.has(id.name)) report(p, "parameter_duplicate", at, id.name);
      inner.add(id.name);
    }
    for (const name of parameter.names.map(keyName)) {
      if (outer.has(name)) report(p, "parameter_duplicate", parameter, name);
      outer.add(name);
    }
  }
}

export function checkSignature(p: Parser, signature: Signature, around: Surroundings): void {
  const { invocant, parameters } = signature;
  for (const each of invocant ? [invocant, ...parameters] : parameters) {
    checkParameter(p, each, around);
  }
  checkOrder(p, parameters);
  checkNames(p, signature, around);
}
