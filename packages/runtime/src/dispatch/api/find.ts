import { raise, type AnyFunction } from "../../errors.ts";
import { show } from "../../messages/show.ts";
import type { Multi } from "../model.ts";
import { registry } from "../cache/multi.ts";

/** A stub's first statement has this text, before any other function could begin. */
export const STUB_MARK = "funq:multi";

/** The multi behind a function, whichever copy of the runtime made it. */
export function findMulti(fn: unknown): Multi | undefined {
  if (typeof fn !== "function") return undefined;
  const head = (): string => Function.prototype.toString.call(fn).split("{", 2)[1] ?? "";
  // In a cycle of imports, a stub exists before its module has run and defined the multi.
  if (!registry.multis.has(fn) && head().includes(STUB_MARK)) {
    registry.probing = fn;
    try {
      fn();
    } catch (thrown) {
      if (thrown !== registry) throw thrown;
    } finally {
      registry.probing = undefined;
    }
  }
  return registry.multis.get(fn);
}

export function refuse(message: string, entry: AnyFunction): never {
  raise(new TypeError(message), entry);
}

/** The first argument of a public function, which `usage` names. */
export function multiOf(fn: unknown, usage: string, entry: AnyFunction): Multi {
  const fix = "Declare it with `multi`, or make one with createMulti";
  return findMulti(fn) ?? refuse(`${usage}: f must be a multi, got ${show(fn)}. ${fix}`, entry);
}
