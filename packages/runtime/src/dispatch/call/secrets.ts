import { isSecret } from "../../messages/explain.ts";
import { dataOf } from "../../signatures/data.ts";
import type { ParameterData } from "../../signatures/model.ts";
import type { Variant } from "../model.ts";

/** The secret parameters that may take an argument. What one variant calls a secret is one for all. */
export function secretsAt(variants: readonly Variant[], index: number): ParameterData[] {
  return variants.flatMap(({ source }) => {
    const { params } = dataOf(source);
    // Past the positional parameters, it is for the rest or for the named ones.
    return params.filter(
      (each, at) =>
        (!params[index] || params[index].kind ? each.kind : at === index) && isSecret(each),
    );
  });
}
