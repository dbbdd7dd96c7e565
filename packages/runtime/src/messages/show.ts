/** Values as messages show them. Nothing here calls a getter or a `toString` of the user's. */

const WIDTH = 40;

export function isObject(value: unknown): value is object {
  return Object(value) === value;
}

/** Whether a value is a proxy that throws at any look. */
export function isRevoked(value: unknown): boolean {
  try {
    // Never true, but a bundler would drop a call whose result is not used.
    return Array.isArray(value) === null;
  } catch {
    return true;
  }
}

export function ownValue(object: object, key: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(object, key)?.value;
}

export function clip(text: string, width = WIDTH): string {
  return text.length > width ? text.slice(0, width - 1).replace(/\p{Cs}$/u, "") + "…" : text;
}

/** Empty for anything but a function with a plain name. */
export function nameOf(value: unknown): string {
  const name = isObject(value) && ownValue(value, "name");
  return typeof name === "string" ? name : "";
}

/** The word for a value's type: `string`, `null`, `array`, `object`, or the name of its class. */
export function kindOf(value: unknown): string {
  if (value === null) return "null";
  if (typeof value !== "object") return typeof value;
  const name = nameOf(ownValue(Object.getPrototypeOf(value) ?? {}, "constructor")) || "Object";
  return name === "Object" ? "object" : name === "Array" ? "array" : name;
}

/** A value as source text; of an object, only a hint. */
export function brief(value: unknown): string {
  if (typeof value === "string") return clip(JSON.stringify(value.slice(0, WIDTH)));
  if (isObject(value)) return typeof value === "function" ? clip(nameOf(value)) : "…";
  return clip(String(value) + (typeof value === "bigint" ? "n" : ""));
}

function contents(value: object): string {
  if (Array.isArray(value)) {
    return `[${Array.from({ length: Math.min(value.length, WIDTH) }, (_, index) => brief(ownValue(value, index))).join(", ")}]`;
  }
  const keys = ArrayBuffer.isView(value) ? [] : Object.keys(value).slice(0, WIDTH);
  return keys.length ? `{ ${keys.map((key) => (isName(key) ? key : brief(key))).join(", ")} }` : "";
}

/** `string "3"`, `null`, `array [1, 2]`, `Point { x, y }` */
export function show(value: unknown): string {
  if (value == null) return String(value);
  return `${kindOf(value)} ${typeof value === "object" ? clip(contents(value)) : brief(value)}`.trim();
}

function isName(key: unknown): key is string {
  return typeof key === "string" && /^[a-z_$][\w$]{0,39}$/i.test(key);
}

/** One step of a path: `.name`, `[2]`, `["two words"]` */
export function step(key: unknown): string {
  return isName(key) ? "." + key : `[${brief(key)}]`;
}
