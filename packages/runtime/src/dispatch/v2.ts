export { defineMultiMethod } from "./api/methods.ts";
export { defineMulti } from "./cache/multi.ts";
export { withTables } from "./cache/tables.ts";
export { assumeClasses } from "./cache/assumed-classes.ts";
export { variantWithNext } from "./call/continuation.ts";
export { variantWithCoercion } from "./call/converting.ts";
