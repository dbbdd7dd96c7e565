/**
 * Whether TypeScript would assign one type to another, which conditional types ask. The model knows
 * less than TypeScript does, so the answer is undefined wherever that could matter.
 */
import type * as t from "@babel/types";
import { typeParameterName } from "../../support/babel-versions.ts";
import { fitsFunction, fitsList, fitsShape, fitsTemplate } from "./assignable-parts.ts";
import { isBranded } from "./brands.ts";
import { lacks, markOf, prototypeOf } from "./built-ins.ts";
import { distributed, intersectExactly } from "./intersections.ts";
import {
  alternatives,
  expand,
  isAny,
  isPrimitive,
  isSameKey,
  partsOf,
  primitive,
  primitiveBehind,
  shape,
  unionOf,
  type Field,
  type InstanceMembers,
  type OfKind,
  type StaticType,
} from "./model.ts";
import { Resolver } from "./resolver.ts";
import { structureOf } from "./shapes.ts";
import { unknownRest } from "./tuples.ts";
import { absorbed, splitBoolean } from "./unions.ts";
import { every, some, type Verdict } from "./verdict.ts";

const DEEPEST = 40;

export function holdsInfer(type: StaticType, seen = new Set<StaticType>()): boolean {
  const target = expand(type);
  if (seen.has(target)) return false;
  seen.add(target);
  const parts = [
    ...partsOf(target),
    ...(target.generic?.args ?? []),
    ...("template" in target ? (target.template?.holes ?? []) : []),
  ];
  return "infers" in target || parts.some((each) => holdsInfer(each, seen));
}

/** Whether only the run time knows what a type stands for, or nobody. */
function isOpaque(type: StaticType): boolean {
  if (type.kind === "named")
    return !type.instance && !/builtin|platform/.test(type.reference.origin);
  if (type.kind === "typeof") return !type.signatures && !type.symbol;
  if (type.kind === "tuple") return !!unknownRest(type);
  return type.kind === "record" || type.kind === "anyPrimitive";
}

/** Any number fits a numeric enum, but a string only fits an enum that it is a member of. */
function fitsLiteral(from: StaticType, to: OfKind<"literal">): boolean {
  const takesNumbers = !!to.enum && typeof to.value === "number";
  if (from.kind !== "literal") return takesNumbers && isPrimitive(from, "number");
  return (
    from.value === to.value && (!to.enum || from.enum === to.enum || (takesNumbers && !from.enum))
  );
}

export class Relation {
  /** Whether an answer was missing because it depends on a type parameter. */
  metParameter = false;
  /** The first type that could not be worked out, if one was met. */
  obstacle: StaticType | undefined;
  readonly #resolver: Resolver;
  readonly #candidates = new Map<string, { type: StaticType; isParameter: boolean }[]>();
  /** The pairs that are being compared, which are taken to fit meanwhile. */
  readonly #assumed = new Set<string>();

  constructor(resolver: Resolver) {
    this.#resolver = resolver;
  }

  /** What an `infer` has met. Where it met several parameters, it has to suit them all. */
  inferred(name: string): StaticType | undefined {
    const candidates = this.#candidates.get(name) ?? [];
    const results = candidates.filter((each) => !each.isParameter).map((each) => each.type);
    if (results.length > 0) return unionOf(results);
    const types = candidates.map((each) => each.type);
    return types.length > 1
      ? intersectExactly(types, types.map((each) => each.text).join(" & "))
      : types[0];
  }

