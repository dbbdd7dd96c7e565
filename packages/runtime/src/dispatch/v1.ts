export { Disguise } from "../hierarchy/ancestry.ts";
export { fitsParameter, tryCoercion } from "./call/clauses.ts";
export { allWays } from "./rule/compound.ts";
export { extendMulti } from "./api/extend.ts";
export { failedClause } from "./call/failed-clause.ts";
export { describeConstructor, installMethod, parentThrough, takeMethod } from "./api/methods.ts";
export {
  defineMethodWithTables as defineMultiMethod,
  defineWithTables as defineMulti,
} from "./api/define-v1.ts";
export { fitsNames, namedPlace } from "./rule/named.ts";
export { byNarrowness } from "./rule/narrowness.ts";
export { nextVariant } from "./call/next.ts";
export { fullOutline } from "./rule/outline.ts";
export { variantWithTraits } from "./call/traits.ts";
