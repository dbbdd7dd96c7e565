export type * from "./ast.ts";
export type { CompileError } from "./errors/compile-error.ts";
export { parseParameter, parseSignature, type FragmentOptions } from "./fragments.ts";
export { parse, type ParseOptions } from "./parse-file.ts";
export type { ImportMapEntry, Settings } from "./settings/types.ts";
