/** What `mix` asks of the dispatcher, through slots, so that neither drags the other into a bundle. */
import type { AnyFunction } from "../errors.ts";
import { shared } from "../state.ts";
import type { inherits } from "../hierarchy/graph.ts";
import { defineMember, standIns, type Key } from "./members.ts";

interface Hooks {
  inherits?: typeof inherits;
  isMultiMethod?(holder: object, key: Key): boolean;
  /** A dispatcher over the variants of all the holders above a layer, if the method is a multi. */
  mergeMultis?(layer: object, key: Key): AnyFunction | undefined;
  /** A dispatcher over the holder's own variants, if one of them takes the arguments. */
  ownVariant?(holder: object, key: Key, self: object, args: unknown[]): AnyFunction | undefined;
}

export const hooks: Hooks = /* @__PURE__ */ shared("hooks", () => ({}));

export function isMultiMethod(holder: object, key: Key): boolean {
  return !!hooks.isMultiMethod?.(holder, key);
}

/** Where several of a layer's parents have one multi method, the layer gets all their variants. */
export function mergeMultis(layer: object, contested: readonly Key[]): void {
  for (const key of contested) {
    const merged = hooks.mergeMultis?.(layer, key);
    if (!merged) continue;
    standIns.add(merged);
    defineMember(layer, key, merged);
  }
}
