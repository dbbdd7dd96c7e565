/** A multi: its variants, and the cache of what the rule said about them. */
import { describe } from "../../info/describe.ts";
import { dataOf } from "../../signatures/data.ts";
import { shared } from "../../state.ts";
import { Disguise } from "../../hierarchy/ancestry.ts";
import { choose, conclude, startCall, verbosity } from "../call/choose.ts";
import { mixes, type ValidityToken } from "../../hierarchy/mixes.ts";
import type { TypeIndexer, Cache, Callable, Multi, Rule, Step, Variant } from "../model.ts";
import { outlineOf } from "../rule/arguments.ts";
import { dependsOnDepth } from "../rule/rule.ts";
import { createIndexer, typeIndexOf } from "./type-index.ts";
import { stepsFor } from "./steps.ts";
import type { SignatureData } from "../../signatures/model.ts";

/** In array elements, roughly. A full cache starts again. */
const CACHE_CAPACITY = 4e6;

/** Calls with more are ranked afresh. */
const MOST_CACHED_ARGUMENTS = 32;
const CLOSED: ValidityToken = { open: false };

interface Registry {
  readonly multis: WeakMap<object, Multi>;
  /** A stub that is being called only so that it defines its multi. */
  probing?: unknown;
}

export const registry: Registry = /* @__PURE__ */ shared("multis", () => ({
  multis: new WeakMap(),
}));

// A class, so that `slot` is the same function for every multi, and stubs can inline it.
class CachedMulti implements Multi {
  declare inherited: Multi["inherited"];
  declare dispatcher: Multi["dispatcher"];
  declare entry: Callable;
  declare name: string;
  declare rule: Rule;
  declare compiled: readonly Variant[];
  declare own: readonly Variant[];
  direct = !verbosity;
  chained = CLOSED;
  nested = CLOSED;
  axes: TypeIndexer[] = [];
  cache: Cache = [];
  pairs: Uint8Array | undefined;
  declare call: Callable;
  declare unmatched: Callable;
  declare cached: Multi["cached"];
  declare settle: Multi["settle"];

  #all: readonly Variant[] | undefined;
  #exact = false;
  #reviewed = CLOSED;
  #size = 0;

  constructor(entry: Callable, name: string, variants: Variant[], rule: Rule) {
    this.entry = entry;
    this.name = name;
    this.rule = rule;
    this.compiled = this.own = variants;
    [this.call, this.unmatched] = this.#entrances(this);
  }

  #entrances(multi: CachedMulti): [Callable, Callable] {
    return [
      function (...args) {
        let found = multi.cache[args.length];
        for (let at = 0; found && at < args.length; at++) {
          found = (found as Cache)[multi.slot(at, args[at])];
        }
        if (!found) return multi.#miss(this, ...args);
        let step = found as Step;
        while (step.test && !step.test.apply(this, args)) step = step.next as Step;
        return step.run.apply(this, args);
      },
      function (...args) {
        const call = startCall(multi, this, args);
        // No `where` has run if the stub could not see through an argument's disguise.
        return conclude(
          call,
          args.some((each) => each instanceof Disguise) ? choose(call) : {},
          multi.entry,
        );
      },
    ];
  }

  variants(): readonly Variant[] {
    if (!this.#all) {
      this.settle?.();
      this.#all = [...this.own, ...(this.inherited?.() ?? [])];
      this.direct =
        !(verbosity || this.dispatcher || this.#all[this.own.length]) && this.own === this.compiled;
    }
    return this.#all;
  }

  reset(): void {
    this.direct = false;
    this.nested = CLOSED;
    this.#all = this.pairs = undefined;
    this.cache = [];
    this.axes = [];
    this.#size = 0;
  }

  slot(position: number, value: unknown): number {
    if (this.#reviewed.open !== true) this.#review();
    return typeIndexOf(this.axes[position] as TypeIndexer, value);
  }

  #review(): void {
    const mixed = this.variants().some((variant) => {
      const { data, at } = outlineOf(variant);
      return data.params.some((_, index) =>
        at(index)?.ways?.some((alternative) => mixes.above.has(alternative.base as object)),
      );
    });
    this.#reviewed = mixes.era;
    // After an addition the classes would change under code that was optimised for the old ones.
    this.chained = mixed || this.#exact || this.own !== this.compiled ? CLOSED : mixes.era;
    this.nested = this.direct ? this.chained : CLOSED;
  }

  #miss(self: unknown, ...args: unknown[]): unknown {
    const call = startCall(this, self, args);
    const { candidates } = call;
    if (!(
      verbosity ||
      this.dispatcher ||
      args.length > MOST_CACHED_ARGUMENTS ||
      candidates.some((each) => each.peeked) ||
      args.some((each) => each instanceof Disguise)
    )) {
      const [step, last] = stepsFor(call);
      const crossed = dependsOnDepth(
        candidates.filter((each) => (each.score[0] as number) <= (last?.score[0] as number)),
      );
      if ((crossed && !this.#exact) || this.#size > CACHE_CAPACITY) {
        this.#exact ||= crossed;
        this.reset();
      }
      let { cache } = this;
      let index = args.length;
      for (const [at, value] of args.entries()) {
        const indexer = (this.axes[at] ??= createIndexer(
          this.variants().flatMap((each) => outlineOf(each).at(at)?.ways ?? []),
          this.#exact,
        ));
        cache = (cache[index] ??= []) as Cache;
        this.#size += 32 + (index = typeIndexOf(indexer, value));
      }
      cache[index] = step;
      this.cached?.(args, step);
      this.#size += 32 * candidates.length;
      this.#review();
    }
    return conclude(call, choose(call), this.entry);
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
  const multi = registry.multis.get(entry) ?? new CachedMulti(entry, name, variants, rule);
  registry.multis.set(entry, multi);
  if (described) {
    describe(entry, () => {
      const { file, line }: Partial<SignatureData> = variants[0] ? dataOf(variants[0].source) : {};
      return {
        name,
        keyword: "multi",
        params: [],
        file,
        line,
        variants: () => multi.variants().map((each) => each.source),
      };
    });
  }
  if (registry.probing === entry) throw registry;
  return multi;
}
