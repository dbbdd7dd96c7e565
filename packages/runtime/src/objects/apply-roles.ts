/** Lays the roles of a mix over its classes, and checks that the class that uses them fits. */
import { raise } from "../errors.ts";
import { brief } from "../messages/show.ts";
import type { Class } from "../types/model.ts";
import { chainOf, layers, lookupOrder, parentsHook } from "../hierarchy/graph.ts";
import { defineBranches } from "./branches.ts";
import { compose, type Use } from "./compose.ts";
import {
  className,
  definerOf,
  defines,
  gives,
  isContested,
  memberKeys,
  type Key,
} from "./members.ts";
import {
  applyDeclarations,
  explainOrphan,
  wrapMember,
  type Declared,
  type Orphan,
} from "./modifiers.ts";
import { isMultiMethod, mergeMultis } from "./multis.ts";
import {
  requirementsOf,
  unmetAfterBuilding,
  unmetForSure,
  type Requirement,
} from "./requirements.ts";
import { roleParts, type RoleParts } from "./role-parts.ts";
import { MEMBER_HOLDERS, type Constructor, type MemberHolder } from "./member-holders.ts";

/** Says what is wrong with a class that extends the mix, given its holder on the same side. */
type Check = (holder: object) => string | undefined;

/** Evaluates each role's body, and gives the classes in the order of lookup, and the last one built. */
function buildBodies(
  Base: Class,
  roles: readonly RoleParts[],
  declared: Declared[],
): [Class[], Class] {
  const inherited = [...lookupOrder(Base)].flatMap((each) => roleParts.get(each) ?? []);
  const { built, searched } = compose(roles, inherited);
  const bodies = new Map<Use, Class>();
  const bodyOf = (use: Use): Class => bodies.get(use) as Class;
  let Last = Base;
  for (const use of built) {
    bodies.set(use, (Last = use.body(Last, (...each) => void declared.push(each))));
    if (!Last.name) Object.defineProperty(Last, "name", { value: use.roles[0]?.name });
  }
  for (const use of built) {
    for (const holderOf of MEMBER_HOLDERS) {
      layers.set(holderOf(bodyOf(use)), {
        roles: use.roles.map(holderOf),
        heirs: [...use.heirs].map(bodyOf).map(holderOf),
        depth: use.depth,
      });
    }
  }
  return [searched.map(bodyOf), Last];
}

export function applyRoles(Base: Class, roles: readonly RoleParts[]): Class {
  const declared: Declared[] = [];
  const [bodies, Last] = buildBodies(Base, roles, declared);

  /** For each class that has passed the checks, the requirements that it leaves to fields. */
  const checked = new WeakMap<object, Requirement[]>();
  const checks: [MemberHolder, Check][] = [];
  function refuse(Target: Class, problem: string | undefined): void {
    if (problem) raise(new TypeError(`${className(Target)}: ${problem}`), WithRoles as never);
  }
  function check(Target: Class): Requirement[] {
    for (const [holderOf, each] of checks) refuse(Target, each(holderOf(Target)));
    const awaited = requirementsOf(declared, Target, WithRoles);
    refuse(Target, unmetForSure(awaited, Target));
    checked.set(Target, awaited);
    return awaited;
  }
  class WithRoles extends (Last as Constructor) {
    constructor(...args: unknown[]) {
      const awaited = checked.get(new.target) ?? check(new.target);
      super(...args);
      if (awaited.length > 0) refuse(new.target, unmetAfterBuilding(awaited, new.target, this));
    }
  }

  // Constructors run through the classes, first role first. Lookup has an order of its own.
  [WithRoles, ...bodies].reduceRight((Above, Below) => {
    Object.setPrototypeOf(Below.prototype, Above.prototype as object);
    return Below;
  }, Base);

  for (const holderOf of MEMBER_HOLDERS) {
    const top = holderOf(WithRoles);
    const homes = bodies.map(holderOf);
    const own = declared.filter(([home]) => homes.includes(home));
    layers.set(top, {});
    // A role may be a second path to one that the classes have.
    if (typeof Reflect.get(top, parentsHook) === "object") defineBranches(top, [top], []);
    const keys = [...new Set(homes.flatMap(memberKeys))];
    const isShared = (key: Key): boolean => isContested(key, [...homes, holderOf(Base)]);
    mergeMultis(top, keys.filter(isShared));
    const found = [
      ...conflictChecks(homes, keys),
      ...orphanChecks(applyDeclarations(top, own), top),
    ];
    checks.push(...found.map((each): [MemberHolder, Check] => [holderOf, each]));
  }
  return WithRoles;
}

function conflictChecks(homes: readonly object[], keys: readonly Key[]): Check[] {
  return keys.flatMap((key): Check[] => {
    // A role's own method wins over that of a role that it extends.
    const isReplaced = (home: object): boolean =>
      !!layers.get(home)?.heirs?.some((heir) => gives(heir, key));
    const givers = homes.filter((home) => gives(home, key) && !isReplaced(home));
    if (givers.length < 2 || givers.every((home) => isMultiMethod(home, key))) return [];
    const [first, second] = givers.map(className);
    return [
      (holder) =>
        givers.includes(definerOf(holder, key) as object)
          ? `the roles ${first} and ${second} both give the method ${brief(key)}. ` +
            `Define it in ${className(holder)} to settle the conflict`
          : undefined,
    ];
  });
}

/**
 * A modifier that has nothing to wrap inside the mix wraps the method that a class below gives, as one
 * does to meet a requirement. That class does not exist yet, so this waits for its first `new`.
 */
function orphanChecks(orphans: readonly Orphan[], top: object): Check[] {
  return [...new Set(orphans.map((each) => each.key))].map((key): Check => {
    const own = orphans.filter((each) => each.key === key);
    const wrappers = own.flatMap((each) => each.wrapper ?? []);
    const blamed = own.find((each) => !each.wrapper) ?? (own[0] as Orphan);
    const wrapped = new WeakSet<object>();
    return (holder) => {
      const definer = chainOf(holder).findLast((each) => defines(each, key));
      if (!definer || !blamed.wrapper) return explainOrphan(blamed);
      if (typeof top === "function") {
        const reason =
          `a role cannot wrap a static method of ${className(holder)}, which may run before any ` +
          `\`new\`. Move the method to a class that is listed in the mix`;
        return explainOrphan({ ...blamed, reason });
      }
      if (!wrapped.has(definer)) wrapMember(definer, key, wrappers);
      wrapped.add(definer);
      return undefined;
    };
  });
}
