/** Multiple inheritance. The first class is the real parent; the members of the others are copied. */
import { noteMix } from "../hierarchy/mixes.ts";
import { raise } from "../errors.ts";
import { nameOf, show } from "../messages/show.ts";
import type { Class } from "../types/model.ts";
import { applyRoles } from "./apply-roles.ts";
import { defineBranches } from "./branches.ts";
import { isBuiltIn, privateMemberOf } from "./class-source.ts";
import { joinConstructors } from "./construct.ts";
import { chainOf, hookOf, inherits, layers, parentsHook } from "../hierarchy/graph.ts";
import { className, isContested, memberKeys } from "./members.ts";
import type { Mixed, Parent } from "./mix-types.ts";
import { hooks, mergeMultis } from "./multis.ts";
import { roleParts } from "./role-parts.ts";
import { MEMBER_HOLDERS, type Constructor } from "./member-holders.ts";

/** A class to extend that inherits from all these classes and roles. */
export function mix<Parents extends [Parent, ...Parent[]]>(...parents: Parents): Mixed<Parents>;
export function mix(...parents: unknown[]): Class {
  const names = parents.map((each) => (isClass(each) ? className(each) : nameOf(each) || "?"));
  const name = `mix(${names.join(", ")})`;
  const classes = parents.filter((each) => !roleParts.has(each as object)) as Constructor[];
  const problem = argumentProblem(parents) ?? laterParentProblem(classes);
  if (problem) raise(new TypeError(`${name}: ${problem}`), mix);

  hooks.inherits ??= inherits;
  const roles = [...new Set(parents)].flatMap((each) => roleParts.get(each as object) ?? []);
  const Base = Object.defineProperty(joinClasses(classes), "name", { value: name });
  const Top = roles.length > 0 ? applyRoles(Base, roles) : Base;
  noteMix(Top.prototype as object);
  return Object.defineProperty(Top, "name", { value: name });
}

function isClass(value: unknown): value is Constructor {
  try {
    return !!Reflect.construct(Object, [], value as Constructor) && !!(value as Class).prototype;
  } catch {
    return false;
  }
}

function argumentProblem(parents: readonly unknown[]): string | undefined {
  if (parents.length === 0) return "give it at least one class or role";
  const index = parents.findIndex((each) => !isClass(each));
  if (index < 0) return undefined;
  const hint =
    parents[index] === undefined ? ". Is it declared later, or imported in a circle?" : "";
  return `argument ${index + 1} must be a class or a role, got ${show(parents[index])}${hint}`;
}

function laterParentProblem([First, ...later]: readonly Constructor[]): string | undefined {
  // What the first parent inherits as well is built on the real object.
  const harmless = new Set([Object, ...(First ? chainOf(First) : [])]);
  for (const Parent of later) {
    for (const Ancestor of chainOf(Parent).filter((each) => !harmless.has(each))) {
      const member = privateMemberOf(Ancestor);
      if (!member && !isBuiltIn(Ancestor)) continue;
      const name = className(Parent);
      const subject = Ancestor === Parent ? name : `${name} extends ${className(Ancestor)}, which`;
      const cause = member ? `has #private state (${member})` : "is a built-in";
      const fix = member ? "Put it first, or make it a role" : "Put it first";
      return `${subject} ${cause}, so it works only as the first parent. ${fix}`;
    }
  }
  return undefined;
}

function joinClasses([First, ...later]: readonly Constructor[]): Constructor {
  if (!First || later.length === 0) {
    // `Object` would lend its static members, so a mix of roles alone starts from a bare function.
    const Base = First ? class extends First {} : (function () {} as unknown as Constructor);
    for (const holderOf of MEMBER_HOLDERS) layers.set(holderOf(Base), {});
    return Base;
  }
  const Joined = joinConstructors(First, later);
  for (const holderOf of MEMBER_HOLDERS) {
    const layer = holderOf(Joined);
    const parents = [First, ...later].filter((each) => each !== Object).map(holderOf);
    layers.set(layer, { parents });
    const keys = copyMembers(layer, later.map(holderOf));
    const contested = [...new Set(keys)].filter((key) => isContested(key, parents));
    if (!hookOf(layer)) defineBranches(layer, parents, contested);
    mergeMultis(layer, contested);
  }
  return Joined;
}

/** Copies what the first parent lacks, and gives the keys of all that the later ones have. */
function copyMembers(layer: object, later: readonly object[]): (string | symbol)[] {
  const keysOf = (holder: object): (string | symbol)[] =>
    memberKeys(holder).filter((key) => key !== parentsHook || hookOf(holder));
  const taken = new Set(chainOf(layer).flatMap(keysOf));
  const holders = later.flatMap(chainOf);
  for (const holder of holders) {
    for (const key of keysOf(holder).filter((each) => !taken.has(each))) {
      taken.add(key);
      Object.defineProperty(layer, key, inheritedForm(holder, key));
    }
  }
  return holders.flatMap(keysOf);
}

/** Data, such as a static field, is read from the parent each time, and shadowed when assigned. */
function inheritedForm(holder: object, key: string | symbol): PropertyDescriptor {
  const descriptor = Object.getOwnPropertyDescriptor(holder, key) as PropertyDescriptor;
  if (!descriptor.writable || typeof descriptor.value === "function") {
    return { ...descriptor, configurable: true };
  }
  return {
    get: (): unknown => Reflect.get(holder, key),
    set(value: unknown): void {
      const field = { value, writable: true, enumerable: true, configurable: true };
      Object.defineProperty(this, key, field);
    },
    enumerable: descriptor.enumerable,
    configurable: true,
  };
}
