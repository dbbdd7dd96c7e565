/**
 * What `next` and `super(…)` call. Along a single chain of classes `next` is `super`, and compiled
 * code comes here only when the receiver's `parentsHook` says that the search may branch.
 */
import { DispatchError, raise, type AnyFunction } from "../errors.ts";
import { brief, isObject, step } from "../messages/show.ts";
import { callAt, handedTo, pickUp } from "./current-search.ts";
import { graphOf, holdersAbove, hookOf, lookupOrder, prototypeOf } from "../hierarchy/graph.ts";
import { className, ownMethod, type Key } from "./members.ts";
import { SearchPosition } from "./search.ts";

const starts = /* @__PURE__ */ new WeakMap<object, Map<Key, SearchPosition>>();

export function rememberedStart(holder: object, key: Key): SearchPosition {
  let byKey = starts.get(holder);
  if (!byKey) starts.set(holder, (byKey = new Map()));
  let start = byKey.get(key);
  if (!start) byKey.set(key, (start = SearchPosition.start(holder, key, holdersAbove)));
  return start;
}

/**
 * Where the method `key` of `home` stands; undefined if the receiver does not inherit from `home`.
 * A method that `hasTraits` may be entered several times for one call.
 */
export function findPlace(
  receiver: object,
  home: object,
  key: Key,
  hasTraits = false,
): SearchPosition | undefined {
  const handed = pickUp(receiver, home, key, hasTraits);
  if (handed !== undefined || !isObject(receiver)) return handed;
  const isStatic = typeof receiver === "function";
  if (!hookOf(receiver)) {
    const first = isStatic || home === receiver ? receiver : (prototypeOf(receiver) as object);
    return rememberedStart(first, key).reach(home);
  }
  const { own, above } = graphOf(receiver, isStatic);
  const start = SearchPosition.start(receiver, key, above);
  // An inherited method whose class the hook leaves out goes on with the parents that it names.
  return start.reach(home) ?? start.reach(own);
}

/** The same for a `method` that was written on its own, and put on some object later. */
export function findPlaceOf(receiver: unknown, method: AnyFunction): SearchPosition | undefined {
  if (!isObject(receiver)) return undefined;
  const handed = handedTo(receiver);
  if (handed && ownMethod(handed.holder, handed.key) === method) {
    return findPlace(receiver, handed.holder, handed.key);
  }
  for (const holder of lookupOrder(
    receiver,
    graphOf(receiver, typeof receiver === "function").above,
  )) {
    const key = Reflect.ownKeys(holder).find((each) => ownMethod(holder, each) === method);
    if (key !== undefined) return findPlace(receiver, holder, key);
  }
  return undefined;
}

export function callNext(
  position: SearchPosition,
  receiver: object,
  args: unknown[],
  unseen = false,
): unknown {
  const next = position.following(unseen);
  if (next === null) return builtInMethod(position)?.apply(receiver, args as never[]);
  return callAt(next, receiver, next.methodFor(receiver), args);
}

/** `inherited` is what `super` has, which decides when there is no `position`. */
export function hasNext(
  position: SearchPosition | undefined,
  inherited: unknown,
  unseen = false,
): boolean {
  return !!(position ? (position.following(unseen) ?? builtInMethod(position)) : inherited);
}

/** Compiled code keeps the answer in a constant, so that `super(…)` need not look twice. */
export function parentHas(home: object, key: Key): boolean {
  return key in (prototypeOf(home) ?? Object.create(null));
}

/** The method that `super(…)` calls among the parents that the receiver's hook names. */
export function findSuper(receiver: unknown, home: object, key: Key): AnyFunction | undefined {
  if (!isObject(receiver) || !hookOf(receiver)) return undefined;
  const { own, above } = graphOf(receiver, typeof receiver === "function");
  // As for `next`, a method whose class the hook leaves out goes on with the parents that it names.
  const from = lookupOrder(own, above).has(home) ? home : own;
  const owner = [...lookupOrder(from, above)].slice(1).find((each) => Object.hasOwn(each, key));
  if (owner) return Reflect.get(owner, key, receiver) as AnyFunction;
  // Where a hook leads back to its own class, the real parent would start the circle again.
  if (from === own || builtInMethod({ holder: home, key })) return undefined;
  return failNoNext("super", className(home), key, findSuper);
}

/** `Object.prototype` comes once, after all the classes, or it would hide every later parent. */
function builtInMethod({
  holder,
  key,
}: Pick<SearchPosition, "holder" | "key">): AnyFunction | undefined {
  const root: object = typeof holder === "function" ? Function.prototype : Object.prototype;
  return (root as Record<Key, AnyFunction | undefined>)[key];
}

export function failNoNext(
  call: "super" | "next.actual",
  owner: string,
  key: Key,
  entry: AnyFunction = failNoNext,
): never {
  const isPrivate = typeof key === "string" && key.startsWith("#");
  const name = isPrivate ? "." + key : step(key);
  const method = owner ? owner + name : name.replace(/^\./, "");
  const reason =
    call === "super"
      ? `no parent has a method ${brief(key)} for super() to call`
      : `no method ${brief(key)} is left for next.actual() to call`;
  const message = `${method}: ${reason}. Use next() where there may be none`;
  raise(
    Object.assign(new DispatchError("no_next", message), { callee: method, candidates: [] }),
    entry,
  );
}
