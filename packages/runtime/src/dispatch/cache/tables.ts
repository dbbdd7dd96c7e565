/** What only a stub that looks into the cache reads. It brings this along, so other bundles are smaller. */
import type { Multi, Step } from "../model.ts";

/** How many classes at a position a stub may test with `instanceof`. */
export const LONGEST_CHAIN = 8;
/** The side of a multi's table of pairs. */
export const PAIR_TABLE_SIDE = 64;

/** For the right of `instanceof`. It asks only about prototypes, whatever the class itself would do. */
export function probeFor(prototype: object): object {
  return Object.assign(function () {}, { prototype });
}

function fillTables(this: Multi, args: readonly unknown[], step: Step): void {
  for (const indexer of this.axes) {
    indexer.probes ??= Array.from({ length: LONGEST_CHAIN }, (_, at) =>
      probeFor(indexer.named[at] ?? {}),
    );
  }
  if (args.length !== 2) return;
  const pairs = (this.pairs ??= new Uint8Array(PAIR_TABLE_SIDE ** 2));
  const [row, column] = [this.slot(0, args[0]), this.slot(1, args[1])];
  if (!step.test && step.id < 255 && column < PAIR_TABLE_SIDE)
    pairs[row * PAIR_TABLE_SIDE + column] = step.id + 1;
}

/** Makes a multi keep its `pairs`, and the `probes` of each position. */
export function withTables(multi: Multi): Multi {
  multi.cached = fillTables;
  return multi;
}
