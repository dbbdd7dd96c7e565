/** The search for a method that `next` resumes: depth first, left to right, once for each path. */
import type { AnyFunction } from "../errors.ts";
import { layers, lookupOrder, type Graph } from "../hierarchy/graph.ts";
import { ownMethod, type Key } from "./members.ts";

/** The holders still to visit. Positions share their tails. */
type Pile = { readonly holder: object; readonly rest: Pile } | undefined;

/** The number of paths can be huge, so only this many positions along a chain are remembered. */
const REMEMBERED = 256;

/** A role is one class to `next.unseen`, however often it was applied. */
function identity(holder: object): object {
  return layers.get(holder)?.roles?.[0] ?? holder;
}

/**
 * A position in the search. Where it leads never changes, so calls that interleave can share it.
 * Its public members are a stored format: one copy of the runtime hands positions to another.
 */
export class SearchPosition {
  readonly holder: object;
  readonly key: Key;
  /** Whether any class can be reached by two paths. If not, a holder alone tells the position. */
  readonly repeats: boolean;
  /** How many positions came before. */
  readonly depth: number;
  /** The following holder, where compiled code may call its method without handing a position over. */
  direct: object | undefined;
  readonly #above: Graph["above"];
  readonly #rest: Pile;
  readonly #previous: SearchPosition | undefined;
  #isGetter: boolean | undefined;
  #every: SearchPosition | null | undefined;
  #unseen: SearchPosition | null | undefined;
  #reached: Map<object, SearchPosition> | undefined;

  /** A search starts at a position of its own, just before `holder`. */
  static start(holder: object, key: Key, above: Graph["above"]): SearchPosition {
    const edges = [...lookupOrder(holder, above)].flatMap((each) => above(each));
    const repeats = new Set(edges).size < edges.length;
    return new SearchPosition({}, key, repeats, above, { holder, rest: undefined });
  }

  private constructor(
    holder: object,
    key: Key,
    repeats: boolean,
    above: Graph["above"],
    rest: Pile,
    previous?: SearchPosition,
  ) {
    this.holder = holder;
    this.key = key;
    this.repeats = repeats;
    this.#above = above;
    this.#rest = rest;
    this.#previous = previous;
    this.depth = previous ? previous.depth + 1 : 0;
  }

  /** The next holder that has the method, or null. */
  following(unseen: boolean): SearchPosition | null {
    const known = unseen ? this.#unseen : this.#every;
    return known === undefined ? this.#findFollowing(unseen) : known;
  }

  methodFor(receiver: object): AnyFunction {
    const { holder, key } = this;
    this.#isGetter ??= !!Object.getOwnPropertyDescriptor(holder, key)?.get;
    const members = holder as Record<Key, unknown>;
    return (this.#isGetter ? Reflect.get(holder, key, receiver) : members[key]) as AnyFunction;
  }

  /** Where a method of `home` stands when this position's method is it, or has led to it by `super`. */
  reach(home: object): SearchPosition | undefined {
    if (home === this.holder) return this;
    const reached = (this.#reached ??= new Map<object, SearchPosition>());
    let position = reached.get(home);
    if (position === undefined && (position = this.#climbTo(home))) reached.set(home, position);
    return position;
  }

  #findFollowing(unseen: boolean): SearchPosition | null {
    const seen = new Set<object>(unseen ? [identity(this.holder)] : []);
    for (let position = this.#previous; unseen && position; position = position.#previous) {
      seen.add(identity(position.holder));
    }
    const found = this.#advance((each) => !!ownMethod(each, this.key) && !seen.has(identity(each)));
    if (this.depth < REMEMBERED) {
      if (unseen) this.#unseen = found;
      else this.#every = found;
    }
    return found;
  }

  #climbTo(home: object): SearchPosition | undefined {
    const leadsHome = (holder: object): boolean => lookupOrder(holder, this.#above).has(home);
    if (!leadsHome(this.#previous ? this.holder : (this.#rest?.holder as object))) return undefined;
    // The methods on the way have run too, as far as `next.unseen` is concerned.
    const onTheWay = (each: object): boolean =>
      each === home || (!!ownMethod(each, this.key) && leadsHome(each));
    let position = this.#advance(onTheWay) as SearchPosition;
    while (position.holder !== home) position = position.#advance(onTheWay) as SearchPosition;
    return position;
  }

  #advance(accepts: (holder: object) => boolean): SearchPosition | null {
    // A holder that is met twice in one step had nothing to give, nor had any above it.
    const barren = new Set<object>();
    for (let pile = this.#rest; pile;) {
      const { holder } = pile;
      pile = pile.rest;
      if (barren.has(holder)) continue;
      barren.add(holder);
      pile = this.#above(holder).reduceRight<Pile>((rest, each) => ({ holder: each, rest }), pile);
      if (accepts(holder))
        return new SearchPosition(holder, this.key, this.repeats, this.#above, pile, this);
    }
    return null;
  }
}
