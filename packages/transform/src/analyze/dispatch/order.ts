/**
 * Where no class has a say, the rule may rank the variants in the same order for every call, and the
 * stub can simply test them in turn. The order comes from the runtime's own rule, asked here.
 */
import {
  allWays,
  ancestryOf,
  byNarrowness,
  compare,
  dependsOnDepth,
  disguise,
  fitsOf,
  rank,
  rivalsOf,
  type Alternative,
  type Candidate,
  type Type,
} from "../../../../runtime/src/internal.ts";
import { hasTrait } from "../types/heads.ts";
import { isPositional } from "../types/signature.ts";
import type { TypeSummaries } from "../types/summary.ts";
import type { Variant } from "./multis.ts";
import { choosers, dispatchType, isNamed, parameterFor } from "./parameters.ts";
import { runtimeTypes, standIn } from "./stand-ins.ts";

/** One of each base that such a type can have. Arrays and functions stand for all objects. */
export const SAMPLES: readonly unknown[] = [
  0,
  "",
  true,
  0n,
  Symbol.iterator,
  null,
  undefined,
  [],
  Object,
];

/** Each two that may tie are compared, so there must not be many. */
const MOST_PLAIN_VARIANTS = 64;

export interface Order<V> {
  variants: V[];
  /** The positions where some variant would take the result of `superclass` for an argument. */
  unguarded: number[];
}

function takesAnyClass({ base }: Alternative): boolean {
  return base === "object" || base === "shape";
}

/** False if a type that takes any class is sure to fail every value like `sample`. */
export function mayHold(type: Type, sample: unknown): boolean {
  if (type.kind === "intersection") return type.members.every((each) => mayHold(each, sample));
  if (type.kind !== "shape") return true;
  const required = type.properties.filter((each) => !each.optional);
  if (required.length === 0) return !type.fault(sample) || Object(sample) === sample;
  return sample != null && required.every(({ key }) => key in Object(sample));
}

/** The samples that a type may take; undefined unless it counts the same for all of them. */
function samplesOf(type: Type, optional: boolean): unknown[] | undefined {
  const options = allWays(type);
  // An omitted argument counts for nothing.
  const counts = new Set(optional ? [[0, 0, 0, 0].join()] : []);
  const samples = SAMPLES.filter((sample) => {
    const fits = fitsOf(options, ancestryOf(sample)).filter(
      ([alternative]) =>
        alternative.base !== "shape" ||
        Object(sample) === sample ||
        mayHold(alternative.type, sample),
    );
    for (const [alternative, distance] of fits) {
      counts.add(
        [distance, alternative.literals, alternative.refinements, alternative.detail].join(),
      );
    }
    return fits.length > 0;
  });
  const isMixed = options.some(takesAnyClass) && !options.every(takesAnyClass);
  const uniform = counts.size === 1 && !isMixed && !(optional && options.length > 1);
  return uniform && samples.length > 0 ? samples : undefined;
}

function isSimple({ signature, indirect }: Variant, summaries: TypeSummaries): boolean {
  return (
    !indirect &&
    choosers(signature).every((parameter) => {
      const { node } = parameter;
      const type = dispatchType(parameter);
      if (isNamed(parameter) || hasTrait(node, "coerce")) return false;
      if (node.optional && node.constraints.length > 0) return false;
      return (
        !type ||
        (isPositional(parameter) && node.defaultOperator !== "||=" && summaries.isExact(type))
      );
    })
  );
}

interface Entry<V = Variant> {
  variant: V;
  candidate: Candidate;
  /** For each argument. */
  types: (Type | undefined)[];
  samples: (readonly unknown[])[];
}

function entryOf<V extends Variant>(
  variant: V,
  count: number,
  convert: ReturnType<typeof runtimeTypes>,
): Entry<V> | undefined {
  const { signature, rule } = variant;
  const made = standIn(variant, convert);
  const { params } = made.source();
  const parameters = Array.from(
    { length: count },
    (_, at) => params[parameterFor(signature, at)?.index ?? -1],
  );
  const samples: (readonly unknown[])[] = [];
  for (const parameter of parameters) {
    const found = parameter?.type ? samplesOf(parameter.type, !!parameter.optional) : SAMPLES;
    if (!found) return undefined;
    samples.push(parameter?.optional ? [...found, undefined, null] : found);
  }
  const [candidate] = rank(
    [made],
    samples.map(([first]) => first),
    rule,
  );
  return candidate && { variant, candidate, types: parameters.map((each) => each?.type), samples };
}

function mayBeAmbiguous(entries: Entry[]): boolean {
  const plain = entries.filter((each) => each.candidate.plain);
  if (plain.length > MOST_PLAIN_VARIANTS) return true;
  const candidates = plain.map((each) => each.candidate);
  const overlap = (first: Entry, second: Entry): boolean =>
    first.samples.every((samples, at) =>
      samples.some((each) => second.samples[at]?.includes(each)),
    );
  return plain.some((entry, at) => {
    const rivals = rivalsOf(candidates, at);
    return plain.some((other) => rivals.includes(other.candidate) && overlap(entry, other));
  });
}

/** The order in which to test variants on `count` arguments, if there is one for all calls. */
export function fixedOrder<V extends Variant>(
  variants: V[],
  count: number,
  summaries: TypeSummaries,
): Order<V> | undefined {
  if (!variants.every((each) => isSimple(each, summaries))) return undefined;
  const convert = runtimeTypes(summaries);
  const entries: Entry<V>[] = [];
  for (const variant of variants) {
    const entry = entryOf(variant, count, convert);
    if (!entry) return undefined;
    entries.push(entry);
  }
  entries.sort((a, b) => compare(a.candidate, b.candidate));

  const candidates = entries.map((each) => each.candidate);
  // How far a variant moves up depends on which others a call leaves in the running.
  if (byNarrowness(candidates, { length: count }).some((each, at) => each !== candidates[at]))
    return undefined;
  const measuresObjects = entries.some(({ types, samples }) =>
    samples.some((each, at) => types[at] && each.some((sample) => Object(sample) === sample)),
  );
  if ((measuresObjects && dependsOnDepth(candidates)) || mayBeAmbiguous(entries)) return undefined;

  const disguised = disguise(0, new Map());
  const takesDisguise = (type: Type | undefined): boolean =>
    !type ||
    allWays(type).some(
      (alternative) => takesAnyClass(alternative) && mayHold(alternative.type, disguised),
    );
  return {
    variants: entries.map((each) => each.variant),
    unguarded: Array.from({ length: count }, (_, at) => at).filter((at) =>
      entries.some(({ types }) => takesDisguise(types[at])),
    ),
  };
}
