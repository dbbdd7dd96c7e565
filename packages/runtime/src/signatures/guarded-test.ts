import { isWalking } from "../types/recursive.ts";

export type Test = (value: unknown, level: number) => boolean;

let isTesting = false;

export function isInsideCheck(): boolean {
  return isTesting || isWalking();
}

/**
 * Runs a compiled test of a value that may have getters. One that throws is left to the runtime's check,
 * which passes over it. One that calls a checked function would start the same test again, for ever.
 */
export function guardedTest(test: Test, value: unknown): boolean {
  if (isInsideCheck()) return true;
  isTesting = true;
  try {
    return test(value, 0);
  } catch {
    return false;
  } finally {
    isTesting = false;
  }
}
