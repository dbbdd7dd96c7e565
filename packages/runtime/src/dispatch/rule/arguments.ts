/** What a variant asks of each argument. */
import { dataOf } from "../../signatures/data.ts";
import type { ParameterData } from "../../signatures/model.ts";
import type { Type } from "../../types/model.ts";
import type { Outline, ArgumentSpec, Variant } from "../model.ts";
import { ANY, plainAlternatives } from "./alternatives.ts";

export function specOf(
  variant: Variant,
  parameter: ParameterData,
  type: Type | undefined,
  index: number,
): ArgumentSpec {
  const ways = type && (variant.ways ?? plainAlternatives)(type);
  return ways?.every((alternative) => alternative.base !== ANY)
    ? { parameter, type, ways, tested: variant.tested?.includes(index) }
    : { parameter };
}

/** For a variant whose parameters are all required and positional, and take their values as they are. */
function plainOutline(variant: Variant): Outline {
  const data = dataOf(variant.source);
  const { params } = data;
  const specs = params.map((each, index) => specOf(variant, each, each.type, index));
  return {
    data,
    min: params.length,
    max: params.length,
    at: (index) => specs[index],
    conditions: () => params.flatMap((each) => each.where ?? []).length,
  };
}

const outlines = /* @__PURE__ */ new WeakMap<object, Outline>();

export function outlineOf(variant: Variant): Outline {
  let outline = outlines.get(variant.source);
  if (!outline)
    outlines.set(variant.source, (outline = (variant.outline ?? plainOutline)(variant)));
  return outline;
}
