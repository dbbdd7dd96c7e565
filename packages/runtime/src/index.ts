export { DispatchError, SignatureError } from "./errors.ts";
export * from "./dispatch/index.ts";
export * from "./objects/index.ts";
