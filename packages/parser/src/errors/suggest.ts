import { nearest } from "../../../runtime/src/internal.ts";

/** A sentence that offers the nearest of `choices`, or all of them when none is near. */
export function suggest(word: unknown, choices: readonly string[]): string {
  const best = typeof word === "string" ? nearest(word, choices) : undefined;
  return best ? `Did you mean "${best}"?` : `Use one of: ${choices.join(", ")}.`;
}
