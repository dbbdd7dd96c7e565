export { callInner } from "./augment.ts";
export { holdPlace } from "./current-search.ts";
export { parentsHook } from "../hierarchy/graph.ts";
export { modify, modifyPrivate } from "./modifiers.ts";
export { callNext, failNoNext, findPlace, findPlaceOf, hasNext, parentHas } from "./next.ts";
export { parentsHookUse } from "./parents-hook.ts";
export { defineRole, defineRoleWithSignature, extendRoles } from "./role.ts";
