/** What a multi would do with each combination of classes, found with no instance and no call. */
import type { AnyFunction } from "../../errors.ts";
import { infoOf, type Info } from "../../info/info.ts";
import { nameOf, ownValue } from "../../messages/show.ts";
import type { Type } from "../../types/model.ts";
import {
  ancestryFrom,
  disguise,
  primitiveAncestry,
  type Disguise,
} from "../../hierarchy/ancestry.ts";
import { allWays } from "../rule/compound.ts";

import { typesOf, type DispatchType } from "./create.ts";
import { multiOf, refuse } from "./find.ts";
import type { Candidate, Multi } from "../model.ts";
import { choosers } from "../rule/outline.ts";
import { outlineOf } from "../rule/arguments.ts";
import { reportOf, type Finding } from "./report.ts";
import { fitsOf, rank, rivalsOf } from "../rule/rule.ts";

const MOST_COMBINATIONS = 100_000;
const USAGE = "analyse(f, typeLists)";

export interface Viable {
  readonly variant: Info;
  /** The sum of the arguments' distances. */
  readonly distance: number;
  /** Whether it also needs the right values: a literal, a shape, a subset or a `where`. */
  readonly conditional: boolean;
}

export interface Case {
  /** The name of each argument's class or primitive. */
  readonly types: readonly string[];
  /** Undefined for a hole, and for a tie with no conditional variant ahead of it. */
  readonly winner: Info | undefined;
  /** Best first, so the winner too. */
  readonly viable: readonly Viable[];
  /** Empty unless the case is ambiguous. */
  readonly tied: readonly Info[];
}

export interface Analysis {
  readonly cases: readonly Case[];
  readonly ambiguous: readonly Case[];
  readonly unmatched: readonly Case[];
  /** A report for people. */
  toString(): string;
}

type Subject = [name: string, standIn: Disguise];

/** One subject for each base type. */
function subjectsOf(types: readonly (Type | undefined)[]): Subject[] {
  const subjects = new Map<unknown, Subject>();
  for (const { base: written, type } of types.flatMap((each) => (each ? allWays(each) : []))) {
    const base = ["object", "shape", "schema"].includes(written as string)
      ? Object.prototype
      : written;
    if (subjects.has(base) || base === "any") continue;
    const isPrimitive = typeof base === "string";
    const ancestry = isPrimitive ? primitiveAncestry(base) : ancestryFrom(base as object);
    const name = isPrimitive ? base : nameOf(ownValue(base as object, "constructor")) || type.text;
    subjects.set(base, [name, disguise(undefined, ancestry, true)]);
  }
  return [...subjects.values()];
}

function countsOf(multi: Multi): number[] {
  const counts = multi.variants().flatMap((variant) => {
    const { min, max, data } = outlineOf(variant);
    const most = Math.max(min, Math.min(max, data.params.length));
    return Array.from({ length: most - min + 1 }, (_, more) => min + more);
  });
  return [...new Set(counts)].sort((a, b) => a - b);
}

function isConditional({ checks, variant }: Candidate): boolean {
  return checks.length > 0 || choosers(outlineOf(variant).data).some((each) => each.where?.length);
}

/** The nearest of the tied types for each argument, which settles the most; or else its own class. */
function settling(name: string, tied: Candidate[], subjects: Subject[]): string {
  const fits = subjects.map(([, { ancestry }], index) =>
    tied.map(({ variant }) => fitsOf(outlineOf(variant).at(index)?.ways ?? [], ancestry)[0]),
  );
  const nearest = fits.map(
    (each) => each.flatMap((fit) => (fit ? [fit] : [])).sort((a, b) => a[1] - b[1])[0],
  );
  const isNearer = nearest.some((fit, index) => fit?.[1] !== fits[index]?.[0]?.[1]);
  const types = subjects.map(([own], index) => (isNearer ? nearest[index]?.[0].type.text : own));
  return `${name}(${types.map((type) => (type ? "_: " + type : "_")).join(", ")})`;
}

