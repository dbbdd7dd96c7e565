/**
 * A multi as TypeScript's overloads, of which the first that fits is taken. The runtime's rule ranks
 * each two variants on stand-ins for the arguments that both take.
 */
import { fitsOf, outlineOf, rank, rivalsOf } from "../../../../runtime/src/internal.ts";
import type { ArgumentSpec, Type } from "../../../../runtime/src/internal.ts";
import type { DeclaredTypes } from "./declared-types.ts";
import type { Variant } from "./multis.ts";
import { choosers, dispatchType, isNamed } from "./parameters.ts";
import {
  ANY_OBJECT,
  argumentOf,
  covers,
  forSamples,
  isWidened,
  samplesFor,
  type Classes,
  type Sample,
} from "./samples.ts";
import { standIn, typesIn } from "./stand-ins.ts";

/** Of the calls that two variants share, so many are tried for each number of arguments. */
const MOST_CALLS = 256;
/** Each argument of a rest adds to the score, so a longer call may have another winner. */
const MOST_EXTRA_ARGUMENTS = 3;

export interface Overload {
  variant: Variant;
  /** Whether arguments can have its static types, and still fail it. */
  guarded: boolean;
  /** Whether it takes any arguments of the right number. */
  catchesAll: boolean;
  /** The variants that take some of the same calls. */
  rivals: Set<Variant>;
  /** The rivals that may win a call for which TypeScript takes this overload. */
  overtakers: Set<Variant>;
  /** The rivals whose types take all of its calls. */
  coveredBy: Set<Variant>;
}

interface Entry extends Overload {
  standIn: ReturnType<typeof standIn>;
  /** The same, for samples in place of values. */
  ranked: ReturnType<typeof standIn>;
  /**
   * TypeScript first looks for an overload of whose types the arguments are subtypes, and so passes
   * over one with an optional key that the argument lacks.
   */
  mayBeSkipped: boolean;
  /** Whether TypeScript takes it for any number, where it names only one. */
  isWidened: boolean;
  /** The entries that win some call that this one takes too. */
  losesTo: Set<Entry>;
}

/** Whether a value can have the static type and still fail it. */
const asksMore = (type: Type): boolean =>
  type.kind === "pattern"
    ? type.literal
    : isWidened(type) || type.kind === "subset" || type.kind === "schema";

const hasOptionalKey = (type: Type): boolean =>
  type.kind === "shape" && type.properties.some((each) => each.optional);

function entryOf(variant: Variant, types: DeclaredTypes): Entry {
  const made = standIn(variant, types.convert, types);
  const { data, max } = outlineOf(made);
  const parameters = choosers(variant.signature);
  const choosing = data.params.slice(0, data.boundary);
  const parts = choosing.flatMap(({ type }) => (type ? typesIn(type) : []));
  const guarded =
    parts.some(asksMore) ||
    choosing.some(({ where, traits }) => where?.length || traits?.includes("coerce"));
  const isOpen = parameters.every((each) => !isNamed(each) && !dispatchType(each));
  return {
    variant,
    guarded,
    catchesAll: !guarded && isOpen && (parameters.length > 0 || max === Infinity),
    rivals: new Set(),
    overtakers: new Set(),
    coveredBy: new Set(),
    standIn: made,
    ranked: forSamples(made, types),
    mayBeSkipped: parts.some(hasOptionalKey),
    isWidened: parts.some(isWidened),
    losesTo: new Set(),
  };
}

/** The same for samples that add the same to a variant's score. */
function weightOf(sample: Sample, spec: ArgumentSpec | undefined): unknown {
  if (!spec?.ways) return null;
  const byClass = fitsOf(spec.ways, sample.ancestry);
  const { fits, coercions } = spec.read?.(argumentOf(sample), byClass) ?? { fits: byClass };
  const [way, steps] = fits?.[0] ?? [];
  return [coercions, steps, way?.literals, way?.refinements, way?.detail];
}

