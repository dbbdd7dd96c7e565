/**
 * A variant whose arguments the runtime converts. The classes of the arguments mostly tell which
 * conversion applies, or that none does, so the cache holds that too.
 */
import { isObject } from "../../messages/show.ts";
import { coerce } from "../../types/coerce.ts";
import { coercions, type Conversion } from "../../types/conversions.ts";
import { conversionsTo, convertWhole, hasBuiltInConversion } from "../../types/convert-whole.ts";
import type { Type } from "../../types/model.ts";
import type { Callable, Multi, Stage, Step, Variant } from "../model.ts";
import { answersInstanceOf } from "../rule/alternatives.ts";
import { outlineOf } from "../rule/arguments.ts";
import { has } from "../rule/outline.ts";
import { failedClause } from "./failed-clause.ts";

type Converter = (value: unknown) => unknown;
/** Gives what the sets of a parameter's `is coerce(…)` hold. */
type Own = (() => Conversion[]) | null | undefined;
type Target = [index: number, type: Type, own: Own];

const FAILED = Symbol();

/** The parameters with `is coerce`. Each is one of the variant's clauses, and it has no others. */
function targetsOf(variant: Variant, owns: Own[]): Target[] {
  const { data, at } = outlineOf(variant);
  return [...data.params.entries()]
    .filter(([index, parameter]) => at(index) && has(parameter, "coerce"))
    .map(([index, { type }], clause) => [index, type as Type, owns[clause]]);
}

/** Whether a value's class tells if it has the type. */
function isNominal(type: Type): boolean {
  return type.kind === "primitive" || (type.kind === "instance" && !answersInstanceOf(type.class));
}

/** Whether all the arguments with the type index of `sample` pass the type, or all fail it. */
function isDecided(type: Type, sample: unknown, index: number, multi: Multi): boolean {
  if (!isNominal(type)) return false;
  if (type.kind !== "instance" || !isObject(sample)) return true;
  const ways = multi.variants().flatMap((each) => outlineOf(each).at(index)?.ways ?? []);
  return ways.some(({ base }) => base === type.class.prototype);
}

/** For the values like `sample`, which do not have the type; undefined if none can be converted. */
function converterFor(
  [, type, own]: Target,
  sample: unknown,
  decides: (from: Type) => boolean,
): Converter | undefined {
  const sets = own?.();
  const first = conversionsTo(type, sets).find(({ from }) => !decides(from) || !from.fault(sample));
  if (!first && (isObject(sample) || !hasBuiltInConversion(type))) return undefined;
  return first && decides(first.from) ? first.convert : (value) => convertWhole(type, value, sets);
}

/** Notes which clause failed, for the message of `no_match`. */
function checked(convert: Converter, type: Type, { source }: Variant, clause: number): Converter {
  return (value) => {
    const made = convert(value);
    if (made !== undefined && !type.fault(made)) return made;
    source.failed = clause;
    return FAILED;
  };
}

function follow(first: Step, self: unknown, args: unknown[]): unknown {
  let step = first;
  while (step.test && !step.test.apply(self, args)) step = step.next as Step;
  return step.run.apply(self, args);
}

/** `whenStale` runs if a conversion has been defined since. */
function converting(
  run: Callable,
  converters: (Converter | undefined)[],
  otherwise: Step,
  whenStale: Callable,
): Callable {
  const defined = coercions.length;
  const [first, second] = converters;
  // Two arguments are the usual case, and need no list.
  if (converters.length === 2) {
    return function (a, b) {
      if (coercions.length !== defined) return whenStale.call(this, a, b);
      const x = first ? first(a) : a;
      const y = x === FAILED ? x : second ? second(b) : b;
      return y === FAILED ? follow(otherwise, this, [a, b]) : run.call(this, x, y);
    };
  }
  return function (...args) {
    if (coercions.length !== defined) return whenStale.apply(this, args);
    const made = [...args];
    const fails = converters.some((each, at) => each && (made[at] = each(args[at])) === FAILED);
    return fails ? follow(otherwise, this, args) : run.apply(this, made);
  };
}

/** Steps that ask first whether the conversions have changed, and so can stand for skipped variants too. */
const watchful = /* @__PURE__ */ new WeakMap<Step, (whenStale: Callable) => Step>();

function watching(make: (whenStale: Callable) => Step, whenStale: Callable): Step {
  const step = make(whenStale);
  watchful.set(step, make);
  return step;
}

function skipTo(next: Step, whenStale: Callable): Step {
  const defined = coercions.length;
  const test = (): boolean => coercions.length !== defined;
  return watching(watchful.get(next) ?? ((run) => ({ id: -1, test, run, next })), whenStale);
}

function shortcutFor(variant: Variant, owns: Own[]): Stage["shortcut"] {
  return (step, { multi, candidates, at }, args, slow) => {
    const targets = targetsOf(variant, owns);
    if (!targets.every(([, type]) => isNominal(type))) return slow;
    const next = step.next as Step;
    const whenStale: Callable = function (...given) {
      multi.reset();
      return slow.run.apply(this, given);
    };
    const converters = args.map((): Converter | undefined => undefined);
    for (const [clause, target] of targets.entries()) {
      const [index, type] = target;
      if (!candidates[at]?.checks.some(([unsure]) => unsure === index)) continue;
      const sample = args[index];
      const convert = converterFor(target, sample, (from) => isDecided(from, sample, index, multi));
      if (!convert) return skipTo(next, whenStale);
      converters[index] = checked(convert, type, variant, clause);
    }
    if (!converters.some(Boolean)) return { ...step, run: variant.run };
    const make = (stale: Callable): Step => ({
      ...step,
      id: -1,
      run: converting(variant.run, converters, next, stale),
    });
    return step.test ? make(whenStale) : watching(make, whenStale);
  };
}

/** For a variant whose `run` expects the arguments of its `is coerce` parameters to be converted. */
export function variantWithCoercion(variant: Variant, ...owns: Own[]): Variant {
  const run: Callable = function (...args) {
    for (const [clause, [index, type, own]] of targetsOf(variant, owns).entries()) {
      const value = args[index];
      const outcome = coerce(type, value, own && type.fault(value) ? own() : undefined);
      if (outcome.fault) return ((variant.source.failed = clause), false);
      args[index] = outcome.value;
    }
    return () => variant.run.apply(this, args);
  };
  const clause: Variant["clause"] = (_, args, all) => {
    // The cache skips a variant for which there is no conversion, and so notes nothing.
    const skipped = targetsOf(variant, owns).findIndex((target) => {
      const [index, type] = target;
      const value = args[index];
      return isNominal(type) && type.fault(value) && !converterFor(target, value, isNominal);
    });
    if (skipped >= 0) variant.source.failed = skipped;
    return failedClause(variant, args, all);
  };
  const shortcut = shortcutFor(variant, owns);
  return { ...variant, staged: true, clause, run: Object.assign(run, { shortcut }) };
}
