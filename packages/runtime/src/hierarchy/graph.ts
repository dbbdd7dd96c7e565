/**
 * What are this object's parents, and in what order? Lookup, `next`, `isa` and multis all ask here.
 *
 * A *holder* is an object that members are looked up on: a prototype, or for static members a class.
 * A *layer* is a holder that `mix` made. It stands between a class and its parents, and is no step.
 */
import { isObject, ownValue, show } from "../messages/show.ts";
import { shared } from "../state.ts";

/** A stored format. */
export interface Layer {
  /** Replace the layer's one prototype. Its own members are then only copies of theirs. */
  readonly parents?: readonly object[];
  /** For a role's body: the holders of the role, and then of the role that it was made from. */
  readonly roles?: readonly object[];
  /** The bodies in the same mix whose roles extend this one, and how many steps away that puts it. */
  readonly heirs?: readonly object[];
  readonly depth?: number;
}

/** For a role that extends roles: the steps to itself and to each of them, in lookup order. */
export const roleAncestors: WeakMap<object, Map<object, number>> = /* @__PURE__ */ shared(
  "roleAncestors",
  () => new WeakMap(),
);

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

/** The holder and its prototypes, without `Object.prototype` and `Function.prototype`. */
export function chainOf(holder: object): object[] {
  const chain: object[] = [];
  for (let link: object | null = holder; link && !isRoot(link); link = prototypeOf(link)) {
    chain.push(link);
  }
  return chain;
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
  const distances = new Map(roleAncestors.get(holder));
  const levels = [[holder]];
  for (let steps = 0; steps < levels.length; steps++) {
    for (const each of levels[steps] ?? []) {
      if (distances.has(each)) continue;
      distances.set(each, steps);
      const layer = layers.get(each);
      for (const above of holdersAbove(each)) {
        const further = !layer ? 1 : layer.roles?.includes(above) ? (layer.depth ?? 0) : 0;
        (levels[steps + further] ??= []).push(above);
      }
    }
  }
  return distances;
}

/** `instanceof` over every parent. */
export function inherits(value: unknown, Class: object): boolean {
  const wanted = (Class as { prototype: object }).prototype;
  if (!isObject(value)) return false;
  // Only a graph has parents that the prototype chain lacks; its lowest layer knows them all.
  for (let holder = prototypeOf(value); holder; holder = prototypeOf(holder)) {
    if (holder === wanted) return true;
    if (layers.has(holder)) return ancestorsOfLayer(holder).has(wanted);
  }
  return false;
}

const ancestors = /* @__PURE__ */ new WeakMap<object, Set<object>>();

function ancestorsOfLayer(layer: object): Set<object> {
  let found = ancestors.get(layer);
  if (!found) ancestors.set(layer, (found = lookupOrder(layer)));
  return found;
}

/**
 * The method by which an object names its own parents. Under the same symbol a mix of classes holds
 * an object with the keys that several parents have. Compiled code reads both: for any other key,
 * `next` goes where `super` does.
 */
export const parentsHook: unique symbol = /* @__PURE__ */ Symbol.for("funq.parents");

export function hookOf(subject: object): (() => unknown) | undefined {
  const hook = (subject as Record<symbol, unknown>)[parentsHook];
  return typeof hook === "function" ? (hook as () => unknown) : undefined;
}

/** The class or role that a holder belongs to. A plain object stands for itself. */
export function ownerOf(holder: object): object {
  const role = layers.get(holder)?.roles?.at(-1);
  if (role) return ownerOf(role);
  const owner = ownValue(holder, "constructor");
  return typeof owner === "function" ? owner : holder;
}

/** What is above each holder, as one object sees it. */
export interface Graph {
  /** The holder of the object's own class, or the object if it has none. */
  readonly own: object;
  readonly above: (holder: object) => readonly object[];
}

/** With `statics` false, a class stands for its instances. */
export function graphOf(subject: object, statics: boolean): Graph {
  const holderOf = (each: object): object =>
    typeof each === "function" && !statics ? ((each.prototype as object) ?? each) : each;
  const own = isInstanceLike(subject) ? (prototypeOf(subject) as object) : holderOf(subject);
  if (!hookOf(subject)) return { own, above: holdersAbove };

  const named = new Map<object, object[]>();
  const open = new Set<object>();
  (function visit(holder: object, speaker: object | undefined): void {
    if (named.has(holder)) return;
    open.add(holder);
    const parents = speaker ? namedParents(speaker).map(holderOf) : holdersAbove(holder);
    // A hook may lead back to where it started; the search must still end.
    const onward = parents.filter((each) => !open.has(each) && !isRoot(each));
    named.set(holder, onward);
    for (const each of onward) {
      const speaks = Object.hasOwn(each, parentsHook) && hookOf(each) && ownerOf(each) === each;
      visit(each, speaks ? each : undefined);
    }
    open.delete(holder);
  })(own, subject);
  return { own, above: (holder) => named.get(holder) ?? [own] };
}

function isInstanceLike(subject: object): boolean {
  const above = prototypeOf(subject);
  if (!above || isRoot(above) || typeof subject === "function") return false;
  return ownerOf(subject) === subject && ownerOf(above) !== above;
}

function namedParents(subject: object): object[] {
  const answer = hookOf(subject)?.call(subject);
  const parents = isObject(answer) && Symbol.iterator in answer && [...(answer as unknown[])];
  if (parents && parents.every(isObject)) return parents;
  const got = show(parents ? parents.find((each) => !isObject(each)) : answer);
  throw new TypeError(
    `The parentsOf.hook of ${show(subject)} must return a list of classes or objects, got ${got}`,
  );
}
