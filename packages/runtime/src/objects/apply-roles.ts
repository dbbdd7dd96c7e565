/** Lays the roles of a mix over its classes, and checks that the class that uses them fits. */
import { raise } from "../errors.ts";
import { brief } from "../messages/show.ts";
import type { Class } from "../types/model.ts";
import { layers, lookupOrder, prototypeOf } from "./hierarchy.ts";
import { className, defines, isContested, memberKeys, type Key } from "./members.ts";
import { applyDeclarations, explainOrphan, type Declared, type Orphan } from "./modifiers.ts";
import { isMultiMethod, mergeMultis } from "./multis.ts";
import type { RoleParts } from "./role.ts";
import { SIDES, type Constructor, type Side } from "./sides.ts";

/** Says what is wrong with a class that extends the mix, given its holder on the same side. */
type Check = (holder: object) => string | undefined;

export function applyRoles(Base: Class, roles: readonly RoleParts[]): Class {
  const declared: Declared[] = [];
  const bodies: Class[] = [];
  for (const role of roles) {
    const Body = role.body()(bodies.at(-1) ?? Base, (...each) => void declared.push(each));
    if (!Body.name) Object.defineProperty(Body, "name", { value: role.roles[0]?.name });
    for (const side of SIDES) layers.set(side(Body), { roles: role.roles.map(side) });
    bodies.push(Body);
  }

  const checked = new WeakSet<object>();
  const checks: [Side, Check][] = [];
  class WithRoles extends (bodies.at(-1) as Constructor) {
    constructor(...args: unknown[]) {
      if (!checked.has(new.target)) {
        for (const [side, check] of checks) {
          const problem = check(side(new.target));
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

  for (const side of SIDES) {
    const top = side(WithRoles);
    const homes = bodies.map(side);
    const own = declared.filter(([home]) => homes.includes(home));
    layers.set(top, {});
    const keys = [...new Set(homes.flatMap(memberKeys))];
    const isShared = (key: Key): boolean => isContested(key, [...homes, side(Base)]);
    mergeMultis(top, keys.filter(isShared));
    const found = [
      ...conflictChecks(homes, keys),
      ...requirementChecks(own),
      ...applyDeclarations(top, own).map(orphanCheck),
    ];
    checks.push(...found.map((check): [Side, Check] => [side, check]));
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

function orphanCheck(orphan: Orphan): Check {
  return (holder) => {
    const isOnlyBelow =
      definerOf(holder, orphan.key) && !(orphan.key in (prototypeOf(orphan.home) as object));
    if (!isOnlyBelow || orphan.kind === "override") return explainOrphan(orphan);
    const reason =
      `a role wraps the methods of the other parents in its mix, not those of ` +
      `${className(holder)}. Move the method to a class that is listed in the mix`;
    return explainOrphan({ ...orphan, reason });
  };
}
