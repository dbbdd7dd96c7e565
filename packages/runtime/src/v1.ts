/**
 * The helpers that output of the first format imports, and `funq/v2` builds on. Stored output depends
 * on every name and argument here, so they may never be changed or removed.
 */
export { describe, describeMember, withName } from "./info/describe.ts";
export { parameterOf } from "./info/info.ts";
export {
  checkArgument,
  checkReceiver,
  checkReturn,
  checkWhenSettled,
  failCount,
  failWhere,
  wrongCount,
} from "./signatures/check.ts";
export { matchesClause, refusePromise } from "./signatures/conditions.ts";
export {
  endsSample,
  sampledTest,
  sampleEntry,
  sampleIndex,
  sampleProperty,
} from "./signatures/sample.ts";
export { guardedTest } from "./signatures/guarded-test.ts";
export { isMuted, reportViolation, rethrowViolation } from "./signatures/report.ts";
export { memberWithTraits, withLateTypes, withTraits } from "./signatures/function-traits.ts";
export { checkNames } from "./signatures/named.ts";
export {
  coerceArgument,
  coerceIfPossible,
  lockedCopy,
  shallowCopy,
} from "./signatures/parameter-traits.ts";
export {
  anyObject,
  instance,
  literal,
  pattern,
  primitive,
  unchecked,
  wildcard,
  written,
} from "./types/basic.ts";
export { flatUnion, intersection, union } from "./types/combined.ts";
export { conversionsIn } from "./types/conversions.ts";
export { arrayOf, indexed, mapOf, record, setOf, shape, tuple } from "./types/containers.ts";
export { hasGetter, lazyShape } from "./types/lazy.ts";
export { errorLike, mapLike, promiseLike, setLike } from "./types/look-alikes.ts";
export {
  matcher,
  memberType,
  namedConstant,
  platformClass,
  typeOf,
  typeOfConstant,
  typeOfValue,
  undefinedType,
} from "./types/named.ts";
export { alias, mayDescend, recursive } from "./types/recursive.ts";
export { Int, Primitive, subset } from "./types/subset.ts";
export * from "./dispatch/v1.ts";
export * from "./objects/v1.ts";
export * from "./quotes/v1.ts";
export type * from "./view/clauses.ts";
export type * from "./view/types.ts";
