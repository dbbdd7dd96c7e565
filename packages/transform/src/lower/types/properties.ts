/** How a check goes through the properties of an object type. */
import { expand, type Field, type OfKind, type StaticType } from "../../analyze/types/model.ts";
import type { ResolvedSignature } from "../../analyze/types/signature.ts";
import type { Context } from "../context.ts";

/** An enforced function must behave as it did, and a function that returns getters means them to wait. */
export function mayBeLazy(
  { isPlain }: ResolvedSignature,
  subject: "argument" | "result",
  { project }: Context,
): boolean {
  return isPlain || (subject === "result" && project.types === "all");
}

/**
 * Whether a check passes over the getters in this type. Plain data is read outright, as it is many
 * times slower to ask what a property is than to read it.
 */
export function sparesGetters(
  type: StaticType,
  site: { context: Context; mayBeLazy?: boolean },
): boolean {
  return !!site.mayBeLazy && site.context.summaries.of(type).methods;
}

/** Tags first: they tell a union's members apart before anything deep is read, and name the member in a message. */
export function fieldsInOrder({ fields }: OfKind<"shape">, { project }: Context): Field[] {
  const isTag = ({ type }: Field): boolean =>
    project.types === "all" && expand(type).kind === "literal";
  return [...fields.filter(isTag), ...fields.filter((each) => !isTag(each))];
}

/** An interface with only a call signature is a function, and an object type that asks nothing. */
export function isOnlyCallable(type: StaticType): boolean {
  const members = type.kind === "intersection" ? type.members.map(expand) : [];
  const asksNothing = (each: StaticType): boolean =>
    each.kind === "shape" && each.fields.length + each.indexes.length === 0;
  const isFunction = (each: StaticType): boolean =>
    each.kind === "function" || isOnlyCallable(each);
  return members.some(isFunction) && members.every((each) => isFunction(each) || asksNothing(each));
}
