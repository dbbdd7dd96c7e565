export * from "./ast.ts";
export * from "./errors/compile-error.ts";
export { isStackOverflow } from "./errors/from-babel.ts";
export { suggest } from "./errors/suggest.ts";
export * from "./parse-file.ts";
export { SETTING_KEYS } from "./settings/check.ts";
export { mayUseFunq } from "./settings/modules.ts";
export { resolveProject } from "./settings/project.ts";
export type * from "./settings/types.ts";
