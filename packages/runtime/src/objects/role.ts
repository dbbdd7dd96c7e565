/** A role: a class body that waits for a parent. */
import { raise } from "../errors.ts";
import { describe, sourceOf } from "../info/describe.ts";
import { show } from "../messages/show.ts";
import type { Class } from "../types/model.ts";
import { inherits, roleAncestors } from "../hierarchy/graph.ts";
import { compose } from "./compose.ts";
import { MEMBER_HOLDERS } from "./member-holders.ts";
import { roleParts, type Body, type RoleParts } from "./role-parts.ts";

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

function register(role: Class, parts: RoleParts): void {
  roleParts.set(role, parts);
  if (!parts.body().composed) return;
  const all = compose([parts]).searched;
  for (const holderOf of MEMBER_HOLDERS) {
    const steps = all.flatMap(({ roles, depth }) =>
      roles.map((each) => [holderOf(each), depth] as const),
    );
    roleAncestors.set(holderOf(role), new Map(steps));
  }
}

export function defineRole(name: string, body: Body): Class {
  const role = makeRole(name, (...args) => {
    if (args.length === 0) return role;
    const reason = `The role ${name} has no signature, and takes no arguments`;
    raise(new TypeError(reason), role as never);
  });
  register(role, { roles: [role], body: () => body });
  return role;
}

/** `bind` has the role's signature. */
export function defineRoleWithSignature(name: string, bind: (...args: unknown[]) => Body): Class {
  const declared = makeRole(name, (...args) => {
    const body = bind(...args);
    const role = makeRole(name, () => role);
    Object.defineProperty(role.prototype, "constructor", { value: declared });
    register(role, { roles: [role, declared], args, body: () => body });
    return role;
  });
  const signature = sourceOf(bind);
  if (signature) describe(declared as never, signature);
  roleParts.set(declared, { roles: [declared], args: [], body: () => bind() });
  return declared;
}

function whyNoRole(parent: unknown): string {
  if (parent === undefined) return ". Is it declared later, or imported in a circle?";
  return typeof parent === "function" ? ". List a class beside the role, in mix(…)" : "";
}

/** The body of `role name extends parents`. */
export function extendRoles(name: string, given: readonly unknown[], own: Body): Body {
  const parents = given.map((parent) => {
    const parts = roleParts.get(parent as object);
    if (parts) return parts;
    const reason = `The role ${name} can extend only roles, got ${show(parent)}`;
    return raise(new TypeError(reason + whyNoRole(parent)), extendRoles);
  });
  // The `mix` of an older runtime would call this, and leave the parents out.
  function refuse(): never {
    throw new TypeError(`The role ${name} extends roles, so it needs the mix of a newer funq`);
  }
  return Object.assign(refuse, { composed: { parents, own } });
}
