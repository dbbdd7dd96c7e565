import { isObject, ownValue } from "../messages/show.ts";
import { shared } from "../state.ts";
import type { Class } from "./model.ts";

interface Hooks {
  /** Filled in by `mix`, whose further parents `instanceof` cannot see. */
  inherits?(value: object, Class: Class): boolean;
}

const hooks = /* @__PURE__ */ shared<Hooks>("hooks", () => ({}));

/** How a built-in function prints; undefined for any other value. */
export function nativeSource(value: unknown): string | undefined {
  if (typeof value !== "function") return undefined;
  // No user's function prints like this: the text is not valid JavaScript.
  return /^\s*function \w+\(\) {\s*\[native code]/.exec(Function.toString.call(value))?.[0];
}

/** Whether `prototype` is that of the built-in `Class`, as another realm has it. */
export function isForeignPrototype(prototype: object, Class: Class): boolean {
  const owner = ownValue(prototype, "constructor");
  const source = nativeSource(Class);
  return !!source && nativeSource(owner) === source && ownValue(owner, "prototype") === prototype;
}

export function isInstance(value: unknown, Class: Class): boolean {
  if (value instanceof Class) return true;
  if (!isObject(value)) return false;
  for (let link: object | null = value; (link = Object.getPrototypeOf(link));) {
    if (isForeignPrototype(link, Class)) return true;
  }
  return !!hooks.inherits?.(value, Class);
}
