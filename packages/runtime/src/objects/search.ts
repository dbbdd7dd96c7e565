/** The search for a method that `next` resumes: depth first, left to right, once for each path. */
import type { AnyFunction } from "../errors.ts";
import { layers, lookupOrder, type Graph } from "./hierarchy.ts";
import { ownMethod, type Key } from "./members.ts";

/** The holders still to visit. Stops share their tails. */
type Pile = { readonly holder: object; readonly rest: Pile } | undefined;

/** The number of paths can be huge, so only this many stops along a chain are remembered. */
const REMEMBERED = 256;

/** A role is one class to `next.unseen`, however often it was applied. */
function identity(holder: object): object {
  return layers.get(holder)?.roles?.[0] ?? holder;
}

/**
 * A place in the search. It never changes, so calls that interleave can share it.
 * Its public members are a stored format: one copy of the runtime hands stops to another.
 */
export class Stop {
  readonly holder: object;
  readonly key: Key;
  /** Whether any class can be reached by two paths. If not, a holder alone tells the place. */
  readonly repeats: boolean;
  /** How many stops came before. */
  readonly depth: number;
  readonly #above: Graph["above"];
  readonly #rest: Pile;
  readonly #previous: Stop | undefined;
  #isGetter: boolean | undefined;
  #every: Stop | null | undefined;
  #unseen: Stop | null | undefined;
  #reached: Map<object, Stop> | undefined;

  /** A search starts at a stop of its own, just before `holder`. */
  static start(holder: object, key: Key, above: Graph["above"]): Stop {
    const edges = [...lookupOrder(holder, above)].flatMap((each) => above(each));
    const repeats = new Set(edges).size < edges.length;
    return new Stop({}, key, repeats, above, { holder, rest: undefined });
  }

  private constructor(
    holder: object,
    key: Key,
    repeats: boolean,
    above: Graph["above"],
    rest: Pile,
    previous?: Stop,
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
  following(unseen: boolean): Stop | null {
    const known = unseen ? this.#unseen : this.#every;
    return known === undefined ? this.#findFollowing(unseen) : known;
  }

  methodFor(receiver: object): AnyFunction {
    const { holder, key } = this;
    this.#isGetter ??= !!Object.getOwnPropertyDescriptor(holder, key)?.get;
    const members = holder as Record<Key, unknown>;
    return (this.#isGetter ? Reflect.get(holder, key, receiver) : members[key]) as AnyFunction;
  }

  /** Where a method of `home` stands when this stop's method is it, or has led to it by `super`. */
  reach(home: object): Stop | undefined {
    if (home === this.holder) return this;
    const reached = (this.#reached ??= new Map<object, Stop>());
    let stop = reached.get(home);
    if (stop === undefined && (stop = this.#climbTo(home))) reached.set(home, stop);
    return stop;
  }

  #findFollowing(unseen: boolean): Stop | null {
    const seen = new Set<object>(unseen ? [identity(this.holder)] : []);
    for (let stop = this.#previous; unseen && stop; stop = stop.#previous) {
      seen.add(identity(stop.holder));
    }
    const found = this.#advance((each) => !!ownMethod(each, this.key) && !seen.has(identity(each)));
    if (this.depth < REMEMBERED) {
      if (unseen) this.#unseen = found;
      else this.#every = found;
    }
    return found;
  }

  #climbTo(home: object): Stop | undefined {
    const leadsHome = (holder: object): boolean => lookupOrder(holder, this.#above).has(home);
    if (!leadsHome(this.#previous ? this.holder : (this.#rest?.holder as object))) return undefined;
    // The methods on the way have run too, as far as `next.unseen` is concerned.
    const onTheWay = (each: object): boolean =>
      each === home || (!!ownMethod(each, this.key) && leadsHome(each));
    let stop = this.#advance(onTheWay) as Stop;
    while (stop.holder !== home) stop = stop.#advance(onTheWay) as Stop;
    return stop;
  }

  #advance(accepts: (holder: object) => boolean): Stop | null {
    // A holder that is met twice in one step had nothing to give, nor had any above it.
    const barren = new Set<object>();
    for (let pile = this.#rest; pile;) {
      const { holder } = pile;
      pile = pile.rest;
      if (barren.has(holder)) continue;
      barren.add(holder);
      pile = this.#above(holder).reduceRight<Pile>((rest, each) => ({ holder: each, rest }), pile);
      if (accepts(holder)) return new Stop(holder, this.key, this.repeats, this.#above, pile, this);
    }
    return null;
  }
}
