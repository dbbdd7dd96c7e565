/**
 * With a few classes of this file, the rule can be asked about every combination now, and the stub
 * is the nest of `if` statements that a person would write.
 */
import {
  ancestryFrom,
  dependsOnDepth,
  disguise,
  instance,
  LONGEST_CHAIN,
  namedClasses,
  primitiveAncestry,
  rank,
  rivalsOf,
  type Ancestry,
  type Class,
} from "../../../../runtime/src/internal.ts";
import { hasTrait } from "../types/heads.ts";
import {
  alternatives,
  primitive,
  primitiveOf,
  type Reference,
  type StaticType,
} from "../types/model.ts";
import { isPositional } from "../types/signature.ts";
import type { TypeSummaries } from "../types/summary.ts";
import type { ClassFinder } from "./local-classes.ts";
import type { Variant } from "./multis.ts";
import { choosers, dispatchType, isNamed, parameterFor } from "./parameters.ts";
import { runtimeTypes, standIn, type Convert } from "./stand-ins.ts";

const MOST_COMBINATIONS = 256;
const MOST_LEAVES_A_VARIANT = 6;

/** The variants to try, in turn. With none, the call is left to the runtime. */
export interface Leaf<V> {
  variants: V[];
  /** Whether the last is sure to match. */
  closed: boolean;
}

/** Tests of one argument; the first that passes decides. */
export interface Fork<V> {
  branches: [type: StaticType, tree: Tree<V>][];
  otherwise: Tree<V>;
}

export type Tree<V> = (Leaf<V> | Fork<V>) & { key: string; leaves: number };

interface Subject {
  type: StaticType;
  base: unknown;
  ancestry: Ancestry;
}

function suitsTree({ signature, indirect }: Variant, classOf: ClassFinder): boolean {
  return (
    !indirect &&
    choosers(signature).every((parameter) => {
      const { node, optional } = parameter;
      const type = dispatchType(parameter);
      if (isNamed(parameter) || hasTrait(node, "coerce")) return false;
      if (!type) return !(optional && node.constraints.length > 0);
      const members = alternatives(type);
      const isClass = (each: StaticType): boolean =>
        each.kind === "named" && !!classOf(each.reference);
      // A variant's test leaves out a union that has a class, so the type index must say all about it.
      const fits = members.some(isClass)
        ? members.every((each) => isClass(each) || each.kind === "primitive")
        : members.every(primitiveOf);
      return fits && isPositional(parameter) && !optional;
    })
  );
}

/** Subclasses before their parents, and otherwise as the variants name them. */
function subjectsAt(variants: Variant[], position: number, classOf: ClassFinder): Subject[] {
  const subjects = new Map<unknown, Subject>();
  for (const { signature } of variants) {
    const type = dispatchType(parameterFor(signature, position));
    for (const each of type ? alternatives(type) : []) {
      const name = primitiveOf(each);
      const base =
        name ?? (each.kind === "named" && (classOf(each.reference)?.prototype as object));
      const ancestry = name ? primitiveAncestry(name) : ancestryFrom(base as object);
      subjects.set(base, { type: name ? primitive(name) : each, base, ancestry });
    }
  }
  const ordered = new Set<Subject>();
  const visit = (subject: Subject): void => {
    for (const other of subjects.values()) {
      if (other !== subject && !ordered.has(other) && other.ancestry.has(subject.base))
        visit(other);
    }
    ordered.add(subject);
  };
  if (subjects.size > LONGEST_CHAIN) return [...subjects.values()];
  subjects.forEach(visit);
  return [...ordered];
}

interface Knowledge<V> {
  classOf: ClassFinder;
  summaries: TypeSummaries;
  /** Whether a variant takes every call that the classes of the arguments allow. */
  isSure(variant: V): boolean;
}

function withClasses(summaries: TypeSummaries, classOf: ClassFinder): Convert {
  return runtimeTypes(summaries, ({ text, reference }) =>
    instance(text, classOf(reference) as Class),
  );
}

/** What trees on these classes take for granted, for the runtime to check. */
export interface Assumption {
  relations: string;
  /** The place of a class among the multi's `classes`. */
  numberOf(reference: Reference): number;
}

/** `variants` are all those of a multi. Undefined unless each suits a tree. */
export function assumptionOf(
  variants: Variant[],
  classOf: ClassFinder,
  summaries: TypeSummaries,
): Assumption | undefined {
  if (!variants.every((each) => suitsTree(each, classOf))) return undefined;
  const convert = withClasses(summaries, classOf);
  const { prototypes, relations } = namedClasses(variants.map((each) => standIn(each, convert)));
  return { relations, numberOf: (reference) => prototypes.indexOf(classOf(reference)?.prototype) };
}

/** Undefined where the tree could be wrong, or would be large. */
export function decisionTree<V extends Variant>(
  variants: V[],
  count: number,
  { classOf, summaries, isSure }: Knowledge<V>,
): Tree<V> | undefined {
  if (!variants.every((each) => suitsTree(each, classOf))) return undefined;
  const columns = Array.from({ length: count }, (_, at) => subjectsAt(variants, at, classOf));
  const combinations = columns.reduce((product, each) => product * (each.length + 1), 1);
  if (combinations > MOST_COMBINATIONS || columns.some((each) => each.length > LONGEST_CHAIN))
    return undefined;
  const convert = withClasses(summaries, classOf);
  const originals = new Map(variants.map((each) => [standIn(each, convert), each] as const));
  let isSound = true;

  function leaf(ancestries: Ancestry[]): Tree<V> {
    const args = ancestries.map((each) => disguise(undefined, each, true));
    const ranked = rank([...originals.keys()], args, (variants[0] as V).rule);
    const tried: V[] = [];
    let closed = false;
    for (const [at, { variant, score }] of ranked.entries()) {
      const original = originals.get(variant) as V;
      isSound &&= !dependsOnDepth(ranked.filter((each) => each.score[0] === score[0]));
      if (rivalsOf(ranked, at).length > 0) {
        // The runtime would start again, and run each `where` a second time.
        isSound &&= at === 0;
        break;
      }
      tried.push(original);
      if ((closed = isSure(original))) break;
    }
    return {
      variants: tried,
      closed,
      key: tried.map((each) => variants.indexOf(each)).join(),
      leaves: +(tried.length > 0),
    };
  }

  function grow(ancestries: Ancestry[]): Tree<V> {
    const subjects = columns[ancestries.length];
    if (!subjects) return leaf(ancestries);
    const otherwise = grow([...ancestries, new Map()]);
    const trees = subjects.map((each) => grow([...ancestries, each.ancestry]));
    // A test is needless if the value would end up with the same answers without it.
    const branches = subjects.flatMap(({ type, ancestry }, at): Fork<V>["branches"] => {
      const tree = trees[at] as Tree<V>;
      const parent = subjects.findIndex((each, later) => later > at && ancestry.has(each.base));
      return tree.key === (trees[parent] ?? otherwise).key ? [] : [[type, tree]];
    });
    const keys = branches.map(
      ([type, tree]) => `${subjects.findIndex((each) => each.type === type)}(${tree.key})`,
    );
    const leaves = branches.reduce((sum, [, tree]) => sum + tree.leaves, otherwise.leaves);
    return { branches, otherwise, leaves, key: leaves ? `${keys.join()}/${otherwise.key}` : "" };
  }

  const tree = grow([]);
  return isSound && tree.leaves <= MOST_LEAVES_A_VARIANT * variants.length ? tree : undefined;
}
