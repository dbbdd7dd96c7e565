/** Stand-ins for the arguments that two parameters both take, of which only types are known. */
import {
  allWays,
  ancestryFrom,
  disguise,
  implies,
  listOf,
  primitiveAncestry,
  PRIMITIVES,
} from "../../../../runtime/src/internal.ts";
import type { Alternative, Ancestry, ArgumentSpec } from "../../../../runtime/src/internal.ts";
import type { Comparison, Type, Variant } from "../../../../runtime/src/internal.ts";

import { mayHold, SAMPLES } from "./order.ts";

/** Types are compared down to this level, since an alias may lead back to itself. */
const DEEPEST = 4;
/** The steps to a subclass that is far enough to outweigh any other argument's distance. */
const FAR = 64;

export type Classes = Comparison &
  Required<Pick<Comparison, "ancestryOf">> & {
    /** Whether to ask what TypeScript lets an argument pass for, and not what it can be. */
    isStatic?: boolean;
  };

/** `NaN` or an infinity, which TypeScript only knows as a `number`. */
export const isWidened = (type: Type): boolean =>
  type.kind === "literal" && typeof type.value === "number" && !Number.isFinite(type.value);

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
  if (one.kind === "literal" && other.kind === "literal") {
    return classes.isStatic && [one, other].some(isWidened)
      ? typeof one.value !== typeof other.value
      : !implies(one, other);
  }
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
  return withDistantSubclasses(samples);
}

export function withDistantSubclasses(samples: Sample[]): Sample[] {
  const further = samples
    .filter(({ primitive }) => !primitive)
    .map(({ ancestry, types }) => ({
      types,
      ancestry: new Map([...ancestry].map(([base, steps]) => [base, steps + FAR])),
    }));
  return [...samples, ...further];
}

export function isSureToTake(
  spec: ArgumentSpec | undefined,
  sample: Sample,
  classes: Classes,
): boolean {
  return isExempt(spec, sample) || !!spec?.ways?.some((way) => passes(sample, way, classes));
}

/** Whether a parameter is sure to take each argument that another does. */
export function covers(
  wide: ArgumentSpec | undefined,
  narrow: ArgumentSpec | undefined,
  classes: Classes,
): boolean {
  return samplesFor([narrow], classes).every((sample) => isSureToTake(wide, sample, classes));
}

/** The rule asks a union's members which of them a value passes. These answer for a sample. */
function waysForSamples(types: Classes): (type: Type) => Alternative[] {
  return (whole) => {
    const made = new Map<Type, Type>();
    return allWays(whole).map((way, _, all) => {
      const isPassed = (value: unknown): boolean =>
        value == null
          ? way.base !== "shape"
          : all.some((each) => each.type === way.type && passes(value as Sample, each, types));
      const type: Type = made.get(way.type) ?? {
        ...way.type,
        fault: (value) => (isPassed(value) ? undefined : { path: "", type, value }),
      };
      made.set(way.type, type);
      return { ...way, type };
    });
  };
}

/** A stand-in that can be ranked on samples in place of values. */
export function forSamples(standIn: Variant, classes: Classes): Variant {
  const data = standIn.source();
  return { ...standIn, source: () => data, ways: waysForSamples(classes) };
}

/** `null` and `undefined` are themselves, since they may stand for an argument that is left out. */
export function argumentOf(sample: Sample): unknown {
  const { primitive, ancestry } = sample;
  return primitive && primitive.value == null ? primitive.value : disguise(sample, ancestry);
}
