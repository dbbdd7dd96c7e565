/** Lays the roles of a mix over its classes, and checks that the class that uses them fits. */
import { raise } from "../errors.ts";
import { brief } from "../messages/show.ts";
import type { Class } from "../types/model.ts";
import { chainOf, layers, lookupOrder } from "../hierarchy/graph.ts";
import { className, defines, isContested, memberKeys, type Key } from "./members.ts";
import {
  applyDeclarations,
  explainOrphan,
  wrapMember,
  type Declared,
  type Orphan,
} from "./modifiers.ts";
import { isMultiMethod, mergeMultis } from "./multis.ts";
import type { RoleParts } from "./role.ts";
import { MEMBER_HOLDERS, type Constructor, type MemberHolder } from "./member-holders.ts";

/** Says what is wrong with a class that extends the mix, given its holder on the same side. */
type Check = (holder: object) => string | undefined;

export function applyRoles(Base: Class, roles: readonly RoleParts[]): Class {
  const declared: Declared[] = [];
  const bodies: Class[] = [];
  for (const role of roles) {
    const Body = role.body()(bodies.at(-1) ?? Base, (...each) => void declared.push(each));
    if (!Body.name) Object.defineProperty(Body, "name", { value: role.roles[0]?.name });
    for (const holderOf of MEMBER_HOLDERS)
      layers.set(holderOf(Body), { roles: role.roles.map(holderOf) });
    bodies.push(Body);
  }

  const checked = new WeakSet<object>();
  const checks: [MemberHolder, Check][] = [];
  class WithRoles extends (bodies.at(-1) as Constructor) {
    constructor(...args: unknown[]) {
      if (!checked.has(new.target)) {
        for (const [holderOf, check] of checks) {
          const problem = check(holderOf(new.target));
          if (problem)
            raise(new TypeError(`${className(new.target)}: ${problem}`), WithRoles as never);
        }
        checked.add(new.target);
      }
      super(...args);
    }
  }

  // Constructors run through the classes, first role first. Lookup must meet that role first too.
  [WithRoles, ...bodies].reduceRight((Above, Below) => {
    Object.setPrototypeOf(Below.prototype, Above.prototype as object);
    return Below;
  }, Base);

  for (const holderOf of MEMBER_HOLDERS) {
    const top = holderOf(WithRoles);
    const homes = bodies.map(holderOf);
    const own = declared.filter(([home]) => homes.includes(home));
    layers.set(top, {});
    const keys = [...new Set(homes.flatMap(memberKeys))];
    const isShared = (key: Key): boolean => isContested(key, [...homes, holderOf(Base)]);
    mergeMultis(top, keys.filter(isShared));
    const found = [
      ...conflictChecks(homes, keys),
      ...requirementChecks(own),
      ...orphanChecks(applyDeclarations(top, own), top),
    ];
    checks.push(...found.map((check): [MemberHolder, Check] => [holderOf, check]));
  }
  return WithRoles;
}

function gives(holder: object, key: Key): boolean {
  const isCopy = !!layers.get(holder)?.parents;
  return defines(holder, key) || (!isCopy && !!Object.getOwnPropertyDescriptor(holder, key)?.set);
}

function definerOf(holder: object, key: Key): object | undefined {
  return [...lookupOrder(holder)].find((each) => gives(each, key));
}

function conflictChecks(homes: readonly object[], keys: readonly Key[]): Check[] {
  return keys.flatMap((key): Check[] => {
    const givers = homes.filter((home) => gives(home, key));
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

function requirementChecks(declared: readonly Declared[]): Check[] {
  return declared.flatMap(([home, declarations]) =>
    declarations
      .flatMap(([kind, keys]) => (kind === "requires" ? keys : []))
      .map((key): Check => (holder) => {
        if (definerOf(holder, key)) return undefined;
        const fix = `Define it in ${className(holder)}, or in a parent`;
        return `the role ${className(home)} requires a method ${brief(key)}. ${fix}`;
      }),
  );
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
