/** The variants that others beat for every call. */
import { literal, outlineOf, rank, rivalsOf } from "../../../../runtime/src/internal.ts";
import type { ArgumentSpec, Rule, Variant } from "../../../../runtime/src/internal.ts";
import {
  argumentOf,
  forSamples,
  isSureToTake,
  samplesFor,
  withDistantSubclasses,
} from "./samples.ts";
import type { Classes, Sample } from "./samples.ts";

/** With more kinds of call, a variant is taken to run. */
const MOST_CALLS = 512;
/** For a variant that takes any number: how many more arguments to try than any variant names. */
const MOST_EXTRA_ARGUMENTS = 2;

/** Between them, these stand for every value that the parameter takes. */
function everySampleOf(spec: ArgumentSpec | undefined, classes: Classes): Sample[] {
  const samples = samplesFor([spec], classes).flatMap((sample) =>
    sample.primitive?.value === true
      ? [true, false]
          .filter((value) =>
            sample.types.every((type) => type.kind !== "literal" || type.value === value),
          )
          .map((value) => ({ ...sample, primitive: { value }, types: [literal(value)] }))
      : [sample],
  );
  return spec?.ways ? withDistantSubclasses(samples) : samples;
}

/** Undefined if there are too many. */
function everyCallOf(variant: Variant, all: Variant[], classes: Classes): Sample[][] | undefined {
  const { min, max, at } = outlineOf(variant);
  const longest = Math.max(...all.map((each) => outlineOf(each).data.params.length));
  const found: Sample[][] = [];
  let calls: Sample[][] = [[]];
  for (let count = 0; count <= Math.min(max, longest + MOST_EXTRA_ARGUMENTS); count++) {
    if (calls.length > MOST_CALLS) return undefined;
    if (count >= min) found.push(...calls);
    const samples = count < max ? everySampleOf(at(count), classes) : [];
    calls = calls.flatMap((call) => samples.map((each) => [...call, each]));
  }
  return found;
}

/**
 * For each variant that cannot run, those that take its calls. `all` are as they are declared, and
 * `sure` are those of them that ask nothing but their types.
 */
export function unreachableOf(
  all: Variant[],
  sure: Variant[],
  rule: Rule,
  classes: Classes,
): Map<Variant, Variant[]> {
  const ranked = new Map(all.map((each) => [each, forSamples(each, classes)]));

  function winnerOver(variant: Variant, call: Sample[]): Variant | undefined {
    const takes = (each: Variant): boolean =>
      call.every((sample, at) => isSureToTake(outlineOf(each).at(at), sample, classes));
    const rivals = all.filter((each) => each === variant || (sure.includes(each) && takes(each)));
    if (rivals.length < 2) return undefined;
    const candidates = rank(
      rivals.map((each) => ranked.get(each) as Variant),
      call.map(argumentOf),
      rule,
    );
    const own = candidates.find((each) => each.variant === ranked.get(variant));
    // A tie has a warning of its own.
    const loses = own && own !== candidates[0] && !rivalsOf(candidates, 0).includes(own);
    return loses ? rivals.find((each) => ranked.get(each) === candidates[0]?.variant) : undefined;
  }

  const found = new Map<Variant, Variant[]>();
  for (const variant of all) {
    const winners = new Set<Variant | undefined>();
    for (const call of everyCallOf(variant, all, classes) ?? []) {
      if (winners.add(winnerOver(variant, call)).has(undefined)) break;
    }
    if (winners.size > 0 && !winners.has(undefined))
      found.set(
        variant,
        all.filter((each) => winners.has(each)),
      );
  }
  return found;
}
