/**
 * The helpers that compiled code imports: those of `funq/v1`, and these. Stored output depends on
 * every name and argument here, so they may be added to, but never changed or removed.
 */
export * from "./v1.ts";
export {
  assumeClasses,
  defineMulti,
  defineMultiMethod,
  variantWithCoercion,
  variantWithNext,
  withTables,
} from "./dispatch/v2.ts";
export { unpack } from "./signatures/unpack.ts";
export { integer as Int } from "./types/subset.ts";
export { callable } from "./types/basic.ts";
export { withMethods } from "./types/methods.ts";
export { placeIn } from "./objects/places.ts";
