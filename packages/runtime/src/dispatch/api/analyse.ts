/** What a multi would do with each combination of classes, found with no instance and no call. */
import type { AnyFunction } from "../../errors.ts";
import { infoOf, type Info } from "../../info/info.ts";
import { isObject, kindOf, nameOf, ownValue } from "../../messages/show.ts";
import { instance } from "../../types/basic.ts";
import type { Class, Type } from "../../types/model.ts";
import { ancestryFrom, disguise, primitiveAncestry } from "../../hierarchy/ancestry.ts";
import { allWays } from "../rule/compound.ts";

import { typesOf, type DispatchType } from "./create.ts";
import { multiOf, refuse } from "./find.ts";
import { examine, type Subject } from "./examine.ts";
import type { Multi } from "../model.ts";
import { outlineOf } from "../rule/arguments.ts";
import { reportOf, type Finding } from "./report.ts";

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

export interface AnalysisOptions {
  /** Also tries the ancestors of each class, short of `Object`. */
  readonly ancestors?: boolean;
}

/** The types, and after them the classes above theirs. */
function withAncestors(
  types: (Type | undefined)[],
  { ancestors }: AnalysisOptions,
): (Type | undefined)[] {
  const bases = (ancestors ? types : []).flatMap((each) => (each ? allWays(each) : []));
  const above = bases.flatMap(({ base }) => (isObject(base) ? classesAbove(base) : []));
  return [...types, ...above.map((Class) => instance(nameOf(Class), Class))];
}

function classesAbove(prototype: object): Class[] {
  return [...ancestryFrom(prototype).keys()].flatMap((each) => {
    const Class = isObject(each) && each !== Object.prototype && ownValue(each, "constructor");
    // A `mix` has no instances of its own.
    return /^[^(]+$/.test(nameOf(Class)) ? [Class as Class] : [];
  });
}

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
export function analyseKnown(
  multi: Multi,
  others: Type[],
  entry: AnyFunction,
  options: AnalysisOptions = {},
): Analysis {
  const named = multi.variants().flatMap((variant) => {
    const { data, at } = outlineOf(variant);
    return data.params.map((_, index) => at(index)?.type);
  });
  const found = subjectsOf(withAncestors([...named, ...others], options));
  const known = found[0] ? found : [["unknown", disguise(undefined, new Map(), true)] as Subject];
  const grids = countsOf(multi).map((count) => Array.from({ length: count }, () => known));
  return analyseGrids(multi, grids, entry);
}

/**
 * `typeLists` has a list of classes for each argument. Where no variant takes that many arguments,
 * each list is read as the classes of one call.
 */
export function analyse(f: AnyFunction, options?: AnalysisOptions): Analysis;
export function analyse(
  f: AnyFunction,
  typeLists?: readonly (readonly DispatchType[])[],
  options?: AnalysisOptions,
): Analysis;
export function analyse(
  f: AnyFunction,
  listsOrOptions?: readonly (readonly DispatchType[])[] | AnalysisOptions,
  options: AnalysisOptions = {},
): Analysis {
  const multi = multiOf(f, USAGE, analyse);
  const hasOnlyOptions = isObject(listsOrOptions) && kindOf(listsOrOptions) === "object";
  if (listsOrOptions === undefined || hasOnlyOptions)
    return analyseKnown(
      multi,
      [],
      analyse,
      (listsOrOptions as AnalysisOptions | undefined) ?? options,
    );
  const typeLists = listsOrOptions as readonly unknown[];
  if (!Array.isArray(typeLists)) typesOf(typeLists, USAGE, analyse);
  const lists = typeLists.map((list) => typesOf(list, USAGE, analyse));
  const subjects = (types: (Type | undefined)[]): Subject[] => [
    ...subjectsOf(withAncestors(types, options)),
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
