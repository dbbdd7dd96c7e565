/** A role: a class body that waits for a parent. */
import { raise } from "../errors.ts";
import { describe, sourceOf } from "../info/describe.ts";
import { shared } from "../state.ts";
import type { Class } from "../types/model.ts";
import { inherits } from "../hierarchy/graph.ts";
import type { Declaration } from "./modifiers.ts";

/** Evaluates the class body on top of `Base`. Its modifiers and requirements go to `declare`. */
type Body = (Base: Class, declare: (home: object, declarations: Declaration[]) => void) => Class;

/** A stored format. */
export interface RoleParts {
  /** The role, and then the one whose arguments made it. */
  readonly roles: readonly Class[];
  /** For a role with a signature that was given no arguments, throws if it needs some. */
  body(): Body;
}

export const roleParts: WeakMap<object, RoleParts> = /* @__PURE__ */ shared(
  "roles",
  () => new WeakMap(),
);

/** A function with a `prototype`, so that it passes for a class wherever a type is wanted. */
function makeRole(name: string, call: (...args: unknown[]) => Class): Class {
  function role(...args: unknown[]): Class {
    if (!new.target) return call(...args);
    const fix = `Put it in a class: class extends mix(${name}) {}`;
    raise(new TypeError(`${name} is a role, which has no instances of its own. ${fix}`), role);
  }
  return Object.defineProperties(role, {
    name: { value: name },
    // Tells the dispatcher that this `hasInstance` follows the class graph.
    [Symbol.for("funq.role")]: { value: true },
    [Symbol.hasInstance]: { value: (value: unknown) => inherits(value, role) },
  }) as unknown as Class;
}

export function defineRole(name: string, body: Body): Class {
  const role = makeRole(name, (...args) => {
    if (args.length === 0) return role;
    const reason = `The role ${name} has no signature, and takes no arguments`;
    raise(new TypeError(reason), role as never);
  });
  roleParts.set(role, { roles: [role], body: () => body });
  return role;
}

/** `bind` has the role's signature. */
export function defineRoleWithSignature(name: string, bind: (...args: unknown[]) => Body): Class {
  const declared = makeRole(name, (...args) => {
    const body = bind(...args);
    const role = makeRole(name, () => role);
    Object.defineProperty(role.prototype, "constructor", { value: declared });
    roleParts.set(role, { roles: [role, declared], body: () => body });
    return role;
  });
  const signature = sourceOf(bind);
  if (signature) describe(declared as never, signature);
  roleParts.set(declared, { roles: [declared], body: () => bind() });
  return declared;
}
