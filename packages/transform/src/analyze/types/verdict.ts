/** An answer that may be unknown. */

export type Verdict = boolean | undefined;

export function every<T>(items: readonly T[], test: (item: T, index: number) => Verdict): Verdict {
  let verdict: Verdict = true;
  for (const [index, item] of items.entries()) {
    const own = test(item, index);
    if (own === false) return false;
    verdict &&= own;
  }
  return verdict;
}

export function some<T>(items: readonly T[], test: (item: T) => Verdict): Verdict {
  const not = (verdict: Verdict): Verdict => (verdict === undefined ? undefined : !verdict);
  return not(every(items, (item) => not(test(item))));
}
