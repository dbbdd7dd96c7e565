import { callable } from "./basic.ts";
import { shape, type Field } from "./containers.ts";
import type { Type } from "./model.ts";

/** A class that is checked by its methods. */
export function withMethods(text: string, ...keys: (string | symbol)[]): Type {
  const method = callable("Function");
  return shape(text, ...keys.map((key): Field => [key, method]));
}
