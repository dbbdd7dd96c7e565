/** Which classes `instanceof` no longer tells the whole truth about. A stored format. */
import { distancesFrom } from "../objects/hierarchy.ts";
import { shared } from "../state.ts";

interface Mixes {
  /** Compiled code compares this with the count at which its multi last looked. */
  count: number;
  /** The prototypes that have a `mix` somewhere below them. */
  readonly above: WeakSet<object>;
  /** Until the first mix, the chain of prototypes is all there is to know. */
  distancesFrom?: typeof distancesFrom;
}

export const mixes: Mixes = /* @__PURE__ */ shared("mixes", () => ({
  count: 0,
  above: new WeakSet(),
}));

export function noteMix(layer: object): void {
  for (let link: object | null = layer; link; link = Object.getPrototypeOf(link) as object | null) {
    mixes.above.add(link);
  }
  mixes.distancesFrom ??= distancesFrom;
  mixes.count++;
}
