/** The outline of any signature. A variant with more than plain parameters brings this along. */
import { arityOf, dataOf, isNamed } from "../../signatures/data.ts";
import type { ParameterData, SignatureData } from "../../signatures/model.ts";
import type { Type } from "../../types/model.ts";
import { Disguise, undisguised } from "../../hierarchy/ancestry.ts";
import type { Fit, Outline, ArgumentSpec, Reading, Variant, Alternative } from "../model.ts";
import { specOf } from "./arguments.ts";

export function has(parameter: ParameterData, trait: string): boolean {
  return !!parameter.traits?.includes(trait);
}

/** The parameters that choose a variant: those before `;`. */
export function choosers({ params, boundary }: SignatureData): ParameterData[] {
  return params.slice(0, boundary);
}

/** Whether a value stands for "not given", so that the parameter's type does not apply to it. */
export function isOmitted({ optional, defaultWhen }: ParameterData, value: unknown): boolean {
  if (defaultWhen === "||=") return !value;
  return !!optional && (defaultWhen === "??=" ? value == null : value === undefined);
}

function read(
  parameter: ParameterData,
  ways: readonly Alternative[],
  argument: unknown,
  fits: Fit[],
): Reading {
  const value = undisguised(argument);
  const concrete = !(argument instanceof Disguise && argument.abstract);
  const coerces = has(parameter, "coerce");
  let peeked = parameter.defaultWhen === "||=";
  if (concrete && isOmitted(parameter, value)) return { peeked };

  // Only the value can tell which member of a union it is, or whether it needs converting.
  const [nearest, least = 0] = fits[0] ?? [];
  if (
    concrete &&
    !fits.some(([alternative, distance]) => distance === least && alternative.sure) &&
    fits.some(
      ([alternative, distance]) =>
        coerces || (distance > least && alternative.type !== nearest?.type),
    )
  ) {
    peeked = true;
    const passed = fits.flatMap(([alternative, distance]): Fit[] =>
      alternative.type.fault(value) ? [] : [[{ ...alternative, sure: true }, distance]],
    );
    // A variant that this value fails stays a candidate, so that no cache takes it for ruled out by class.
    if (passed[0] || coerces) fits = passed;
  }
  return coerces && !fits[0] && ways[0]
    ? { peeked, coercions: 1, fits: [[{ ...ways[0], sure: false }, 0]] }
    : { peeked, fits };
}

export function fullOutline(variant: Variant): Outline {
  const data = dataOf(variant.source);
  const chooses = choosers(data);
  const specFor = (
    parameter: ParameterData,
    type: Type | undefined,
    index: number,
  ): ArgumentSpec => {
    const spec = specOf(variant, parameter, has(parameter, "assumed") ? undefined : type, index);
    const coerces = has(parameter, "coerce");
    return {
      ...spec,
      tested: coerces || spec.tested,
      exempts: (value) => coerces || isOmitted(parameter, value),
      read: (argument, fits) => read(parameter, spec.ways ?? [], argument, fits),
    };
  };
  const specs = chooses
    .filter((each) => !isNamed(each))
    .map((each, index) => specFor(each, each.type, index));

  let extra: ArgumentSpec | undefined =
    data.boundary === undefined ? { parameter: { name: "..." } } : undefined;
  const rest = specs.at(-1)?.parameter.kind === "rest" ? specs.pop() : undefined;
  if (rest) {
    const list = rest.ways?.length === 1 ? rest.ways[0]?.type : undefined;
    // A rest whose type is no plain array is tested as a whole, by the variant.
    if (list?.kind === "collection")
      extra = specFor({ ...rest.parameter, name: "_" }, list.parts[0], specs.length);
    else extra = rest.type ? undefined : rest;
  }
  if (variant.named && chooses.some(isNamed)) {
    const tested = variant.tested?.includes(chooses.findIndex(isNamed));
    specs.push({ ...variant.named(data, chooses.filter(isNamed)), tested });
  }

  const [min, max] = arityOf(data);
  return {
    data,
    min,
    max,
    flexible: max > min || data.params.some((each) => each.optional || each.kind === "namedRest"),
    at: (index) => specs[index] ?? extra,
    conditions: (args) =>
      chooses.flatMap(({ where = [], optional, defaultWhen, kind }, index) =>
        optional && !defaultWhen && !kind && args[index] === undefined ? [] : where,
      ).length + +!!(rest && !extra),
  };
}
