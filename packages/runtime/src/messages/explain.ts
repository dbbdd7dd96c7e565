import type { Fault } from "../types/model.ts";
import { clip, show } from "./show.ts";

/** `order.items[2].qty must be Int, got string "3"`, where `name` is `order`. */
export function explain({ path, type, value, note }: Fault, name: string): string {
  const place = path.length > 200 ? `${path.slice(0, 90)} … ${path.slice(-90)}` : path;
  return `${name}${place} must be ${clip(type.text, 200)}, got ${show(value)}${note ? ` (${note})` : ""}`;
}
