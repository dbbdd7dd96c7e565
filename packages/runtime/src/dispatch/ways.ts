/** A type as the rule sees it: its alternatives, each with a base type and what refines that. */
import { distancesFrom } from "../objects/hierarchy.ts";
import type { Class, Type } from "../types/model.ts";
import { primitiveName } from "./ancestry.ts";
import type { Way } from "./model.ts";

/** The base of a wildcard. */
export const ANY = "any";

/** Whether `instanceof` asks the class itself, which may then accept anything. */
function judgesItself(Class: Class): boolean {
  const judge = Class[Symbol.hasInstance];
  return !(Symbol.for("funq.role") in Class) && judge !== Function[Symbol.hasInstance];
}

/** What the parts of a type add to it; of a union, what its loosest member does. */
export function within(parts: readonly Type[], refinements: number): [number, number] {
  let detail = 0;
  for (const part of parts) {
    const ways = part.kind === "recursive" ? [] : waysOf(part);
    const least = (count: (way: Way) => number): number =>
      ways.reduce((min, way) => Math.min(min, count(way)), ways[0] ? Infinity : 0);
    refinements += least((way) => way.refinements);
    detail += least((way) => way.literals + way.detail);
  }
  return [refinements, detail];
}

function findWays(type: Type): readonly Way[] {
  const way = (base: unknown, sure = false, refinements = 0, detail = 0, literals = 0): Way => ({
    base,
    type,
    sure,
    literals,
    refinements,
    detail,
  });
  switch (type.kind) {
    case "any":
      return [way(ANY, true)];
    case "primitive":
      return [way(type.name, true)];
    case "anyPrimitive":
      return [way("Primitive", true)];
    case "object":
      return [way("object", true)];
    case "literal":
      return [way(primitiveName(type.value), false, 0, 0, 1)];
    case "pattern":
      return [way("string", false, +!type.literal, 0, +type.literal)];
    case "instance":
      return judgesItself(type.class)
        ? [way(type.class.prototype), way("object")]
        : [way(type.class.prototype, true)];
    case "subclass":
      return [way(Function.prototype, false, 1, distancesFrom(type.class.prototype).size)];
    case "collection": {
      const typed = type.parts.filter((part) => part.kind !== ANY);
      return [way(type.class.prototype, false, ...within(typed, typed.length))];
    }
    case "tuple":
      return [way(Array.prototype, false, ...within([...type.elements, ...type.last], 1))];
    case "shape": {
      const keys = type.properties.filter((each) => !each.optional).map((each) => each.type);
      const values = type.indexes.map((each) => each[1]).filter((each) => each.kind !== ANY);
      return [way("object", false, ...within([...keys, ...values], keys.length + values.length))];
    }
    case "union":
      return type.members.flatMap(waysOf);
    case "intersection": {
      // Each further class that a value must have narrows it as a key would.
      const narrowing = type.members.filter((each) => each.kind === "instance").slice(1).length;
      const counts = within(type.members, narrowing);
      const bases = new Set(type.members.flatMap(waysOf).map((each) => each.base));
      if (bases.size > 1) bases.delete(ANY);
      return [...bases].map((base) => way(base, false, ...counts));
    }
    case "subset":
      return waysOf(type.base()).flatMap(({ base, refinements, detail, literals }) =>
        (base === ANY ? ["Primitive", "object"] : [base]).map((each) =>
          way(each, false, refinements + 1, detail, literals),
        ),
      );
    case "schema":
      return [way("schema", false, 1)];
    case "recursive":
      return waysOf(type.target());
  }
}

const known = /* @__PURE__ */ new WeakMap<Type, readonly Way[]>();

export function waysOf(type: Type): readonly Way[] {
  // A subset may have itself among the parts of its base.
  if (!known.has(type)) known.set(type, []).set(type, findWays(type));
  return known.get(type) as readonly Way[];
}
