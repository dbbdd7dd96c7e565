/** Whether every value of one type has another. The answer may be wrong only by saying no. */
import { ancestryFrom, primitiveAncestry, type Ancestry } from "../../hierarchy/ancestry.ts";
import type { Type, TypeOfKind } from "../../types/model.ts";
import { answersInstanceOf } from "./alternatives.ts";
import { allWays } from "./compound.ts";

export interface Comparison {
  /** For classes that stand in for others, whose prototypes do not show all their parents. */
  ancestryOf?(prototype: object): Ancestry;
  /** As in TypeScript, a type that does not name an optional key passes for one that does. */
  ignoresOptionalKeys?: boolean;
}

interface List {
  first: Type[];
  rest?: Type | undefined;
  min: number;
  max: number;
}

/** The types of a list's first elements and of the others, and its least and greatest length. */
export function listOf(type: Type): List | undefined {
  if (type.kind === "collection" && type.class === Array)
    return { first: [], rest: type.parts[0], min: 0, max: Infinity };
  if (type.kind !== "tuple" || type.last.length > 0) return undefined;
  const { elements, rest, required } = type;
  return { first: elements, rest, min: required, max: rest ? Infinity : elements.length };
}

class Subtyping {
  readonly #options: Comparison;
  /** A pair that is still being compared counts as related, so that recursive types end. */
  readonly #verdicts = new Map<Type, Map<Type, boolean>>();

  constructor(options: Comparison) {
    this.#options = options;
  }

  implies(one: Type | undefined, other: Type | undefined): boolean {
    if (!one || !other) return false;
    if (one === other || other.kind === "any") return true;
    const known = this.#verdicts.get(one) ?? new Map<Type, boolean>();
    this.#verdicts.set(one, known);
    if (!known.has(other)) known.set(other, true).set(other, this.#compare(one, other));
    return known.get(other) as boolean;
  }

  #compare(one: Type, other: Type): boolean {
    if (one.kind === "recursive") return this.implies(one.target(), other);
    if (other.kind === "recursive") return this.implies(one, other.target());
    if (one.kind === "union") return one.members.every((each) => this.implies(each, other));
    if (other.kind === "intersection")
      return other.members.every((each) => this.implies(one, each));
    if (other.kind === "union" && other.members.some((each) => this.implies(one, each)))
      return true;
    if (one.kind === "intersection") return one.members.some((each) => this.implies(each, other));
    if (one.kind === "subset")
      return (
        (other.kind === "subset" && one.base === other.base) || this.implies(one.base(), other)
      );
    if (one.kind === "literal" && other.kind === "literal")
      return [one.value].includes(other.value as never);
    if (one.kind === "schema") return other.kind === "schema" && one.schema === other.schema;
    if (one.kind === "subclass" && other.kind === "subclass")
      return this.#ancestry(one.class.prototype).has(other.class.prototype);
    // A subclass that answers `instanceof` itself is taken at its word.
    if (one.kind === "instance" && other.kind === "instance")
      return this.#ancestry(one.class.prototype).has(other.class.prototype);
    if (other.kind === "shape") return this.#hasKeys(one, other);
    const [a, b] = [listOf(one), listOf(other)];
    if (a && b) return this.#fitsList(a, b);
    if (one.kind === "collection" && other.kind === "collection")
      return one.class === other.class && this.#all(one.parts, other.parts);
    return this.#isSureByBase(one, other);
  }

  #all(ones: Type[], others: Type[]): boolean {
    return others.every((each, at) => this.implies(ones[at], each));
  }

  #ancestry(base: unknown): Ancestry {
    if (typeof base !== "string") return (this.#options.ancestryOf ?? ancestryFrom)(base as object);
    if (base === "object") return ancestryFrom(Object.prototype);
    return /^(shape|schema|any|Primitive)$/.test(base)
      ? new Map([[base, 0]])
      : primitiveAncestry(base);
  }

  #isSureByBase(one: Type, other: Type): boolean {
    // It may accept a primitive, but is taken at its word that it descends from `Object`.
    if (one.kind === "instance" && answersInstanceOf(one.class)) return other.kind === "object";
    const sure = allWays(other).filter((each) => each.sure);
    return allWays(one).every(({ base }) => {
      const ancestry = this.#ancestry(base === "shape" && takesOnlyObjects(one) ? "object" : base);
      return sure.some((each) => ancestry.has(each.base));
    });
  }

  #hasKeys(one: Type, { properties, indexes }: TypeOfKind<"shape">): boolean {
    const isList = !!listOf(one);
    if (one.kind !== "shape" && !isList) return false;
    const own = one.kind === "shape" ? one : { properties: [], indexes: [] };
    const hasProperties = properties.every(({ key, type, optional }) => {
      if (key === "length" && isList) return type.kind === "primitive" && type.name === "number";
      const same = own.properties.find((each) => each.key === key);
      return same
        ? (optional || !same.optional) && this.implies(same.type, type)
        : optional && !!this.#options.ignoresOptionalKeys;
    });
    return (
      hasProperties &&
      indexes.every(([keys, values]) =>
        own.indexes.some((each) => this.implies(keys, each[0]) && this.implies(each[1], values)),
      )
    );
  }

  #fitsList(a: List, b: List): boolean {
    const length = Math.min(a.max, Math.max(a.first.length, b.first.length) + 1);
    const fits = (_: unknown, at: number): boolean =>
      this.implies(a.first[at] ?? a.rest, b.first[at] ?? b.rest);
    return a.min >= b.min && a.max <= b.max && Array.from({ length }).every(fits);
  }
}

/** A string is a `{ length: number }`. */
function takesOnlyObjects(type: Type): boolean {
  const keys = type.kind === "shape" ? type.properties.filter((each) => !each.optional) : [];
  const hasAll = (value: unknown): boolean => keys.every(({ key }) => key in Object(value));
  return !["a", 0, true, 0n, Symbol.iterator].some(hasAll);
}

export function implies(one: Type, other: Type, options: Comparison = {}): boolean {
  return new Subtyping(options).implies(one, other);
}
