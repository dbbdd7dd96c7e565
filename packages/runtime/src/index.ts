export { DispatchError, SignatureError } from "./errors.ts";
export { info, type Info, type ParameterInfo, type TypeInfo } from "./info/info.ts";
export type { FunctionTrait } from "./signatures/function-traits.ts";
export { defineCoercion } from "./types/coerce.ts";
export type { StandardSchema } from "./types/model.ts";
export { isa } from "./types/named.ts";
export { Int, Primitive, type Subset } from "./types/subset.ts";
export * from "./dispatch/index.ts";
export * from "./objects/index.ts";
