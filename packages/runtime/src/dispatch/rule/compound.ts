/** The alternatives of every type, those with parts too. A variant that has one brings this along. */
import type { Type } from "../../types/model.ts";
import { ancestryFrom } from "../../hierarchy/ancestry.ts";
import type { Alternative } from "../model.ts";
import { ANY, answersInstanceOf, plainAlternatives, alternative } from "./alternatives.ts";
import { isObject } from "../../messages/show.ts";

/** What the parts of a type add to it; of a union, what its loosest member does. */
export function within(parts: readonly Type[], refinements: number): [number, number] {
  let detail = 0;
  for (const part of parts) {
    const ways = part.kind === "recursive" ? [] : allWays(part);
    const least = (count: (alternative: Alternative) => number): number =>
      ways.reduce((min, each) => Math.min(min, count(each)), ways[0] ? Infinity : 0);
    refinements += least((each) => each.refinements);
    detail += least((each) => each.literals + each.detail);
  }
  return [refinements, detail];
}

function findAlternatives(type: Type): readonly Alternative[] {
  const holding = (base: unknown, parts: Type[], count = parts.length): Alternative[] => [
    alternative(type, base, ...within(parts, count)),
  ];
  const typed = (parts: Type[]): Type[] => parts.filter((part) => part.kind !== ANY);
  switch (type.kind) {
    case "pattern":
      return [alternative(type, "string", +!type.literal, 0, +type.literal)];
    case "literal":
      // A named constant may be an object, and then beats its class.
      return isObject(type.value)
        ? [alternative(type, Object.getPrototypeOf(type.value) ?? Object.prototype, 0, 0, 1)]
        : plainAlternatives(type);
    case "instance": {
      if (!answersInstanceOf(type.class)) return plainAlternatives(type);
      // What it accepts is no further from it than from any of its parents.
      const parents = [...ancestryFrom(type.class.prototype).keys()].filter(isObject);
      return [...parents, "shape"].map((base) => alternative(type, base));
    }
    case "subclass":
      return [alternative(type, Function.prototype, 1, ancestryFrom(type.class.prototype).size)];
    case "collection":
      return holding(type.class.prototype, typed(type.parts));
    case "tuple":
      return holding(Array.prototype, [...type.elements, ...type.last], 1);
    case "shape":
      return holding("shape", [
        ...type.properties.filter((each) => !each.optional).map((each) => each.type),
        ...typed(type.indexes.map((each) => each[1])),
      ]);
    case "intersection": {
      // Each further class that a value must have narrows it as a key would.
      const classes = type.members.filter((each) => each.kind === "instance");
      const bases = typed(type.members)
        .flatMap(allWays)
        .map((each) => each.base);
      return [...new Set(bases)].flatMap((base) =>
        holding(base, type.members, classes.slice(1).length),
      );
    }
    case "schema":
      return [alternative(type, "schema", 1)];
    case "recursive":
      return allWays(type.target());
    default:
      return plainAlternatives(type, allWays);
  }
}

const known = /* @__PURE__ */ new WeakMap<Type, readonly Alternative[]>();

export function allWays(type: Type): readonly Alternative[] {
  // A subset may have itself among the parts of its base.
  if (!known.has(type)) known.set(type, []).set(type, findAlternatives(type));
  return known.get(type) as readonly Alternative[];
}
