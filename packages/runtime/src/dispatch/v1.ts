export { Disguise } from "./ancestry.ts";
export { fitsParameter, tryCoercion } from "./clauses.ts";
export { allWays } from "./compound.ts";
export { extendMulti } from "./extend.ts";
export { failedClause } from "./failed-clause.ts";
export {
  defineMultiMethod,
  describeConstructor,
  installMethod,
  parentThrough,
  takeMethod,
} from "./methods.ts";
export { defineMulti } from "./multi.ts";
export { fitsNames, namedPlace } from "./named.ts";
export { nextVariant } from "./next.ts";
export { fullOutline } from "./outline.ts";
export { variantWithTraits } from "./traits.ts";
