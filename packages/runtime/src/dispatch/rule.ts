/** The rule that ranks variants. Every other way to choose one is a cache of its answers. */
import { ancestryOf, Disguise, undisguised, type Ancestry } from "./ancestry.ts";
import type { Candidate, Rule, Variant, Way } from "./model.ts";
import { has, isOmitted, outlineOf } from "./places.ts";

type Fit = [way: Way, distance: number];

/** The ways whose base an argument has: nearest first, and of those the loosest. */
export function fitsOf(ways: readonly Way[], ancestry: Ancestry): Fit[] {
  const primitive = ancestry.has("Primitive");
  return ways
    .flatMap((way): Fit[] => {
      const distance = ancestry.get(way.base === "schema" ? "object" : way.base);
      if (distance === undefined || (primitive && way.type.kind === "object")) return [];
      // A schema that accepts a primitive counts as that primitive.
      return [[way, primitive && way.base === "schema" ? 0 : distance]];
    })
    .sort(([a, x], [b, y]) => x - y || a.literals - b.literals || a.refinements - b.refinements);
}

function isSure([way]: Fit): boolean {
  return way.sure;
}

function match(
  variant: Variant,
  args: readonly unknown[],
  ancestries: readonly Ancestry[],
  rule: Rule,
): Candidate | undefined {
  const { data, min, max, chooses, at } = outlineOf(variant);
  if (args.length < min || args.length > max) return undefined;
  let [wildcards, coercions, distances, literals, refinements, detail, alternatives] = [
    0, 0, 0, 0, 0, 0, 0,
  ];
  let peeked = false;
  const checks: Candidate["checks"][number][] = [];
  const fits: (Fit | undefined)[] = [];

  for (const [index, argument] of args.entries()) {
    const place = at(index);
    if (!place) continue;
    const { parameter, type, ways } = place;
    if (!type || !ways) {
      wildcards++;
      continue;
    }
    const value = undisguised(argument);
    const concrete = !(argument instanceof Disguise && argument.abstract);
    peeked ||= parameter.defaultWhen === "||=" || !!place.coercions;
    if (concrete && isOmitted(parameter, value)) continue;
    coercions += (concrete && place.coercions?.(value)) || 0;

    let allowed = fitsOf(ways, ancestries[index] as Ancestry);
    const sure = allowed.some(isSure);
    const coerces = has(parameter, "coerce");
    const [nearest] = allowed;
    // Only the value can tell which member of a union it is, or whether it needs converting.
    const doubtful =
      nearest &&
      !allowed.some((each) => each[1] === nearest[1] && isSure(each)) &&
      (coerces || allowed.some(([way, far]) => far > nearest[1] && way.type !== nearest[0].type));
    if (doubtful && concrete) {
      peeked = true;
      allowed = allowed.filter(([way]) => !way.type.fault(value));
    } else if (!sure) {
      checks.push([
        index,
        type,
        coerces || variant.tested?.includes(data.params.indexOf(parameter)),
      ]);
    }

    const [way, distance = 0] = (fits[index] = allowed[0]) ?? [coerces ? ways[0] : undefined];
    if (!way) return undefined;
    if (!allowed[0]) coercions++;
    distances += distance;
    literals += way.literals;
    refinements += way.refinements;
    detail += way.detail;
    alternatives += new Set(ways.map((each) => each.type)).size - 1;
  }

  for (const [index, { where, optional, defaultWhen, kind }] of chooses.entries()) {
    const skipped = optional && !defaultWhen && !kind && args[index] === undefined;
    if (!skipped) refinements += (where?.length ?? 0) + +(kind === "rest" && !at(index));
  }
  const flexible =
    max > min || data.params.some((each) => each.optional || each.kind === "namedRest");
  const score =
    rule === "ordered"
      ? [+!!variant.fallback]
      : [
          wildcards,
          coercions,
          distances,
          -literals,
          -refinements,
          -detail,
          alternatives,
          +flexible,
          variant.steps ?? 0,
          +!variant.fallback,
        ];
  const plain = rule !== "ordered" && !(literals || refinements || coercions);
  return { variant, score, plain, checks, fits, peeked };
}

export function compare(first: Candidate, second: Candidate): number {
  const differences = first.score.map((value, step) => value - (second.score[step] as number));
  return differences.find(Boolean) ?? 0;
}

/** The variants that the classes of the arguments allow: best first, and equals as declared. */
export function rank(
  variants: readonly Variant[],
  args: readonly unknown[],
  rule: Rule,
): Candidate[] {
  const ancestries = args.map(ancestryOf);
  return variants.flatMap((each) => match(each, args, ancestries, rule) ?? []).sort(compare);
}

/** The candidates after the one at `index` that would make it ambiguous if they were viable too. */
export function rivalsOf(candidates: readonly Candidate[], index: number): Candidate[] {
  const best = candidates[index] as Candidate;
  return best.plain ? candidates.filter((each, at) => at > index && !compare(best, each)) : [];
}
