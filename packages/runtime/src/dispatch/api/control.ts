/** Ways to steer a multi's choice, and to ask about it. */
import type { AnyFunction } from "../../errors.ts";
import { infoOf, type Info } from "../../info/info.ts";
import { isObject, nameOf, show } from "../../messages/show.ts";
import { isInstance } from "../../types/instance.ts";
import type { Class } from "../../types/model.ts";
import { ancestryFrom, ancestryOf, disguise, undisguised } from "../../hierarchy/ancestry.ts";
import { bind, choose, startCall } from "../call/choose.ts";
import { typesOf, type DispatchType } from "./create.ts";
import { invalidate } from "./extend.ts";
import { multiOf, refuse } from "./find.ts";
import { bindOrThrow } from "../call/invoke.ts";
import type { Callable, Choice, Variant } from "../model.ts";
import { outlineOf } from "../rule/arguments.ts";
import { typeKey } from "../rule/sameness.ts";

/** A function that gets the arguments, or the types of the variant to use. */
export type Resolution = AnyFunction | readonly DispatchType[];

function setHandler(
  code: "ambiguous" | "no_match",
  f: unknown,
  h: unknown,
  usage: string,
  entry: AnyFunction,
): void {
  const multi = multiOf(f, usage, entry);
  if (typeof h === "function") {
    multi[code] = ({ self, args }) => ({ body: () => (h as Callable).apply(self, args) });
    return;
  }
  if (!Array.isArray(h)) {
    refuse(`${usage}: h must be a function or a list of types, got ${show(h)}`, entry);
  }
  const types = typesOf(h, usage, entry);
  const wanted = types.map((type) => typeKey(type)).join();
  // The variant may yet be added, or replaced.
  multi[code] = ({ self, args }) => {
    const found = multi.variants().filter((variant) => {
      const { params } = outlineOf(variant).data;
      return params.map((each) => typeKey(each.type)).join() === wanted;
    });
    const text = types.map((type) => type?.text ?? "*").join(", ");
    const variant =
      found.find((each) => !each.clause) ??
      found[0] ??
      refuse(`${usage}: ${multi.name} has no variant (${text})`, multi.entry);
    // It takes the arguments as they are.
    return { variant, body: bind({ ...variant, test: undefined }, self, args) || undefined };
  };
}

/** Says what to do, in place of throwing `ambiguous`. */
export function resolveAmbiguous(f: AnyFunction, h: Resolution): void {
  setHandler("ambiguous", f, h, "resolveAmbiguous(f, h)", resolveAmbiguous);
}

/** Says what to do, in place of throwing `no_match`. */
export function resolveNoMatch(f: AnyFunction, h: Resolution): void {
  setHandler("no_match", f, h, "resolveNoMatch(f, h)", resolveNoMatch);
}

export type Dispatcher = (args: unknown[]) => Info | undefined;

/** Replaces the rule. `make` runs before the next call, and again whenever the variants change. */
export function setDispatcher(f: AnyFunction, make: (variants: Info[]) => Dispatcher): void {
  const usage = "setDispatcher(f, make)";
  const multi = multiOf(f, usage, setDispatcher);
  if (typeof make !== "function") {
    refuse(`${usage}: make must be a function, got ${show(make)}`, setDispatcher);
  }
  let made: { from: readonly Variant[]; byInfo: Map<Info, Variant>; pick: Dispatcher } | undefined;
  multi.dispatcher = ({ self, args }): Choice => {
    const from = multi.variants();
    if (made?.from !== from) {
      const byInfo = new Map(from.map((each) => [infoOf(each.source), each]));
      const pick = make([...byInfo.keys()]);
      if (typeof pick !== "function") {
        refuse(`${usage}: make must return a function, got ${show(pick)}`, multi.entry);
      }
      made = { from, byInfo, pick };
    }
    const picked = made.pick([...args]);
    if (picked === undefined) return {};
    const reason = `the dispatcher must return one of the variants or undefined, got ${show(picked)}`;
    const variant = made.byInfo.get(picked) ?? refuse(`${multi.name}: ${reason}`, multi.entry);
    return {
      variant,
      body: (call) => bindOrThrow(variant, self, args, multi.entry, multi.variants())(call),
    };
  };
  invalidate(multi);
}

/**
 * The variant that a call would run; undefined if it would run none. No body runs, but defaults and
 * `where` clauses may. For a method, `which.call(object, f, …)` gives them their `self`.
 */
export function which(this: unknown, f: AnyFunction, ...args: unknown[]): Info | undefined {
  const multi = multiOf(f, "which(f, ...args)", which);
  const call = startCall(multi, this, args);
  const { variant, tied } = choose(call);
  const source = (variant ?? multi[tied ? "ambiguous" : "no_match"]?.(call).variant)?.source;
  return source && infoOf(source);
}

/** As an argument of a multi, dispatches `x` from its parents, or from `Base`. The variant gets `x`. */
export function superclass<T>(x: T, Base?: abstract new (...args: never[]) => unknown): T {
  const value = undisguised(x);
  if (Base !== undefined) {
    const usage = "superclass(x, Base)";
    if (typeof Base !== "function" || !isObject(Base.prototype)) {
      refuse(`${usage}: Base must be a class, got ${show(Base)}`, superclass);
    }
    if (!isInstance(value, Base as Class)) {
      refuse(`${usage}: x must be an instance of ${nameOf(Base)}, got ${show(value)}`, superclass);
    }
    return disguise(value, ancestryFrom(Base.prototype)) as T;
  }
  const above = [...ancestryOf(x)].filter(([, steps]) => steps > 0);
  return disguise(value, new Map(above.map(([base, steps]) => [base, steps - 1]))) as T;
}