function* sharedCalls(pair: Entry[], types: Classes): Generator<unknown[]> {
  const outlines = pair.map((each) => outlineOf(each.standIn));
  const least = Math.max(...outlines.map(({ min }) => min));
  const longest = Math.max(...outlines.map(({ data }) => data.params.length));
  const most = Math.min(...outlines.map(({ max }) => max), longest + MOST_EXTRA_ARGUMENTS);
  if (least > most) return;
  let calls: unknown[][] = [[]];
  for (let count = 0; calls.length > 0; count++) {
    if (count >= least) yield* calls;
    if (count === most) return;
    const specs = outlines.map((each) => each.at(count));
    const samples = specs.some((spec) => spec?.ways) ? samplesFor(specs, types) : [ANY_OBJECT];
    const keyOf = (sample: Sample): string =>
      JSON.stringify(pair.map(({ ranked }) => weightOf(sample, outlineOf(ranked).at(count))));
    const args = [...new Map(samples.map((each) => [keyOf(each), argumentOf(each)])).values()];
    calls = calls.flatMap((call) => args.map((each) => [...call, each])).slice(0, MOST_CALLS);
  }
}

function takesAllOf(wide: Entry, narrow: Entry, types: DeclaredTypes): boolean {
  const [outer, inner] = [outlineOf(wide.standIn), outlineOf(narrow.standIn)];
  const length = Math.min(inner.max, Math.max(outer.data.params.length, inner.data.params.length));
  return (
    outer.min <= inner.min &&
    outer.max >= inner.max &&
    Array.from({ length }).every((_, at) => covers(outer.at(at), inner.at(at), types))
  );
}

/** `(NaN)` shares no call with `(0)`, yet TypeScript would take it for one. So the exact one goes first. */
function rankWidened(first: Entry, second: Entry, types: DeclaredTypes): void {
  if (!first.isWidened && !second.isWidened) return;
  const asTypeScript = { ancestryOf: types.ancestryOf, isStatic: true };
  if (sharedCalls([first, second], asTypeScript).next().done) return;
  first.rivals.add(second.variant);
  second.rivals.add(first.variant);
  if (!second.isWidened) first.losesTo.add(second);
  if (!first.isWidened) second.losesTo.add(first);
}

function rankPair(first: Entry, second: Entry, types: DeclaredTypes): void {
  for (const args of sharedCalls([first, second], types)) {
    const [best, other] = rank([first.ranked, second.ranked], args, first.variant.rule);
    if (!best || !other) continue;
    first.rivals.add(second.variant);
    second.rivals.add(first.variant);
    // Such a call is ambiguous, and runs neither.
    if (rivalsOf([best, other], 0).length > 0) continue;
    const [winner, loser] = best.variant === first.ranked ? [first, second] : [second, first];
    loser.losesTo.add(winner);
  }
  if (!first.rivals.has(second.variant)) return rankWidened(first, second, types);
  if (takesAllOf(second, first, types)) first.coveredBy.add(second.variant);
  if (takesAllOf(first, second, types)) second.coveredBy.add(first.variant);
}

/** Each comes before those that it beats. Where no order is right for every call, the earlier has overtakers. */
export function orderOverloads(variants: Variant[], types: DeclaredTypes): Overload[] {
  const entries = variants.map((each) => entryOf(each, types));
  entries.forEach((first, at) =>
    entries.slice(at + 1).forEach((second) => rankPair(first, second, types)),
  );
  const sorted: Entry[] = [];
  const started = new Set<Entry>();
  function place(entry: Entry): void {
    if (started.has(entry)) return;
    started.add(entry);
    for (const winner of entry.losesTo) if (!winner.losesTo.has(entry)) place(winner);
    for (const winner of entry.losesTo)
      if (winner.mayBeSkipped || !sorted.includes(winner)) entry.overtakers.add(winner.variant);
    sorted.push(entry);
  }
  // One that catches all would take every union too, so the others go first where they may.
  [...entries.filter((each) => !each.catchesAll), ...entries].forEach(place);
  return sorted;
}
