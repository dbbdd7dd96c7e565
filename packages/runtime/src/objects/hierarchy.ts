/**
 * What are this object's parents, and in what order? Lookup, `next`, `isa` and multis all ask here.
 *
 * A *holder* is an object that members are looked up on: a prototype, or for static members a class.
 * A *layer* is a holder that `mix` made. It stands between a class and its parents, and is no step.
 */
import { shared } from "../state.ts";

/** A stored format. */
export interface Layer {
  /** Replace the layer's one prototype. Its own members are then only copies of theirs. */
  readonly parents?: readonly object[];
  /** For a role's body: the holders of the role, and then of the role that it was made from. */
  readonly roles?: readonly object[];
}

export const layers: WeakMap<object, Layer> = /* @__PURE__ */ shared("layers", () => new WeakMap());

export function prototypeOf(value: unknown): object | null {
  return Object.getPrototypeOf(value) as object | null;
}

/** Whether this is `Object.prototype` or `Function.prototype`, of any realm. */
export function isRoot(holder: object): boolean {
  const above = prototypeOf(holder);
  if (!above) return Object.hasOwn(holder, "isPrototypeOf");
  return typeof holder === "function" && typeof above !== "function" && isRoot(above)
    ? !Object.hasOwn(holder, "prototype")
    : false;
}

/** The holders that a search goes to from this one, left to right: layers too, but no root. */
export function holdersAbove(holder: object): readonly object[] {
  const layer = layers.get(holder);
  const above = prototypeOf(holder);
  const parents = layer?.parents ?? (above && !isRoot(above) ? [above] : []);
  return layer?.roles ? [...layer.roles, ...parents] : parents;
}

/** The parents as they were written, roles first: layers are looked through. */
export function directParents(holder: object): object[] {
  return holdersAbove(holder).flatMap((each) => (layers.has(each) ? directParents(each) : each));
}

/** The holder and all above it, layers too: depth first, left to right, each once. */
export function lookupOrder(holder: object, above = holdersAbove): Set<object> {
  const order = new Set<object>();
  const stack = [holder];
  for (let each; (each = stack.pop());) {
    if (order.has(each)) continue;
    order.add(each);
    stack.push(...[...above(each)].reverse());
  }
  return order;
}

/**
 * The steps on the shortest path to the holder itself (0) and to all above it, nearest first.
 * A layer is as far away as the parents that it joins.
 */
export function distancesFrom(holder: object): Map<object, number> {
  const distances = new Map<object, number>();
  for (let level = [holder], steps = 0; level.length > 0; steps++) {
    const nextLevel: object[] = [];
    for (const each of level) {
      if (distances.has(each)) continue;
      distances.set(each, steps);
      (layers.has(each) ? level : nextLevel).push(...holdersAbove(each));
    }
    level = nextLevel;
  }
  return distances;
}

/** `instanceof` over every parent. */
export function inherits(value: unknown, Class: { prototype?: unknown }): boolean {
  if (Object(value) !== value) return false;
  // Only a graph has parents that the prototype chain lacks; its lowest layer knows them all.
  for (let holder = prototypeOf(value); holder; holder = prototypeOf(holder)) {
    if (holder === Class.prototype) return true;
    if (layers.has(holder)) return ancestorsOfLayer(holder).has(Class.prototype as object);
  }
  return false;
}

const ancestors = /* @__PURE__ */ new WeakMap<object, Set<object>>();

function ancestorsOfLayer(layer: object): Set<object> {
  let found = ancestors.get(layer);
  if (!found) ancestors.set(layer, (found = lookupOrder(layer)));
  return found;
}
