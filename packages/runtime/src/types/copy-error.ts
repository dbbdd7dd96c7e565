/** The parts of an Error that a class may give through getters, which would not work on a copy. */
const PARTS = ["name", "message", "stack", "cause", "code", "errors"];

function hasGetter(holder: object | null, key: string): boolean {
  const own = holder && Object.getOwnPropertyDescriptor(holder, key);
  return (
    !!holder && (own ? !!own.get : hasGetter(Object.getPrototypeOf(holder) as object | null, key))
  );
}

/** A real Error with all the properties of this one, most of which are not enumerable. */
export function copyError(error: object): Error {
  const copy = new Error();
  delete copy.stack;
  for (const key of [
    ...Reflect.ownKeys(error),
    ...PARTS.filter((each) => hasGetter(error, each)),
  ]) {
    Object.defineProperty(copy, key, {
      value: Reflect.get(error, key),
      enumerable: Object.prototype.propertyIsEnumerable.call(error, key),
      writable: true,
      configurable: true,
    });
  }
  return copy;
}
