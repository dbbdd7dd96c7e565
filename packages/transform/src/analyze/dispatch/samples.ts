/** Stand-ins for the arguments that two parameters both take, of which only types are known. */
import {
  allWays,
  ancestryFrom,
  primitiveAncestry,
  PRIMITIVES,
} from "../../../../runtime/src/internal.ts";
import type { Alternative, Ancestry, ArgumentSpec } from "../../../../runtime/src/internal.ts";
import type { Type } from "../../../../runtime/src/internal.ts";
import type { DeclaredTypes } from "./declared-types.ts";
import { mayHold, SAMPLES } from "./order.ts";

/** Types are compared down to this level, since an alias may lead back to itself. */
const DEEPEST = 4;
/** The steps to a subclass that is far enough to outweigh any other argument's distance. */
const FAR = 64;

type Classes = Pick<DeclaredTypes, "ancestryOf">;

export interface Sample {
  ancestry: Ancestry;
  /** It passes these, and what follows from them, but nothing else. */
  types: Type[];
  /** A value of the same primitive type. */
  primitive?: { value: unknown };
}

export const ANY_OBJECT: Sample = { ancestry: ancestryFrom(Object.prototype), types: [] };

const BUILT_IN: Sample[] = [
  ...PRIMITIVES.map((name, at) => ({
    ancestry: primitiveAncestry(name),
    types: [],
    primitive: { value: SAMPLES[at] },
  })),
  ANY_OBJECT,
];

/** One sample for each class and primitive type that the alternatives can tell apart. */
function kindsOf(ways: readonly Alternative[], classes: Classes): Sample[] {
  const bases = [...new Set(ways.map(({ base }) => base))].filter(
    (each) => typeof each !== "string",
  );
  return [
    ...BUILT_IN,
    ...bases.map((base) => ({ ancestry: classes.ancestryOf(base as object), types: [] })),
  ];
}

function mayPass({ ancestry, primitive }: Sample, { base, type }: Alternative): boolean {
  return base === "any" || (ancestry.has(base) && (!primitive || mayHold(type, primitive.value)));
}

/** The types of a list's first elements and of the others, and its least and greatest length. */
function listOf(type: Type): { first: Type[]; rest?: Type; min: number; max: number } | undefined {
  if (type.kind === "collection" && type.class === Array)
    return { first: [], rest: type.parts[0], min: 0, max: Infinity };
  if (type.kind !== "tuple" || type.last.length > 0) return undefined;
  const { elements, rest, required } = type;
  return { first: elements, rest, min: required, max: rest ? Infinity : elements.length };
}

/** Whether no value has both types. It may be wrong only by saying no. */
function areDisjoint(one: Type, other: Type, classes: Classes, depth = 0): boolean {
  const inner = (a: Type | undefined, b: Type | undefined): boolean =>
    !!a && !!b && depth < DEEPEST && areDisjoint(a, b, classes, depth + 1);
  for (const [a, b] of [
    [one, other],
    [other, one],
  ] as [Type, Type][]) {
    if (a.kind === "union") return a.members.every((each) => areDisjoint(each, b, classes, depth));
    if (a.kind === "intersection") return a.members.some((each) => inner(each, b));
    if (a.kind === "subset") return inner(a.base(), b);
    if (a.kind === "recursive") return inner(a.target(), b);
  }
  if (one.kind === "literal" && other.kind === "literal") return one.value !== other.value;
  if (one.kind === "shape" && other.kind === "shape") {
    return one.properties.some(({ key, type, optional }) => {
      const same = other.properties.find((each) => each.key === key);
      return !optional && !same?.optional && inner(type, same?.type);
    });
  }
  const [a, b] = [listOf(one), listOf(other)];
  if (a && b) {
    const length = Math.max(a.min, b.min);
    const clashes = (at: number): boolean => inner(a.first[at] ?? a.rest, b.first[at] ?? b.rest);
    return length > Math.min(a.max, b.max) || Array.from({ length }).some((_, at) => clashes(at));
  }
  const both = [allWays(one), allWays(other)];
  return !kindsOf(both.flat(), classes).some((kind) =>
    both.every((ways) => ways.some((each) => mayPass(kind, each))),
  );
}

