/** The classes for which two variants fit equally well. */
import {
  disguise,
  examine,
  fitsOf,
  outlineOf,
  primitiveAncestry,
} from "../../../../runtime/src/internal.ts";
import type { Ancestry, Rule, Subject, Variant } from "../../../../runtime/src/internal.ts";
import type { Classes } from "./samples.ts";

/** Of the calls that two variants share, so many are tried. */
const MOST_CALLS = 256;

export interface Tie {
  variants: Variant[];
  /** The name of each argument's class; empty where any will do. */
  types: string[];
  /** The signature that would settle it. */
  fix: string;
}

export interface Contest {
  name: string;
  rule: Rule;
  all: Variant[];
  /** Those that ask nothing but classes and primitive types. Only they can tie. */
  plain: Variant[];
  /** Classes that no variant need name, by their prototypes. */
  others: Map<object, string>;
  classes: Classes;
}

const subjectOf = (name: string, ancestry: Ancestry): Subject => [
  name,
  disguise(undefined, ancestry, true),
];

/** What a variant makes of the arguments at one position: the distance of each that it takes. */
type Distances = Map<Subject, number>;

function subjectsAt(position: number, { plain, others, classes }: Contest): Subject[] {
  const names = new Map<unknown, string>();
  for (const { base, type } of plain.flatMap((each) => outlineOf(each).at(position)?.ways ?? [])) {
    if (base === "Primitive") names.set("symbol", "symbol");
    else names.set(base === "object" ? Object.prototype : base, type.text);
  }
  const named = [...new Map([...others, ...names])].map(([base, name]) =>
    subjectOf(
      name,
      typeof base === "string" ? primitiveAncestry(base) : classes.ancestryOf(base as object),
    ),
  );
  // Parents come first, since a tie for them is the one to tell of.
  return [
    subjectOf("", new Map()),
    ...named.sort((a, b) => a[1].ancestry.size - b[1].ancestry.size),
  ];
}

function distancesOf(variant: Variant, position: number, subjects: Subject[]): Distances {
  const { ways } = outlineOf(variant).at(position) ?? {};
  return new Map(
    subjects.flatMap((each): [Subject, number][] => {
      const distance = ways ? fitsOf(ways, each[1].ancestry)[0]?.[1] : 0;
      return distance === undefined ? [] : [[each, distance]];
    }),
  );
}

/** The calls that both take at the same total distance. */
function evenCalls(first: Distances[], second: Distances[]): Subject[][] {
  let calls: { subjects: Subject[]; lead: number }[] = [{ subjects: [], lead: 0 }];
  for (const [position, own] of first.entries()) {
    const other = second[position] as Distances;
    const common = [...own].filter(([subject]) => other.has(subject));
    // Where both take any value, one says it all.
    const tried = common[0]?.[0][0] === "" ? common.slice(0, 1) : common;
    calls = calls.slice(0, MOST_CALLS).flatMap(({ subjects, lead }) =>
      tried.map(([subject, distance]) => ({
        subjects: [...subjects, subject],
        lead: lead + distance - (other.get(subject) as number),
      })),
    );
  }
  return calls
    .filter(({ lead }) => lead === 0)
    .slice(0, MOST_CALLS)
    .map(({ subjects }) => subjects);
}

function tiesFor(count: number, contest: Contest, reported: Map<Variant, Set<Variant>>): Tie[] {
  const { name, rule, all } = contest;
  const columns = Array.from({ length: count }, (_, position) => subjectsAt(position, contest));
  const entries = contest.plain
    .filter((each) => outlineOf(each).min <= count && count <= outlineOf(each).max)
    .map((variant) => ({
      variant,
      wildcards: columns.filter((_, position) => !outlineOf(variant).at(position)?.ways).length,
      distances: columns.map((subjects, position) => distancesOf(variant, position, subjects)),
    }));
  const multi = { name, rule, variants: () => all };
  const seen = new Set<string>();
  const ties: Tie[] = [];
  for (const [at, first] of entries.entries()) {
    for (const second of entries
      .slice(at + 1)
      .filter((each) => each.wildcards === first.wildcards)) {
      for (const call of evenCalls(first.distances, second.distances)) {
        if (reported.get(first.variant)?.has(second.variant)) break;
        const key = call.map((each, position) => columns[position]?.indexOf(each)).join();
        if (seen.has(key)) continue;
        seen.add(key);
        const { viable, types, fix } = examine(multi, call);
        // `true` and `false` may between them take every call.
        const mayBeTaken = viable[0]?.conditional && types.includes("boolean");
        const variants = viable.filter((each) => each.tied).map((each) => each.variant);
        const isNew = variants.some((a) =>
          variants.some((b) => a !== b && !reported.get(a)?.has(b)),
        );
        if (!fix || mayBeTaken || !isNew) continue;
        for (const each of variants)
          reported.set(each, new Set([...(reported.get(each) ?? []), ...variants]));
        ties.push({ variants, types, fix });
      }
    }
  }
  return ties;
}

/** Each two variants are in one tie at most. */
export function tiesOf(contest: Contest): Tie[] {
  const counts = contest.plain.flatMap((variant) => {
    const { min, max, data } = outlineOf(variant);
    const most = Math.min(max, data.params.length);
    return Array.from({ length: most - min + 1 }, (_, more) => min + more);
  });
  const reported = new Map<Variant, Set<Variant>>();
  return [...new Set(counts)].flatMap((count) => tiesFor(count, contest, reported));
}
