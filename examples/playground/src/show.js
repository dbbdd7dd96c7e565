// Values as text, much as Node's console writes them.
const MOST_ITEMS = 100;
const MOST_DEPTH = 4;

function keyOf(key) {
  return /^[\w$]+$/.test(key) ? key : JSON.stringify(key);
}

function partsOf(value, inner) {
  if (value instanceof Map) return [[...value], ([key, item]) => `${inner(key)} => ${inner(item)}`];
  if (value instanceof Set || Array.isArray(value)) return [value, inner];
  const fields = Object.entries(Object.getOwnPropertyDescriptors(value));
  return [
    fields.filter(([, { enumerable }]) => enumerable),
    ([key, field]) => `${keyOf(key)}: ${field.get ? "[Getter]" : inner(field.value)}`,
  ];
}

export function show(value, outer = []) {
  if (typeof value === "string") return outer.length > 0 ? JSON.stringify(value) : value;
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[Function ${value.name || "(anonymous)"}]`;
  if (typeof value !== "object" || value === null) return String(value);
  if ([Error, RegExp, URL].some((Class) => value instanceof Class)) return String(value);
  if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
  if (outer.includes(value)) return "[Circular]";
  if (outer.length >= MOST_DEPTH) return "…";

  const [items, showItem] = partsOf(value, (item) => show(item, [...outer, value]));
  const shown = [];
  for (const item of items) {
    if (shown.push(shown.length < MOST_ITEMS ? showItem(item) : "…") > MOST_ITEMS) break;
  }
  const list = shown.length > 0 ? ` ${shown.join(", ")} ` : "";
  if (Array.isArray(value)) return `[${list}]`;
  const name = Object.getPrototypeOf(value)?.constructor?.name ?? "Object";
  return `${name === "Object" ? "" : `${name} `}{${list}}`;
}
