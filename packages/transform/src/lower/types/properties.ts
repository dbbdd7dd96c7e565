/** How a check goes through the properties of an object type. */
import { expand, type Field, type OfKind, type StaticType } from "../../analyze/types/model.ts";
import type { Context } from "../context.ts";

/**
 * Whether a check passes over the getters of this object type. An object with methods may build its
 * parts lazily, and an enforced file must behave as it did. Plain data is read outright, as it is
 * many times slower to ask what a property is than to read it.
 */
export function sparesGetters(type: StaticType, { analysis, summaries }: Context): boolean {
  return !!analysis.resolver.linker.modules.own.module.isPlain && summaries.of(type).methods;
}

/** Tags first: they tell a union's members apart before anything deep is read, and name the member in a message. */
export function fieldsInOrder({ fields }: OfKind<"shape">, { project }: Context): Field[] {
  const isTag = ({ type }: Field): boolean =>
    project.types === "all" && expand(type).kind === "literal";
  return [...fields.filter(isTag), ...fields.filter((each) => !isTag(each))];
}
