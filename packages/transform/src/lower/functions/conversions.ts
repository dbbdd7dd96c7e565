/** The sets of `is coerce(set)`. Like any trait's arguments, they are read in each call. */
import type * as t from "@babel/types";
import type { Parameter } from "@funq/parser";
import { conversionSets } from "../../analyze/types/heads.ts";
import type { Context } from "../context.ts";
import { at } from "../nodes.ts";

/** The last argument of a helper that converts; none for a bare `is coerce`. */
export function conversionsOf(parameter: Parameter, context: Context): t.Expression[] {
  const sets = conversionSets(parameter).map((each) => context.types.cloneNode(each));
  return sets[0] ? [at(sets[0], context.callHelper("conversionsIn", ...sets))] : [];
}
