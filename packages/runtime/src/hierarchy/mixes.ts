/** Which classes `instanceof` no longer tells the whole truth about. A stored format. */
import { distancesFrom } from "./graph.ts";
import { shared } from "../state.ts";

/** What a multi knows of mixes holds while this is `open`. */
export interface ValidityToken {
  open: boolean;
}

interface Mixes {
  /** Until the next mix. */
  era: ValidityToken;
  /** The prototypes that have a `mix` somewhere below them. */
  readonly above: WeakSet<object>;
  /** Until the first mix, the chain of prototypes is all there is to know. */
  distancesFrom?: typeof distancesFrom;
}

export const mixes: Mixes = /* @__PURE__ */ shared("mixes", () => ({
  era: { open: true },
  above: new WeakSet(),
}));

/** For a layer that the hierarchy knows already. */
export function noteMix(layer: object): void {
  for (const holder of distancesFrom(layer).keys()) mixes.above.add(holder);
  mixes.distancesFrom ??= distancesFrom;
  mixes.era.open = false;
  mixes.era = { open: true };
}
