/** Orders variants as dispatch would for arguments that several of them take. */
import type { FunqFunction, Parameter } from "@funq/parser";
import type { Modules } from "./meaning.ts";
import { measureParameter, sum, WILDCARD, type Base, type Measure } from "./measure.ts";
import { hasTrait, isOptional } from "./parameters.ts";
import type { Path } from "./paths.ts";

export interface Specificity {
  positions: Measure[];
  /** How many positional arguments it takes. */
  least: number;
  most: number;
  /** For a call with so many positional arguments. Lower goes first, compared from the left. */
  rank(count: number): number[];
  guarded: boolean;
  /** Whether it takes any arguments of the right number. */
  catchesAll: boolean;
}

const isWildcard = ({ lineages }: Measure): boolean => lineages.length === 0;

export function specificityOf(modules: Modules, variant: Path<FunqFunction>): Specificity {
  const head = variant.node.funq;
  const all = head.signature?.parameters ?? [];
  const choosing = all.slice(0, head.signature?.boundary ?? all.length);
  const measure = (each: Parameter): Measure => measureParameter(modules, each, variant);
  const isPositional = ({ kind }: Parameter): boolean => !kind.startsWith("named");
  const isOpenEnd = ({ kind }: Parameter): boolean => kind === "rest" || kind === "ellipsis";
  const named = choosing.filter(({ kind }) => kind === "named");
  const positions = choosing.filter(isPositional).map(measure);
  const names = named.map(measure);
  const takesMore = !head.signature || all.some(isOpenEnd);
  const further = (choosing.some(isOpenEnd) && positions.at(-1)) || WILDCARD;
  const isDefault = +hasTrait(head, "default");
  const guarded = [...positions, ...names].some((each) => each.guarded);

  function nearest(count: number): number[] {
    const taken = Array.from({ length: count }, (_, at) => positions[at] ?? further);
    const total = (pick: (each: Measure) => number): number => sum(taken.map(pick));
    return [
      total((each) => +isWildcard(each)),
      choosing.filter((each) => hasTrait(each, "coerce")).length,
      -total(({ lineages }) => lineages.length && Math.min(...lineages.map((each) => each.length))),
      -total(({ literals }) => literals),
      -sum([...taken, ...names].map((each) => each.refinements)) -
        named.filter((each) => !isOptional(each)).length,
      total(({ lineages }) => lineages.length),
      +(takesMore || all.some(isOptional)),
      -isDefault,
    ];
  }

  return {
    positions,
    least: all.filter((each) => isPositional(each) && !isOptional(each) && !isOpenEnd(each)).length,
    most: takesMore ? Infinity : all.filter(isPositional).length,
    rank: (count) => (head.options.dispatch === "ordered" ? [isDefault] : nearest(count)),
    guarded,
    catchesAll:
      !guarded &&
      named.length === 0 &&
      (positions.length > 0 || takesMore) &&
      positions.every(isWildcard),
  };
}

/** Whether some number of arguments suits both. */
const overlap = (a: Specificity, b: Specificity): boolean => a.least <= b.most && b.least <= a.most;

function precedes(a: Specificity, b: Specificity): boolean {
  if (!overlap(a, b)) return false;
  const count = Math.min(
    a.most,
    b.most,
    Math.max(a.least, b.least, a.positions.length, b.positions.length),
  );
  const [ours, theirs] = [a.rank(count), b.rank(count)];
  const at = ours.findIndex((value, index) => value !== theirs[index]);
  return at >= 0 && (ours[at] ?? 0) < (theirs[at] ?? 0);
}

/** Variants for different numbers of arguments have no order, so an ordinary sort will not do. */
export function mostSpecificFirst<V extends { specificity: Specificity }>(variants: V[]): V[] {
  const sorted: V[] = [];
  for (const variant of variants) {
    const at = sorted.findIndex((each) => precedes(variant.specificity, each.specificity));
    sorted.splice(at < 0 ? sorted.length : at, 0, variant);
  }
  return sorted;
}

/** Whether `wider` may take arguments that have the static types of `narrow`. */
export function mayTakeOver(wider: Specificity, narrow: Specificity): boolean {
  return (
    overlap(wider, narrow) &&
    narrow.positions.every((position, index) => {
      const lineages = wider.positions[index]?.lineages ?? [];
      const literals = [wider.positions[index]?.value, position.value];
      if (!literals.includes(undefined) && literals[0] !== literals[1]) return false;
      if (lineages.length === 0 || position.lineages.length === 0) return true;
      return lineages.some(([base]) => position.lineages.flat().includes(base as Base));
    })
  );
}