/** Whether each value of one type has the other. It may be wrong only by saying no. */
function implies(one: Type, other: Type, classes: Classes, depth = 0): boolean {
  const inner = (a: Type | undefined, b: Type | undefined): boolean =>
    !!a && !!b && depth < DEEPEST && implies(a, b, classes, depth + 1);
  if (one === other || other.kind === "any") return true;
  if (one.kind === "union") return one.members.every((each) => inner(each, other));
  if (other.kind === "union") return other.members.some((each) => inner(one, each));
  if (one.kind === "intersection") return one.members.some((each) => inner(each, other));
  if (one.kind === "subset") return inner(one.base(), other);
  if (one.kind === "literal" && other.kind === "literal") return one.value === other.value;
  if (other.kind === "shape") {
    const own = one.kind === "shape" ? one.properties : [];
    const hasKeys = other.properties.every(({ key, type, optional }) => {
      const same = own.find((each) => each.key === key);
      if (key === "length" && listOf(one))
        return type.kind === "primitive" && type.name === "number";
      return same ? (optional || !same.optional) && inner(same.type, type) : optional;
    });
    return hasKeys && other.indexes.length === 0 && (one.kind === "shape" || !!listOf(one));
  }
  const [a, b] = [listOf(one), listOf(other)];
  if (a && b) {
    const length = Math.min(a.max, Math.max(a.first.length, b.first.length) + 1);
    const fits = (at: number): boolean => inner(a.first[at] ?? a.rest, b.first[at] ?? b.rest);
    return a.min >= b.min && a.max <= b.max && Array.from({ length }).every((_, at) => fits(at));
  }
  const ways = allWays(one);
  const kinds = kindsOf(ways, classes).filter((kind) => ways.some((each) => mayPass(kind, each)));
  return kinds.every(({ ancestry }) =>
    allWays(other).some(({ sure, base }) => sure && ancestry.has(base)),
  );
}

export function passes(sample: Sample, way: Alternative, classes: Classes): boolean {
  const { ancestry, primitive, types } = sample;
  if (!ancestry.has(way.base)) return false;
  if (way.sure || (primitive && way.type.kind === "shape" && !way.type.fault(primitive.value)))
    return true;
  // Named parameters pass for `object`, though they take only their own keys.
  if (way.type.kind === "object") return types.some((each) => each.text === way.type.text);
  return types.some((each) => implies(each, way.type, classes));
}

/** Whether a parameter takes such an argument whatever its type says, as one that is left out. */
function isExempt(spec: ArgumentSpec | undefined, { primitive }: Sample): boolean {
  return !spec?.ways || !!spec.exempts?.(primitive ? primitive.value : {});
}

/** A sample for each way to pass all of `specs`. */
export function samplesFor(specs: (ArgumentSpec | undefined)[], classes: Classes): Sample[] {
  let samples = kindsOf(
    specs.flatMap((spec) => spec?.ways ?? []),
    classes,
  );
  for (const spec of specs) {
    samples = samples.flatMap((sample) => [
      ...(isExempt(spec, sample) ? [sample] : []),
      ...(spec?.ways ?? [])
        .filter((way) => mayPass(sample, way))
        .filter((way) => !sample.types.some((each) => areDisjoint(each, way.type, classes)))
        .map((way) => ({ ...sample, types: [...sample.types, way.type] })),
    ]);
  }
  if (specs.every((spec) => spec?.ways)) return samples;
  // A subclass adds to the distance of a type, but not to that of a wildcard.
  const further = samples
    .filter(({ primitive }) => !primitive)
    .map(({ ancestry, types }) => ({
      types,
      ancestry: new Map([...ancestry].map(([base, steps]) => [base, steps + FAR])),
    }));
  return [...samples, ...further];
}

/** Whether a parameter is sure to take each argument that another does. */
export function covers(
  wide: ArgumentSpec | undefined,
  narrow: ArgumentSpec | undefined,
  classes: Classes,
): boolean {
  return samplesFor([narrow], classes).every(
    (sample) => isExempt(wide, sample) || wide?.ways?.some((way) => passes(sample, way, classes)),
  );
}
