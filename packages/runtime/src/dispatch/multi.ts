/** A multi: its variants, and the cache of what the rule said about them. */
import { describe } from "../info/describe.ts";
import { dataOf } from "../signatures/data.ts";
import type { SignatureSource } from "../signatures/model.ts";
import { shared } from "../state.ts";
import { choose, conclude, startCall, verbosity } from "./choose.ts";
import { mixes } from "./mixes.ts";
import type { Cache, Callable, Multi, Rule, Step, Variant } from "./model.ts";
import { outlineOf } from "./places.ts";
import { createAxis, DISGUISED, LONGEST_CHAIN, probeFor, slotOf, type Axis } from "./slots.ts";
import { dependsOnDepth, stepsFor } from "./steps.ts";

/** Calls with more arguments are ranked afresh. */
const MOST_CACHED_ARGUMENTS = 16;
/** In array elements, roughly. A full cache starts again. */
const CACHE_CAPACITY = 2 ** 22;

interface Registry {
  readonly multis: WeakMap<object, Multi>;
  /** A stub that is being called only so that it defines its multi. */
  probing?: unknown;
}

export const registry: Registry = /* @__PURE__ */ shared("multis", () => ({
  multis: new WeakMap(),
}));

// A class, so that its methods are the same functions for every multi, and stubs can inline them.
class CachedMulti implements Multi {
  declare name: string;
  declare rule: Rule;
  declare entry: Callable;
  declare compiled: readonly Variant[];
  declare own: readonly Variant[];
  declare inherited: Multi["inherited"];
  declare dispatcher: Multi["dispatcher"];
  pending: (() => void)[] = [];
  direct = !verbosity;
  chained = -1;
  classes: unknown[][] = [];
  cache: Cache = [];
  call: Callable;
  unmatched: Callable;

  #all: readonly Variant[] | undefined;
  #axes: Axis[] = [];
  #exact = false;
  #mixesSeen = -1;
  #size = 0;

  constructor(entry: Callable, name: string, variants: Variant[], rule: Rule) {
    Object.assign(this, { entry, name, rule, compiled: variants, own: variants });
    this.call = CachedMulti.#caller(this);
    this.unmatched = CachedMulti.#failer(this);
  }

  static #caller(multi: CachedMulti): Callable {
    return function (...args) {
      let found = multi.cache[args.length];
      for (let at = 0; found && at < args.length; at++) {
        found = (found as Cache)[multi.slot(at, args[at])];
      }
      if (!found) return multi.#miss(this, ...args);
      let step = found as Step;
      while (step.test && !step.test.apply(this, args)) step = step.next as Step;
      return step.run.apply(this, args);
    };
  }

  static #failer(multi: Multi): Callable {
    return function (...args) {
      const call = startCall(multi, this, args);
      // No `where` has run if the stub could not see through an argument's disguise.
      const disguised = args.some((each, at) => !Object.is(each, call.args[at]));
      return conclude(call, disguised ? choose(call) : {}, multi.entry);
    };
  }

  variants(): readonly Variant[] {
    for (let change; (change = this.pending[0]); this.pending.shift()) change();
    if (!this.#all) {
      const all = (this.#all = [...this.own, ...(this.inherited?.() ?? [])]);
      this.direct =
        !verbosity &&
        !this.dispatcher &&
        this.own === this.compiled &&
        all.length === this.own.length;
    }
    return this.#all;
  }

  reset(): void {
    this.direct = false;
    this.chained = this.#mixesSeen = -1;
    this.#all = undefined;
    this.cache = [];
    this.#axes = [];
    this.#size = 0;
  }

  slot(position: number, value: unknown): number {
    if (this.#mixesSeen !== mixes.count) this.#review();
    return slotOf(this.#axes[position] ?? this.#axis(position), value);
  }

  #review(): void {
    const mixed = this.#axes.some((axis) => axis.named.some((each) => mixes.above.has(each)));
    this.#mixesSeen = mixes.count;
    // After an addition the classes would change under code that was optimised for the old ones.
    this.chained = mixed || this.#exact || this.own !== this.compiled ? -1 : mixes.count;
  }

  #axis(position: number): Axis {
    const ways = this.variants().flatMap((each) => outlineOf(each).at(position)?.ways ?? []);
    const axis = createAxis(new Set(ways.map((way) => way.base)), this.#exact);
    this.classes[position] = Array.from({ length: LONGEST_CHAIN }, (_, at) =>
      probeFor(axis.named[at] ?? registry),
    );
    this.#axes[position] = axis;
    this.#review();
    return axis;
  }

  #miss(self: unknown, ...args: unknown[]): unknown {
    const call = startCall(this, self, args);
    const { candidates } = call;
    const cacheable = !verbosity && !this.dispatcher;
    if (
      cacheable &&
      args.length <= MOST_CACHED_ARGUMENTS &&
      !candidates.some((each) => each.peeked)
    ) {
      const [step, reached] = stepsFor(this, candidates);
      const wildcards = reached.at(-1)?.score[0] as number;
      const crossed =
        this.rule !== "ordered" &&
        dependsOnDepth(candidates.filter(({ score }) => (score[0] as number) <= wildcards));
      if ((crossed && !this.#exact) || this.#size > CACHE_CAPACITY) {
        this.#exact ||= crossed;
        this.reset();
      }
      this.#store(
        step,
        args.map((value, at) => this.slot(at, value)),
      );
      this.#size += 32 * candidates.length;
    }
    return conclude(call, choose(call), this.entry);
  }

  #store(step: Step, slots: number[]): void {
    if (slots.includes(DISGUISED)) return;
    let cache = this.cache;
    let index = slots.length;
    for (const slot of slots) {
      cache = (cache[index] ??= []) as Cache;
      this.#size += index = slot;
    }
    cache[index] = step;
  }
}

/** `described` is false when `info` is off. */
export function defineMulti(
  entry: Callable,
  name: string,
  variants: Variant[],
  rule: Rule = "nearest",
  described = true,
): Multi {
  let multi = registry.multis.get(entry);
  if (!multi) {
    const made = (multi = new CachedMulti(entry, name, variants, rule));
    registry.multis.set(entry, made);
    if (described) {
      describe(entry, () => {
        const { file, line, owner } = variants[0]
          ? dataOf(variants[0].source)
          : ({} as Record<string, undefined>);
        const sources = (): SignatureSource[] => made.variants().map((each) => each.source);
        return { name, owner, keyword: "multi", params: [], file, line, variants: sources };
      });
    }
  }
  if (registry.probing === entry) throw registry;
  return multi;
}
