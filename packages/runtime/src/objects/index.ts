export { mix } from "./mix.ts";
export { dispatchToAll, findParent, parentsOf } from "./queries.ts";
export type { FoundMethod } from "./queries.ts";
export type { Mixed } from "./mix-types.ts";
