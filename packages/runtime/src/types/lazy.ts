/** Object types whose check runs no getter. */
import { isObject } from "../messages/show.ts";
import { indexed, shape, type Field } from "./containers.ts";
import type { Type } from "./model.ts";

interface Legacy {
  __lookupGetter__(key: PropertyKey): unknown;
}

/** The old method also looks at the prototypes, and makes no descriptor. */
export function hasGetter(value: unknown, key: PropertyKey): boolean {
  return (Object.prototype as Legacy).__lookupGetter__.call(value, key) !== undefined;
}

export function lazyShape(text: string, indexes: [Type, Type][], ...fields: Field[]): Type {
  const typeOf = (isIndexed: boolean, read: Field[]): Type =>
    isIndexed ? indexed(text, indexes, ...read) : shape(text, ...read);
  const whole = typeOf(indexes.length > 0, fields);
  return {
    ...whole,
    fault(value) {
      if (!isObject(value)) return whole.fault(value);
      const read = fields.filter(([key]) => !hasGetter(value, key));
      const isIndexed =
        indexes.length > 0 && !Object.keys(value).some((key) => hasGetter(value, key));
      const isWhole = read.length === fields.length && isIndexed === indexes.length > 0;
      return (isWhole ? whole : typeOf(isIndexed, read)).fault(value);
    },
  };
}
