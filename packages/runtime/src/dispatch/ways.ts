/** A type as the rule sees it: its alternatives, each with a base type and what refines that. */
import type { Type } from "../types/model.ts";
import { primitiveName } from "./ancestry.ts";
import type { Way } from "./model.ts";

/** The base of a wildcard. */
export const ANY = "any";

/** A way that only some of the values with that base pass. */
export function way(type: Type, base: unknown, refinements = 0, detail = 0, literals = 0): Way {
  return { type, base, refinements, detail, literals };
}

/** For the types that need no look inside a value; of any other, there are none. */
export function plainWays(
  type: Type,
  inner = (part: Type): readonly Way[] => plainWays(part),
): Way[] {
  const whole = (base: unknown): Way[] => [{ ...way(type, base), sure: true }];
  switch (type.kind) {
    case "any":
    case "object":
      return whole(type.kind);
    case "primitive":
      return whole(type.name);
    case "anyPrimitive":
      return whole("Primitive");
    case "literal":
      return [way(type, primitiveName(type.value), 0, 0, 1)];
    case "instance": {
      const Class = type.class;
      // A class that answers `instanceof` itself may accept anything.
      return Class[Symbol.hasInstance] === Function[Symbol.hasInstance] ||
        Symbol.for("funq.role") in Class
        ? whole(Class.prototype)
        : [way(type, Class.prototype), way(type, "shape")];
    }
    case "union":
      return type.members.flatMap((member) => inner(member));
    case "subset":
      return inner(type.base()).map(({ base, refinements, detail, literals }) =>
        way(type, base === ANY ? "schema" : base, refinements + 1, detail, literals),
      );
    default:
      return [];
  }
}
