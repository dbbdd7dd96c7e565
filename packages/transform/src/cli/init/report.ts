/** What `funq init` prints. */
import type { Change, ManualStep } from "./draft.ts";
import { indented } from "./edit/style.ts";

const linesOf = (text: string): string[] =>
  text
    ? text
        .trimEnd()
        .replace(/^\uFEFF/, "")
        .split(/\r?\n/)
    : [];

/** The lines that go and come, by the longest run that both texts have in common. */
function differences(before: string[], after: string[]): string[] {
  const common = [...before, ""].map(() => new Uint32Array(after.length + 1));
  const commonFrom = (i: number, j: number): number => common[i]?.[j] ?? 0;
  for (let i = before.length - 1; i >= 0; i--) {
    for (let j = after.length - 1; j >= 0; j--) {
      (common[i] as Uint32Array)[j] =
        before[i] === after[j]
          ? commonFrom(i + 1, j + 1) + 1
          : Math.max(commonFrom(i + 1, j), commonFrom(i, j + 1));
    }
  }
  const lines: string[] = [];
  for (let i = 0, j = 0; i < before.length || j < after.length;) {
    if (before[i] === after[j]) [i, j] = [i + 1, j + 1];
    else if (i < before.length && commonFrom(i + 1, j) >= commonFrom(i, j + 1))
      lines.push(`- ${before[i++]}`);
    else lines.push(`+ ${after[j++]}`.trimEnd());
  }
  return lines;
}

export function describeChange({ name, before, after }: Change, isDryRun: boolean): string {
  const verbs = isDryRun ? ["Would create", "Would change"] : ["Created", "Changed"];
  const lines = differences(linesOf(before ?? ""), linesOf(after));
  return `${verbs[before === undefined ? 0 : 1]} ${name}\n${indented(lines.join("\n"))}`;
}

export function describeManualStep({ place, reason, advice }: ManualStep): string {
  return `${place} is left to you. ${reason}\n${indented(advice)}`;
}
