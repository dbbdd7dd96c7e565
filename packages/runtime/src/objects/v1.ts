export { innerMethod } from "./augment.ts";
export { holdPlace } from "./handover.ts";
export { parentsHook } from "./hierarchy.ts";
export { modify, modifyPrivate } from "./modifiers.ts";
export { failNoNext, findPlace, nextMethod, noMethod } from "./next.ts";
export { defineRole, defineRoleWithSignature } from "./role.ts";
