/** The rule that ranks variants. Every other way to choose one is a cache of its answers. */
import { ancestryOf, type Ancestry } from "../../hierarchy/ancestry.ts";
import type { Candidate, Fit, Rule, Variant, Alternative } from "../model.ts";
import { outlineOf } from "./arguments.ts";

/** The alternatives whose base an argument has: nearest first, and of those the loosest. */
export function fitsOf(ways: readonly Alternative[], ancestry: Ancestry): Fit[] {
  return ways
    .filter((alternative) => ancestry.has(alternative.base))
    .map((alternative): Fit => [alternative, ancestry.get(alternative.base) as number])
    .sort(([a, x], [b, y]) => x - y || a.literals - b.literals || a.refinements - b.refinements);
}

function match(
  variant: Variant,
  args: readonly unknown[],
  ancestries: readonly Ancestry[],
  rule: Rule,
): Candidate | [] {
  const { min, max, flexible, at, conditions } = outlineOf(variant);
  if (args.length < min || args.length > max) return [];
  let wildcards = 0;
  let coercions = 0;
  let distance = 0;
  let literals = 0;
  let refinements = conditions(args);
  let detail = 0;
  let alternatives = 0;
  let peeked = false;
  let measured = "";
  const checks: Candidate["checks"][number][] = [];

  for (const [index, argument] of args.entries()) {
    const spec = at(index);
    if (!spec?.ways) {
      if (spec) wildcards++;
      continue;
    }
    const byClass = fitsOf(spec.ways, ancestries[index] as Ancestry);
    const reading = spec.read?.(argument, byClass) ?? { fits: byClass };
    const { fits } = reading;
    peeked ||= !!reading.peeked;
    if (!fits) continue;
    if (!fits[0]) return [];
    if (!fits.some(([alternative]) => alternative.sure)) checks.push([index, spec]);
    if (fits === byClass) measured += index + " ";
    const [alternative, steps] = fits[0];
    coercions += reading.coercions ?? 0;
    distance += steps;
    literals += alternative.literals;
    refinements += alternative.refinements;
    detail += alternative.detail;
    alternatives += new Set(spec.ways.map((each) => each.type)).size - 1;
  }

  const ordered = rule === "ordered";
  const score = ordered
    ? [+!!variant.fallback]
    : [
        wildcards,
        coercions,
        distance,
        -literals,
        -refinements,
        -detail,
        alternatives,
        +!!flexible,
        variant.steps ?? 0,
        +!variant.fallback,
      ];
  const plain = !(ordered || literals || refinements || coercions);
  return { variant, score, distance, plain, checks, peeked, measured: ordered ? "" : measured };
}

export function compare(first: Candidate, second: Candidate): number {
  return (
    first.score.map((value, step) => value - (second.score[step] as number)).find(Boolean) ?? 0
  );
}

/** The variants that the classes of the arguments allow: best first, and equals as declared. */
export function rank(
  variants: readonly Variant[],
  args: readonly unknown[],
  rule: Rule,
): Candidate[] {
  const ancestries = args.map(ancestryOf);
  const ranked = variants.flatMap((each) => match(each, args, ancestries, rule)).sort(compare);
  return variants.find((each) => each.order)?.order?.(ranked, args) ?? ranked;
}

/** The candidates after the one at `index` that would make it ambiguous if they were viable too. */
export function rivalsOf(candidates: readonly Candidate[], index: number): Candidate[] {
  const best = candidates[index] as Candidate;
  return best.plain
    ? candidates.filter(
        (each, at) => at > index && !compare(best, each) && !best.beats?.includes(each),
      )
    : [];
}

/**
 * Whether subclasses of the arguments could change a ranking. Between `(A, *)` and `(*, B)` they
 * can, since each variant measures the distance of another argument.
 */
export function dependsOnDepth(ranked: readonly Candidate[]): boolean {
  return ranked.some((each, at) => {
    const next = ranked[at + 1];
    // Wildcards and conversions count before distance does.
    return (
      next &&
      next.score[0] === each.score[0] &&
      next.score[1] === each.score[1] &&
      next.measured !== each.measured
    );
  });
}
