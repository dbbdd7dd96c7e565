/** Flattens roles that extend roles: each is used once, however many paths lead to it. */
import type { Class } from "../types/model.ts";
import type { Body, RoleParts } from "./role-parts.ts";

/** One role in a mix. */
export interface Use {
  /** The role, any that were made from the same arguments, and last the one that made them. */
  readonly roles: Class[];
  readonly parts: RoleParts;
  readonly body: Body;
  readonly parents: Use[];
  /** The roles that extend it, directly or not. */
  readonly heirs: Set<Use>;
  /** The steps on the longest path to it from a role that is listed. */
  depth: number;
}

export interface Composition {
  /** From left to right, each after the roles that it extends. */
  readonly built: Use[];
  /** From left to right, each before the roles that it extends. */
  readonly searched: Use[];
}

/** Two calls of one role with the same arguments count as one role, where a role extends them. */
function isSameRole(one: RoleParts, other: RoleParts): boolean {
  const { args } = one;
  if (!args || one.roles.at(-1) !== other.roles.at(-1)) return one === other;
  return (
    args.length === other.args?.length &&
    args.every((each, at) => Object.is(each, other.args?.[at]))
  );
}

function parentsFirst(uses: readonly Use[], backwards: boolean, order = new Set<Use>()): Set<Use> {
  for (const use of backwards ? [...uses].reverse() : uses) {
    if (!order.has(use)) parentsFirst(use.parents, backwards, order).add(use);
  }
  return order;
}

/** `inherited` are the roles that the mix's classes have. A role that extends one need not bring it. */
export function compose(
  listed: readonly RoleParts[],
  inherited: readonly RoleParts[] = [],
): Composition {
  const all: Use[] = [];
  const unread: (readonly RoleParts[])[] = [];
  function add(parts: RoleParts): Use {
    const body = parts.body();
    const { parents = [], own = body } = body.composed ?? {};
    const roles = [...parts.roles];
    const use: Use = { roles, parts, body: own, parents: [], heirs: new Set(), depth: 0 };
    all.push(use);
    unread.push(parents);
    return use;
  }

  const roots = listed.map(add);
  // The list grows while it is read.
  for (const [index, use] of all.entries()) {
    for (const parts of unread[index] ?? []) {
      const known = all.find((each) => isSameRole(each.parts, parts));
      if (!known && inherited.includes(parts)) continue;
      const parent = known ?? add(parts);
      parent.roles.splice(-1, 0, ...parts.roles.filter((role) => !parent.roles.includes(role)));
      if (leadsTo(parent, use))
        throw new TypeError(`The role ${use.roles[0]?.name} extends itself`);
      use.parents.push(parent);
    }
  }

  const searched = [...parentsFirst(roots, true)].reverse();
  for (const use of searched) {
    for (const parent of use.parents) {
      parent.depth = Math.max(parent.depth, use.depth + 1);
      for (const heir of [use, ...use.heirs]) parent.heirs.add(heir);
    }
  }
  return { built: [...parentsFirst(roots, false)], searched };
}

function leadsTo(from: Use, to: Use): boolean {
  return parentsFirst([from], false).has(to);
}
