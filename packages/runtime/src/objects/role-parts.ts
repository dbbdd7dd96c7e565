/** What `mix` knows about a role. Stored formats. */
import { shared } from "../state.ts";
import type { Class } from "../types/model.ts";
import type { Declaration } from "./modifiers.ts";

export interface Body {
  /** Evaluates the class body on top of `Base`. Its modifiers and requirements go to `declare`. */
  (Base: Class, declare: (home: object, declarations: Declaration[]) => void): Class;
  /** Of a role that extends others: those, and the body to evaluate in place of this one. */
  readonly composed?: { readonly parents: readonly RoleParts[]; readonly own: Body };
}

export interface RoleParts {
  /** The role, and then the one whose arguments made it. */
  readonly roles: readonly Class[];
  /** Of a role with a signature. */
  readonly args?: readonly unknown[];
  /** For a role with a signature that was given no arguments, throws if it needs some. */
  body(): Body;
}

export const roleParts: WeakMap<object, RoleParts> = /* @__PURE__ */ shared(
  "roles",
  () => new WeakMap(),
);
