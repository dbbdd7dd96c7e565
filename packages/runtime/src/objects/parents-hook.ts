/**
 * How `super(…)` follows `parentsOf.hook`. The slot is filled when the hook's key is first read, so a
 * program with no hook neither bundles the search nor spends time on it.
 */
import type { AnyFunction } from "../errors.ts";
import { shared } from "../state.ts";
import type { Key } from "./members.ts";

/** A stored format. */
interface ParentsHookUse {
  /** What `super(…)` calls in the method `key` of `home`; undefined leaves that to the language. */
  findSuper?(receiver: unknown, home: object, key: Key): AnyFunction | undefined;
}

export const parentsHookUse: ParentsHookUse = /* @__PURE__ */ shared("parentsHookUse", () => ({}));
