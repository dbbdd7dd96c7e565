export { Disguise } from "./ancestry.ts";
export { fitsParameter, tryCoercion } from "./clauses.ts";
export { extendMulti } from "./extend.ts";
export { defineMultiMethod, installMethod, parentOf } from "./methods.ts";
export { mixes } from "./mixes.ts";
export { defineMulti } from "./multi.ts";
export { namedPlace } from "./named.ts";
export { nextVariant } from "./next.ts";
export { variantWithTraits } from "./traits.ts";
