/** Puts the modifiers of a class, or of the roles of a mix, in place. */
import { raise, type AnyFunction } from "../errors.ts";
import { brief } from "../messages/show.ts";
import { nearest } from "../messages/nearest.ts";
import { addOpening, openingAbove } from "./augment.ts";
import { lookupOrder, prototypeOf } from "../hierarchy/graph.ts";
import { defineMember, memberKeys, memberName, rewrappers, standIns, type Key } from "./members.ts";
import { dressAs, wrap, type Wrapper } from "./wrap.ts";

/**
 * Gives an object whose one member is the modifier's body. That object is the body's home, and so
 * decides what `super` means in it.
 */
type Body = (key: Key, home: object, orig?: AnyFunction) => object;

/** What compiled code says about a member, in the order of the source. A stored format. */
export type Declaration =
  | [kind: "before" | "around" | "after" | "augment", keys: Key[], body: Body]
  /** A call of `super`'s method. Being compiled for its one name, it is one that engines inline. */
  | [kind: "inherited", keys: Key[], body: Body]
  /** A method that overrides, one that calls `inner()`, and a role's requirement. */
  | [kind: "override" | "inner" | "requires", keys: Key[]];

export type Declared = readonly [home: object, declarations: Declaration[]];

/** A modifier that has nothing to work on. */
export interface Orphan {
  readonly kind: string;
  readonly home: object;
  readonly key: Key;
  readonly reason: string;
  /** Of a `before`, `around` or `after`, which may yet find a method further down. */
  readonly wrapper?: Wrapper;
}

function makeBody(body: Body, key: Key, home: object, orig?: AnyFunction): AnyFunction {
  const literal = Object.setPrototypeOf(body(key, home, orig), prototypeOf(home)) as object;
  return Reflect.get(literal, Reflect.ownKeys(literal)[0] as Key) as AnyFunction;
}

/** The method or getter that a lookup from `holder` finds. */
function findMember(holder: object | null, key: Key): PropertyDescriptor | undefined {
  if (!holder) return undefined;
  const found = Object.getOwnPropertyDescriptor(holder, key);
  if (!found) return findMember(prototypeOf(holder), key);
  return typeof (found.get ?? found.value) === "function" ? found : undefined;
}

function missing(holder: object, key: Key, problem: string): string {
  const names = [...lookupOrder(holder)].flatMap(memberKeys).filter((each) => each !== key);
  const similar = typeof key === "string" && nearest(key, names.map(String));
  return `${problem} ${brief(key)}${similar ? `. Did you mean ${similar}?` : ""}`;
}

function callAnySuper(key: Key): object {
  return {
    inherited(...args: unknown[]): unknown {
      return super[key](...args);
    },
  };
}

export function wrapMember(target: object, key: Key, all: Wrapper[], callSuper?: Body): void {
  const found = findMember(target, key) as PropertyDescriptor;
  const isOwn = Object.hasOwn(target, key);
  const method = (found.get ?? found.value) as AnyFunction;
  const inside = isOwn || found.get ? method : makeBody(callSuper ?? callAnySuper, key, target);
  const wrapped = dressAs(wrap(inside, all), method);
  if (!isOwn || standIns.has(method)) standIns.add(wrapped);
  const inner = isOwn ? rewrappers.get(method) : undefined;
  rewrappers.set(wrapped, (other) => wrap(inner?.(other) ?? other, all));
  if (found.get) Object.defineProperty(target, key, { ...found, get: wrapped, configurable: true });
  else defineMember(target, key, wrapped);
}

/** The wrapped methods go on `target`, which is the home of the declarations or lies below it. */
export function applyDeclarations(target: object, declared: readonly Declared[]): Orphan[] {
  const orphans: Orphan[] = [];
  const wrappers = new Map<Key, Wrapper[]>();
  const superCalls = new Map<Key, Body>();
  for (const [home, declarations] of declared) {
    for (const [kind, keys, body] of declarations) {
      for (const key of keys.map((each) => (typeof each === "symbol" ? each : String(each)))) {
        const orphan = (reason: string, wrapper?: Wrapper): unknown =>
          orphans.push({ kind, home, key, reason, wrapper });
        const make = (orig?: AnyFunction): AnyFunction => makeBody(body as Body, key, home, orig);
        if (kind === "inner") addOpening(home, key, {});
        else if (kind === "inherited") superCalls.set(key, body);
        else if (kind === "override" || kind === "augment") {
          const parent = kind === "augment" && openingAbove(home, key);
          if (parent) addOpening(home, key, { parent, augment: make() });
          else if (!findMember(prototypeOf(home), key)) {
            orphan(missing(home, key, "no parent has a method"));
          } else if (kind === "augment") orphan("the parent's method never calls inner()");
        } else if (kind !== "requires") {
          const wrapper = { kind, make };
          if (!findMember(target, key)) orphan(missing(target, key, "there is no method"), wrapper);
          else wrappers.set(key, [...(wrappers.get(key) ?? []), wrapper]);
        }
      }
    }
  }
  for (const [key, all] of wrappers) wrapMember(target, key, all, superCalls.get(key));
  return orphans;
}

export function explainOrphan({ kind, home, key, reason }: Orphan): string {
  return `${kind} ${memberName(home, key)}: ${reason}`;
}

/** `home` is a class's prototype, or for static members the class. */
export function modify(home: object, declarations: Declaration[]): void {
  const [orphan] = applyDeclarations(home, [[home, declarations]]);
  if (orphan) raise(new TypeError(explainOrphan(orphan)), modify);
}

/**
 * Only an instance can reach a private method. Compiled code hands it to the result at each call,
 * and gets it back with its modifiers.
 */
export function modifyPrivate(
  home: object,
  key: string,
  modifiers: [kind: Wrapper["kind"], body: Body][],
): (method: AnyFunction) => AnyFunction {
  const wrappers = modifiers.map(([kind, body]): Wrapper => ({
    kind,
    make: (orig) => makeBody(body, key, home, orig),
  }));
  let wrapped: AnyFunction | undefined;
  return (method) => (wrapped ??= wrap(method, wrappers));
}
