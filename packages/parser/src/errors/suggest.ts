/** The number of insertions, deletions, changes and swaps that turn one word into the other. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  const at = (row: number, column: number): number => rows[row]?.[column] ?? Infinity;
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    rows.push(row);
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        at(i - 1, j) + 1,
        at(i, j - 1) + 1,
        at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? at(i - 2, j - 2) + 1 : Infinity,
      );
    }
  }
  return at(a.length, b.length);
}

/** A sentence that offers the nearest of `choices`, or all of them when none is near. */
export function suggest(word: unknown, choices: readonly string[]): string {
  const text = typeof word === "string" ? word.slice(0, 40).toLowerCase() : "";
  const [best] = choices
    .map((choice) => ({ choice, steps: distance(text, choice.toLowerCase()) }))
    .sort((a, b) => a.steps - b.steps);
  return best && best.steps <= Math.max(1, text.length / 3) && text !== ""
    ? `Did you mean "${best.choice}"?`
    : `Use one of: ${choices.join(", ")}.`;
}