  fits(source: StaticType, target: StaticType): Verdict {
    const [from, to] = [expand(absorbed(source)), expand(absorbed(target))];
    if (to.kind === "any" && to.infers) return this.infer(to.infers, source);
    if (to.kind === "any" && !to.open) return true;
    if (from.open && holdsInfer(from)) return undefined;
    if (from.open || (to.open && !holdsInfer(to))) return void (this.metParameter = true);
    if (from.kind === "unchecked" || to.kind === "unchecked")
      return void (this.obstacle ??= from.kind === "unchecked" ? from : to);
    if (isAny(from)) return alternatives(to).length > 0;
    // `unknown` fits nothing narrower, but for `{} | null | undefined`.
    if (from.kind === "any")
      return (
        every([primitive("null"), primitive("undefined"), shape("{}", [])], (each) =>
          this.fits(each, to),
        ) && undefined
      );
    const pair = [from, to].map((each) => this.#resolver.keys.identityOf(each));
    if (pair[0] === pair[1] || this.#assumed.has(pair.join())) return true;
    if (this.#assumed.size > DEEPEST || !this.#resolver.spend()) return undefined;
    this.#assumed.add(pair.join());
    const verdict = this.#compare(from, to);
    this.#assumed.delete(pair.join());
    // What is not known of an intersection may make it narrower, or `never`.
    const unknown =
      from.kind === "intersection" &&
      from.members.map(expand).find(({ kind }) => kind === "unchecked");
    return verdict === false && unknown ? void (this.obstacle ??= unknown) : verdict;
  }

  infer(parameter: t.TSTypeParameter, type: StaticType, isParameter = false): true {
    const name = typeParameterName(parameter);
    this.#candidates.set(name, [...(this.#candidates.get(name) ?? []), { type, isParameter }]);
    return true;
  }

  #union(from: StaticType, to: OfKind<"union" | "intersection">): Verdict {
    const isInfer = (each: StaticType): number => +("infers" in each);
    const members = to.members.toSorted((a, b) => isInfer(a) - isInfer(b));
    // TypeScript infers from each pattern that matches, and not only from the first.
    if (members.filter((each) => !isInfer(each) && holdsInfer(each)).length > 1) {
      const verdicts = members.map((each) => this.fits(from, each));
      return verdicts.includes(undefined) ? undefined : verdicts.includes(true);
    }
    const verdict = some(members, (each) => this.fits(from, each));
    // It would also go on to try each value of a tag apart.
    const isTag = ({ type, optional }: Field): boolean =>
      optional ||
      (alternatives(type).flatMap(splitBoolean).length > 1 &&
        alternatives(type).some(primitiveBehind));
    const isObject = ({ kind }: StaticType): boolean => kind === "shape" || kind === "tuple";
    const fields =
      from.kind === "tuple"
        ? from.elements.map((type) => ({ key: "", type, optional: false }))
        : from.kind === "shape"
          ? from.fields
          : [];
    const mayBeSplit = (): boolean =>
      distributed(to).filter(isObject).length > 1 && fields.some(isTag);
    return verdict === false && mayBeSplit() ? undefined : verdict;
  }

  #compare(from: StaticType, to: StaticType): Verdict {
    const parts = from.kind === "union" ? from.members : distributed(from).flatMap(splitBoolean);
    if (parts[0] !== from) return every(parts, (each) => this.fits(each, to));
    if (to.kind === "union") return this.#union(from, to);
    if (from.generic && from.generic.of === to.generic?.of) {
      const verdict = this.#arguments(from.generic, to.generic.args);
      if (verdict !== undefined) return verdict;
    }
    if (to.instance) return this.#instance(from, to);
    if (to.kind === "intersection") return every(to.members, (each) => this.fits(from, each));
    if (from.kind === "intersection" && !from.instance) {
      if (some(from.members, (each) => this.fits(each, to))) return true;
      const structure = structureOf(from);
      if (!structure || to.kind === "function" || (structure.unknown && to.kind !== "shape"))
        return undefined;
    }
    const verdict = this.#forms(from, to);
    const isKnown =
      to.generic?.of === "PromiseLike"
        ? "awaited" in from
        : to.generic?.of === "Iterable" && /^(array|tuple|set)$/.test(from.kind);
    return verdict && to.loose && !isKnown ? undefined : verdict;
  }

  /** Only the library's types are known to be covariant. */
  #arguments({ of, args }: NonNullable<StaticType["generic"]>, wanted: StaticType[]): Verdict {
    const isCovariant = typeof of === "string" && of !== "&";
    if (args.length !== wanted.length) return undefined;
    return every(wanted, (want, at) => {
      const own = args[at] as StaticType;
      const verdict = this.fits(own, want);
      const isSame =
        verdict && (expand(want).kind === "any" || holdsInfer(want) || this.fits(want, own));
      return isCovariant ? verdict : isSame || undefined;
    });
  }

  #instance(from: StaticType, to: StaticType): Verdict {
    const { members, isNominal } = (to.instance as () => InstanceMembers)();
    const descends = from.instance?.().ancestors.includes(to.generic?.of as t.Node);
    if (descends && to.generic?.args.every((each) => isAny(expand(each)))) return true;
    if (isNominal && !descends) {
      const mayDescend = from.instance
        ? from.instance().members.loose
        : from.kind === "intersection" || (from.kind === "named" && !prototypeOf(from));
      return mayDescend ? undefined : false;
    }
    const verdict = this.fits(from, members);
    return isNominal && verdict ? undefined : verdict;
  }

  #forms(from: StaticType, to: StaticType): Verdict {
    const own = primitiveBehind(from);
    if (to.symbol) {
      if (from.symbol) return isSameKey(from.symbol, to.symbol);
      return isOpaque(from) || (own === "symbol" && from.loose) ? undefined : false;
    }
    if (isOpaque(from) || isOpaque(to) || to.kind === "int") return undefined;
    if (to.kind === "primitive")
      return own === to.name && (from.text !== "void" || to.text === "void");
    if (to.kind === "literal") return fitsLiteral(from, to);
    if (to.kind === "pattern") return fitsTemplate(from, to, this);
    if (own === "null" || own === "undefined") return false;
    if (to.kind === "object") return !own || isBranded(from) || (from.generic ? undefined : false);
    if (to.kind === "shape") return fitsShape(from, to, this);
    if (own) return false;
    if (to.kind === "function" && from.signatures) return fitsFunction(from, to, this);
    if (from.readonly && !to.readonly) return false;
    if (
      (from.kind === "array" || from.kind === "tuple") &&
      (to.kind === "array" || to.kind === "tuple")
    )
      return fitsList(from, to, this);
    if (from.kind === to.kind && /^(set|map)$/.test(to.kind))
      return every(partsOf(to), (each, at) => this.fits(partsOf(from)[at] as StaticType, each));
    const [prototype, wanted] = [prototypeOf(from), prototypeOf(to)];
    if (prototype && wanted && !to.generic?.args.length && !to.signatures && to.kind !== "typeof") {
      if (prototype === wanted || Object.prototype.isPrototypeOf.call(wanted, prototype))
        return true;
    }
    const isOtherBuiltIn =
      prototype && wanted && prototype !== wanted && !(wanted instanceof Error);
    const mark = markOf(to);
    return isOtherBuiltIn || (mark && lacks(from, mark)) ? false : undefined;
  }
}
