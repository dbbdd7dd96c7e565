/** Values as messages show them. Nothing here calls a getter or a `toString` of the user's. */

const WIDTH = 40;

export function isObject(value: unknown): value is object {
  return Object(value) === value;
}

export function ownValue(object: unknown, key: PropertyKey): unknown {
  try {
    return Object.getOwnPropertyDescriptor(object, key)?.value;
  } catch {
    // A proxy may throw at any look, and `null` has no properties.
    return undefined;
  }
}

export function clip(text: string, width = WIDTH): string {
  return text.length > width ? text.slice(0, width - 1).replace(/\p{Cs}$/u, "") + "…" : text;
}

/** Empty for anything but a function with a plain name. */
export function nameOf(value: unknown): string {
  const name = ownValue(value, "name");
  return typeof name === "string" ? name : "";
}

/** The word for a value's type: `string`, `null`, `array`, `object`, or the name of its class. */
export function kindOf(value: unknown): string {
  if (value === null) return "null";
  if (typeof value !== "object") return typeof value;
  const name = nameOf(ownValue(Object.getPrototypeOf(value), "constructor")) || "Object";
  return name === "Object" ? "object" : name === "Array" ? "array" : name;
}

/** A value as source text; of an object, only a hint. */
export function brief(value: unknown): string {
  if (typeof value === "string") return clip(JSON.stringify(value.slice(0, WIDTH)));
  if (typeof value === "function") return clip(nameOf(value));
  if (typeof value === "bigint") return clip(`${value}n`);
  return isObject(value) ? "…" : clip(String(value));
}

function contents(value: object): string {
  if (Array.isArray(value)) {
    return `[${Array.from({ length: value.length < WIDTH ? value.length : WIDTH }, (_, index) => brief(ownValue(value, index))).join(", ")}]`;
  }
  const keys = ArrayBuffer.isView(value) ? [] : Object.keys(value).slice(0, WIDTH);
  return keys.length ? `{ ${keys.map((key) => (isName(key) ? key : brief(key))).join(", ")} }` : "";
}

/** `string "3"`, `null`, `array [1, 2]`, `Point { x, y }` */
export function show(value: unknown): string {
  if (value == null) return String(value);
  const hint = typeof value === "object" ? clip(contents(value)) : brief(value);
  return hint ? `${kindOf(value)} ${hint}` : kindOf(value);
}

function isName(key: unknown): key is string {
  return typeof key === "string" && /^[a-z_$][\w$]{0,39}$/i.test(key);
}

/** One step of a path: `.name`, `[2]`, `["two words"]` */
export function step(key: unknown): string {
  return isName(key) ? "." + key : `[${brief(key)}]`;
}
