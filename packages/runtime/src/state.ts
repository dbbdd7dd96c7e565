/**
 * A value that every copy of the runtime in a realm shares: the `import` and `require` builds, and
 * a library's own copy. What a slot holds is a stored format, so it may gain fields but never change.
 * Mark a module-level call as pure, so that a bundle without the feature drops it.
 */
export function shared<T>(name: string, create: () => T): T {
  const holder = globalThis as Record<symbol, T | undefined>;
  const key = Symbol.for("funq.v1." + name);
  if (!holder[key]) Reflect.defineProperty(holder, key, { value: create() });
  // A frozen global object takes no slot; this copy then keeps its own.
  return holder[key] ?? create();
}
