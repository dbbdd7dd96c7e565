/**
 * A role's requirements. A method meets one, and so does a field that holds a function. The class that
 * extends the mix sets its fields after the mix's constructor is done, so only its source can tell.
 */
import { lookupOrder } from "../hierarchy/graph.ts";
import { brief } from "../messages/show.ts";
import type { Class } from "../types/model.ts";
import { maySetFunction } from "./class-fields.ts";
import { className, definerOf, type Key } from "./members.ts";
import type { Declared } from "./modifiers.ts";

export interface Requirement {
  readonly home: object;
  readonly key: Key;
}

function explain(unmet: Requirement | undefined, Target: Class): string | undefined {
  if (!unmet) return undefined;
  const fix = `Define it in ${className(Target)}, or in a parent`;
  return `the role ${className(unmet.home)} requires a method ${brief(unmet.key)}. ${fix}`;
}

/** Those that no method meets, nor a field of the classes from `Target` up to `Mix`. */
export function requirementsOf(
  declared: readonly Declared[],
  Target: Class,
  Mix: Class,
): Requirement[] {
  const above = lookupOrder(Mix);
  const below = [...lookupOrder(Target)].filter((each) => !above.has(each));
  const isMet = (home: object, key: Key): boolean =>
    typeof home === "function"
      ? !!definerOf(Target, key)
      : !!definerOf(Target.prototype as object, key) ||
        below.some((each) => maySetFunction(each, key));
  return declared.flatMap(([home, declarations]) =>
    declarations
      .flatMap(([kind, keys]) => (kind === "requires" ? keys : []))
      .flatMap((key) => (isMet(home, key) ? [] : { home, key })),
  );
}

/** Before any constructor runs: what is wrong, if no class can be going to set such a field. */
export function unmetForSure(open: readonly Requirement[], Target: Class): string | undefined {
  const isHopeless = ({ home, key }: Requirement): boolean =>
    typeof home === "function" ||
    ![...lookupOrder(Target)].some((each) => maySetFunction(each, key));
  return explain(open.find(isHopeless), Target);
}

/** Once the parents and the roles have set their fields. */
export function unmetAfterBuilding(
  open: readonly Requirement[],
  Target: Class,
  instance: object,
): string | undefined {
  return explain(
    open.find(({ key }) => typeof Reflect.get(instance, key) !== "function"),
    Target,
  );
}
