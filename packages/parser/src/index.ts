export * from "./ast.ts";
export * from "./errors/compile-error.ts";
export type * from "./settings/types.ts";
