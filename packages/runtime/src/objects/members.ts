/** What one holder has under a key. */
import type { AnyFunction } from "../errors.ts";
import { nameOf, step } from "../messages/show.ts";
import { shared } from "../state.ts";
import { layers, lookupOrder, ownerOf } from "../hierarchy/graph.ts";

export type Key = string | number | symbol;

/** Functions that stand in a class only to run its modifiers around a method that it inherits. */
export const standIns: WeakSet<object> = /* @__PURE__ */ shared("standIns", () => new WeakSet());

/** For a method inside modifiers: puts the same modifiers around another method. */
export const rewrappers: WeakMap<object, (method: AnyFunction) => AnyFunction> =
  /* @__PURE__ */ shared("rewrappers", () => new WeakMap());

/** A holder's own method or getter. The copies that `mix` makes do not count. */
export function ownMethod(holder: object, key: Key): AnyFunction | undefined {
  if (layers.get(holder)?.parents) return undefined;
  const descriptor = Object.getOwnPropertyDescriptor(holder, key);
  const method: unknown = descriptor?.get ?? descriptor?.value;
  return typeof method === "function" ? (method as AnyFunction) : undefined;
}

/** Whether the holder has the method itself, and not just modifiers for it. */
export function defines(holder: object, key: Key): boolean {
  const method = ownMethod(holder, key);
  return !!method && !standIns.has(method);
}

/** The same, or a setter, which would hide a method too. */
export function gives(holder: object, key: Key): boolean {
  const isCopy = !!layers.get(holder)?.parents;
  return defines(holder, key) || (!isCopy && !!Object.getOwnPropertyDescriptor(holder, key)?.set);
}

export function definerOf(holder: object, key: Key): object | undefined {
  return [...lookupOrder(holder)].find((each) => gives(each, key));
}

/** The keys that were written in a class body, without those that every class has. */
export function memberKeys(holder: object): (string | symbol)[] {
  const automatic = (key: string | symbol): boolean =>
    typeof holder === "function"
      ? ["prototype", "name", "length", "arguments", "caller"].includes(key as string)
      : key === "constructor";
  return Reflect.ownKeys(holder).filter((key) => !automatic(key));
}

/** Whether more than one of the parents has or inherits a member. */
export function isContested(key: Key, parents: readonly object[]): boolean {
  return parents.filter((parent) => key in parent).length > 1;
}

export function className(holder: object): string {
  return nameOf(ownerOf(holder)) || "(anonymous)";
}

/** `Shape.draw`, `Shape[Symbol(Symbol.dispose)]` */
export function memberName(holder: object, key: Key): string {
  return className(holder) + step(key);
}

/** As a class defines a method: writable, and not enumerable. */
export function defineMember(holder: object, key: Key, value: unknown): void {
  Object.defineProperty(holder, key, { value, writable: true, configurable: true });
}
