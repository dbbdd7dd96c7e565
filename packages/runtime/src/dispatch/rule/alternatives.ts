/** A type as the rule sees it: its alternatives, each with a base type and what refines that. */
import type { Class, Type } from "../../types/model.ts";
import { primitiveName } from "../../hierarchy/ancestry.ts";
import type { Alternative } from "../model.ts";

/** The base of a wildcard. */
export const ANY = "any";

/** An alternative that only some of the values with that base pass. */
export function alternative(
  type: Type,
  base: unknown,
  refinements = 0,
  detail = 0,
  literals = 0,
): Alternative {
  return { type, base, refinements, detail, literals };
}

/** Such a class may accept anything. */
export function answersInstanceOf(Class: Class): boolean {
  return (
    Class[Symbol.hasInstance] !== Function[Symbol.hasInstance] &&
    !(Symbol.for("funq.role") in Class)
  );
}

/** For the types that need no look inside a value; of any other, there are none. */
export function plainAlternatives(
  type: Type,
  inner: (part: Type) => readonly Alternative[] = plainAlternatives,
): Alternative[] {
  const whole = (base: unknown): Alternative[] => [{ ...alternative(type, base), sure: true }];
  switch (type.kind) {
    case "any":
    case "object":
      return whole(type.kind);
    case "primitive":
      return whole(type.name);
    case "anyPrimitive":
      return whole("Primitive");
    case "literal":
      return [alternative(type, primitiveName(type.value), 0, 0, 1)];
    case "instance":
      return answersInstanceOf(type.class)
        ? [alternative(type, type.class.prototype), alternative(type, "shape")]
        : whole(type.class.prototype);
    case "union":
      return type.members.flatMap((member) => inner(member));
    case "subset":
      return inner(type.base()).map(({ base, refinements, detail, literals }) =>
        alternative(type, base === ANY ? "schema" : base, refinements + 1, detail, literals),
      );
    default:
      return [];
  }
}