function examine(multi: Multi, subjects: Subject[]): Finding {
  const types = subjects.map(([name]) => name);
  const standIns = subjects.map(([, standIn]) => standIn);
  const ranked = rank(multi.variants(), standIns, multi.rule);
  const at = ranked.findIndex((each) => !isConditional(each));
  const rivals = at < 0 ? [] : rivalsOf(ranked, at).filter((each) => !isConditional(each));
  const tied = rivals[0] ? [ranked[at] as Candidate, ...rivals] : [];
  const viable = ranked.map((each) => ({
    variant: each.variant,
    distance: each.distance,
    conditional: isConditional(each),
    tied: tied.includes(each),
  }));
  return { types, viable, fix: tied[0] && settling(multi.name, tied, subjects) };
}

function caseOf({ types, viable }: Finding): Case {
  const [best] = viable;
  return {
    types,
    winner: best && !best.tied ? infoOf(best.variant.source) : undefined,
    viable: viable.map(({ variant, distance, conditional }) => ({
      variant: infoOf(variant.source),
      distance,
      conditional,
    })),
    tied: viable.filter((each) => each.tied).map((each) => infoOf(each.variant.source)),
  };
}

/** Each grid has a list of subjects for each argument. */
function analyseGrids(multi: Multi, grids: Subject[][][], entry: AnyFunction): Analysis {
  if (multi.dispatcher) {
    refuse(
      `Cannot analyse ${multi.name}: its own dispatcher chooses, and needs real values`,
      entry,
    );
  }
  const total = grids.reduce((sum, grid) => sum + grid.reduce((n, each) => n * each.length, 1), 0);
  if (total > MOST_COMBINATIONS) {
    const sizes = [total, MOST_COMBINATIONS].map((count) => count.toLocaleString("en"));
    const reason = `${sizes[0]} combinations are more than the limit of ${sizes[1]}`;
    const fix = "Give fewer classes, in a list for each argument: analyse(f, [[A, B], [C]])";
    refuse(`Cannot analyse ${multi.name}: ${reason}. ${fix}`, entry);
  }
  const findings = grids
    .flatMap((grid) =>
      grid.reduce<Subject[][]>(
        (rows, column) => rows.flatMap((row) => column.map((subject) => [...row, subject])),
        [[]],
      ),
    )
    .map((subjects) => examine(multi, subjects));
  const cases = findings.map(caseOf);
  const variants = multi.variants();
  return {
    cases,
    ambiguous: cases.filter((each) => each.tied.length > 0),
    unmatched: cases.filter((each) => each.viable.length === 0),
    toString: () => reportOf(multi.name, variants, findings),
  };
}

/** Over the classes that the variants name, and `others`. */
export function analyseKnown(multi: Multi, others: Type[], entry: AnyFunction): Analysis {
  const named = multi.variants().flatMap((variant) => {
    const { data, at } = outlineOf(variant);
    return data.params.map((_, index) => at(index)?.type);
  });
  const found = subjectsOf([...named, ...others]);
  const known = found[0] ? found : [["unknown", disguise(undefined, new Map(), true)] as Subject];
  const grids = countsOf(multi).map((count) => Array.from({ length: count }, () => known));
  return analyseGrids(multi, grids, entry);
}

/**
 * `typeLists` has a list of classes for each argument. Where no variant takes that many arguments,
 * each list is read as the classes of one call.
 */
export function analyse(
  f: AnyFunction,
  typeLists?: readonly (readonly DispatchType[])[],
): Analysis {
  const multi = multiOf(f, USAGE, analyse);
  if (typeLists === undefined) return analyseKnown(multi, [], analyse);
  if (!Array.isArray(typeLists)) typesOf(typeLists, USAGE, analyse);
  const lists = typeLists.map((list) => typesOf(list, USAGE, analyse));
  const subjects = (types: (Type | undefined)[]): Subject[] => [
    ...subjectsOf(types),
    ...(types.includes(undefined) ? [["*", disguise(undefined, new Map(), true)] as Subject] : []),
  ];
  const takes = (count: number): boolean =>
    multi.variants().some((each) => count >= outlineOf(each).min && count <= outlineOf(each).max);
  const areCalls = !takes(lists.length) && lists.every((list) => takes(list.length));
  const grids = areCalls
    ? lists.map((list) => list.map((type) => subjects([type])))
    : [lists.map(subjects)];
  return analyseGrids(multi, grids, analyse);
}
