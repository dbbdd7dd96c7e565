import type { Class } from "../types/model.ts";

export type Constructor = new (...args: unknown[]) => object;

/** From a class to the holder of its instance members, or of its static ones. */
export type MemberHolder = (Class: Class) => object;

export const MEMBER_HOLDERS: readonly MemberHolder[] = [
  (Class) => Class.prototype as object,
  (Class) => Class,
];
