import type { StaticType } from "../../analyze/types/model.ts";
import type { Context } from "../context.ts";

/**
 * Whether a check passes over the getters of this object type. An object with methods may build its
 * parts lazily, and an enforced file must behave as it did. Plain data is read outright, as it is
 * many times slower to ask what a property is than to read it.
 */
export function sparesGetters(type: StaticType, { analysis, summaries }: Context): boolean {
  return !!analysis.resolver.linker.modules.own.module.isPlain && summaries.of(type).functions;
}
