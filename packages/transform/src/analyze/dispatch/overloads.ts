/**
 * A multi as TypeScript's overloads, of which the first that fits is taken. The runtime's rule ranks
 * each two variants on stand-ins for the arguments that both take.
 */
import {
  ancestryFrom,
  compare,
  dependsOnDepth,
  disguise,
  outlineOf,
  primitiveAncestry,
  PRIMITIVES,
  rank,
} from "../../../../runtime/src/internal.ts";
import type {
  Alternative,
  Ancestry,
  ArgumentSpec,
  Type,
} from "../../../../runtime/src/internal.ts";
import type { DeclaredTypes } from "./declared-types.ts";
import type { Variant } from "./multis.ts";
import { mayHold, SAMPLES } from "./order.ts";
import { choosers, dispatchType, isNamed } from "./parameters.ts";
import { standIn } from "./stand-ins.ts";

/** Of the calls that two variants share, so many are tried. */
const MOST_CALLS = 256;

export interface Overload {
  variant: Variant;
  /** Whether arguments can have its static types, and still run another variant. */
  guarded: boolean;
  /** Whether it takes any arguments of the right number. */
  catchesAll: boolean;
  /** The variants that take some of the same calls. */
  rivals: Set<Variant>;
}

/** An argument of which only the static type is known. */
interface Sample {
  ancestry: Ancestry;
  type: Type | undefined;
  /** A value of the same primitive type. */
  primitive?: { value: unknown };
}

const ANY_OBJECT: Sample = { ancestry: ancestryFrom(Object.prototype), type: undefined };

function samplesOf({ base, type }: Alternative, types: DeclaredTypes): Sample[] {
  if (typeof base !== "string") return [{ type, ancestry: types.ancestryOf(base as object) }];
  const primitives = PRIMITIVES.flatMap((name, at) =>
    [name, "Primitive", "schema"].includes(base)
      ? [{ type, ancestry: primitiveAncestry(name), primitive: { value: SAMPLES[at] } }]
      : [],
  );
  return ANY_OBJECT.ancestry.has(base) ? [...primitives, { ...ANY_OBJECT, type }] : primitives;
}

/** Whether literals keep any value from having both types. */
function areDisjoint(one: Type, other: Type | undefined): boolean {
  if (one.kind === "literal") return other?.kind === "literal" && one.value !== other.value;
  if (one.kind !== "shape" || other?.kind !== "shape") return false;
  return one.properties.some(
    ({ key, type, optional }) =>
      !optional && areDisjoint(type, other.properties.find((each) => each.key === key)?.type),
  );
}

const coerces = ({ parameter }: ArgumentSpec): boolean => !!parameter.traits?.includes("coerce");

function mayTake(spec: ArgumentSpec | undefined, { ancestry, type, primitive }: Sample): boolean {
  if (!spec?.ways || coerces(spec)) return true;
  return spec.ways.some(
    (each) =>
      ancestry.has(each.base) &&
      !areDisjoint(each.type, type) &&
      (!primitive || mayHold(each.type, primitive.value)),
  );
}

/** Whether a value can have the static type and still fail it. */
function asksMore(type: Type, seen = new Set<Type>()): boolean {
  if (seen.has(type)) return false;
  seen.add(type);
  if (type.kind === "pattern") return type.literal;
  const {
    members = [],
    parts = [],
    elements = [],
    properties = [],
  } = type as Partial<
    Record<"members" | "parts" | "elements", Type[]> & { properties: { type: Type }[] }
  >;
  const inner = [...members, ...parts, ...elements, ...properties.map((each) => each.type)];
  if (type.kind === "recursive") inner.push(type.target());
  return (
    type.kind === "subset" || type.kind === "schema" || inner.some((each) => asksMore(each, seen))
  );
}

interface Entry extends Overload {
  standIn: ReturnType<typeof standIn>;
  /** The entries that win some call that this one takes too. */
  losesTo: Set<Entry>;
}

function entryOf(variant: Variant, types: DeclaredTypes): Entry {
  const made = standIn(variant, types.convert);
  const { data, max } = outlineOf(made);
  const parameters = choosers(variant.signature);
  const guarded = data.params
    .slice(0, data.boundary)
    .some(
      ({ where, type, traits }) =>
        where?.length || traits?.includes("coerce") || (type && asksMore(type)),
    );
  const isOpen = parameters.every((each) => !isNamed(each) && !dispatchType(each));
  const catchesAll = !guarded && isOpen && (parameters.length > 0 || max === Infinity);
  return { variant, guarded, catchesAll, rivals: new Set(), standIn: made, losesTo: new Set() };
}

function* sharedCalls(pair: Entry[], types: DeclaredTypes): Generator<Sample[]> {
  const outlines = pair.map((each) => outlineOf(each.standIn));
  const least = Math.max(...outlines.map(({ min }) => min));
  const longest = Math.max(...outlines.map(({ data }) => data.params.length));
  const most = Math.min(...outlines.map(({ max }) => max), Math.max(least, longest));
  let calls: Sample[][] = [[]];
  for (let count = 0; count <= most && calls.length > 0; count++) {
    if (count >= least) yield* calls;
    const specs = outlines.map((each) => each.at(count));
    const samples = specs
      .flatMap((spec) => spec?.ways ?? [])
      .flatMap((each) => samplesOf(each, types));
    const shared =
      samples.length > 0
        ? samples.filter((each) => specs.every((spec) => mayTake(spec, each)))
        : [ANY_OBJECT];
    calls = calls.flatMap((call) => shared.map((each) => [...call, each])).slice(0, MOST_CALLS);
  }
}

function rankPair(first: Entry, second: Entry, types: DeclaredTypes): void {
  for (const call of sharedCalls([first, second], types)) {
    const args = call.map(({ ancestry }) => disguise(undefined, ancestry, true));
    const [best, other] = rank([first.standIn, second.standIn], args, first.variant.rule);
    if (!best || !other) continue;
    first.rivals.add(second.variant);
    second.rivals.add(first.variant);
    // Such a call is ambiguous, and runs neither.
    if (best.plain && !compare(best, other)) continue;
    const [winner, loser] = best.variant === first.standIn ? [first, second] : [second, first];
    loser.losesTo.add(winner);
    const isClass = ({ primitive }: Sample): boolean => !primitive;
    if (call.some(isClass) && dependsOnDepth([best, other])) winner.losesTo.add(loser);
  }
}

/** Each comes before those that it beats. Where no order is right for every call, the earlier is guarded. */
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
    entry.guarded ||= [...entry.losesTo].some((winner) => !sorted.includes(winner));
    sorted.push(entry);
  }
  // One that catches all would take every union too, so the others go first where they may.
  [...entries.filter((each) => !each.catchesAll), ...entries].forEach(place);
  return sorted;
}
