/** What a variant asks of each argument. */
import { arityOf, dataOf, isNamed } from "../signatures/data.ts";
import type { ParameterData, SignatureData } from "../signatures/model.ts";
import type { Type } from "../types/model.ts";
import type { Place, Variant } from "./model.ts";
import { ANY, waysOf } from "./ways.ts";

export interface Outline {
  readonly data: SignatureData;
  readonly min: number;
  readonly max: number;
  /** The parameters that choose the variant: those before `;`. */
  readonly chooses: readonly ParameterData[];
  /** Undefined for an argument that has no say in the choice. */
  at(index: number): Place | undefined;
}

export function has(parameter: ParameterData, trait: string): boolean {
  return !!parameter.traits?.includes(trait);
}

/** Whether a value stands for "not given", so that the parameter's type does not apply to it. */
export function isOmitted({ optional, defaultWhen }: ParameterData, value: unknown): boolean {
  if (defaultWhen === "||=") return !value;
  return !!optional && (defaultWhen === "??=" ? value == null : value === undefined);
}

function placeOf(parameter: ParameterData, type: Type | undefined): Place {
  const ways = type && !has(parameter, "assumed") ? waysOf(type) : undefined;
  return !ways || ways.some((way) => way.base === ANY) ? { parameter } : { parameter, type, ways };
}

function draw({ source, named }: Variant): Outline {
  const data = dataOf(source);
  const { params, boundary } = data;
  const chooses = params.slice(0, boundary);
  const places = chooses.filter((each) => !isNamed(each)).map((each) => placeOf(each, each.type));
  let extra: Place | undefined;
  const last = places.at(-1);
  if (last?.parameter.kind === "rest") {
    const list = last.ways?.length === 1 ? last.ways[0]?.type : undefined;
    // A rest whose type is no plain array is tested as a whole, by the variant.
    if (list?.kind === "collection") extra = placeOf(last.parameter, list.parts[0]);
    else if (!last.type) extra = last;
    places.pop();
  } else if (boundary === undefined) extra = { parameter: { name: "..." } };
  if (named && chooses.some(isNamed)) places.push(named(data, chooses.filter(isNamed)));
  const [min, max] = arityOf(data);
  return { data, min, max, chooses, at: (index) => places[index] ?? extra };
}

const outlines = /* @__PURE__ */ new WeakMap<object, Outline>();

export function outlineOf(variant: Variant): Outline {
  if (!outlines.has(variant.source)) outlines.set(variant.source, draw(variant));
  return outlines.get(variant.source) as Outline;
}
