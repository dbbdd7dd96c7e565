export { defineMultiMethod } from "./api/methods.ts";
export { defineMulti } from "./cache/multi.ts";
export { withTables } from "./cache/tables.ts";
