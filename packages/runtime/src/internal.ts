/** All that the compiler shares with the runtime, so that each rule is written once. Not a public entry. */
export { analyseKnown } from "./dispatch/api/analyse.ts";
export { examine, type Subject } from "./dispatch/api/examine.ts";
export { findMulti, STUB_MARK } from "./dispatch/api/find.ts";
export { namedClasses } from "./dispatch/cache/assumed-classes.ts";
export { LONGEST_CHAIN, PAIR_TABLE_SIDE } from "./dispatch/cache/tables.ts";
export { FIRST_CLASS_INDEX, PRIMITIVES } from "./dispatch/cache/type-index.ts";
export type {
  Alternative,
  ArgumentSpec,
  Candidate,
  Multi,
  Rule,
  Variant,
} from "./dispatch/model.ts";
export { outlineOf } from "./dispatch/rule/arguments.ts";
export { allWays } from "./dispatch/rule/compound.ts";
export { namedPlace } from "./dispatch/rule/named.ts";
export { byNarrowness } from "./dispatch/rule/narrowness.ts";
export { implies, listOf, type Comparison } from "./dispatch/rule/subtype.ts";
export { fullOutline } from "./dispatch/rule/outline.ts";
export { compare, dependsOnDepth, fitsOf, rank, rivalsOf } from "./dispatch/rule/rule.ts";
export {
  ancestryFrom,
  ancestryOf,
  disguise,
  primitiveAncestry,
  type Ancestry,
} from "./hierarchy/ancestry.ts";
export { nearest } from "./messages/nearest.ts";
export { clip, nameOf, ownValue } from "./messages/show.ts";
export type { ParameterData } from "./signatures/model.ts";
export {
  anyObject,
  instance,
  literal,
  pattern,
  primitive,
  subclass,
  wildcard,
} from "./types/basic.ts";
export { intersection, union } from "./types/combined.ts";
export { arrayOf, indexed, mapOf, setOf, shape, tuple } from "./types/containers.ts";
export type { Class, Type } from "./types/model.ts";
export { recursive } from "./types/recursive.ts";
export { schemaType } from "./types/schema.ts";
export { Int, Primitive, subset } from "./types/subset.ts";

/** What compiled code may import. */
export type HelperName = keyof typeof import("./v2.ts");
