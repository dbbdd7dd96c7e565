import type { Class } from "../types/model.ts";

export type Constructor = new (...args: unknown[]) => object;

/** From a class to the holder of its instance members, or of its static ones. */
export type Side = (Class: Class) => object;

export const SIDES: readonly Side[] = [(Class) => Class.prototype as object, (Class) => Class];
