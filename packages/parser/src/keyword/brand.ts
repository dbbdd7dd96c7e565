/** Marks what `defineKeyword` made, in any copy of funq. */
export const BRAND = Symbol.for("funq.keyword");
