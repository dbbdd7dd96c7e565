/**
 * The helpers that compiled code imports. Stored output depends on every name and argument here,
 * so they may be added to, but never changed or removed.
 */
export * from "./dispatch/v1.ts";
export * from "./objects/v1.ts";
