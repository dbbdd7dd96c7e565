import { conceal } from "../messages/conceal.ts";
import { clip, isObject, ownValue, step } from "../messages/show.ts";
import { defineType } from "./basic.ts";
import type { SchemaResult, StandardSchema, Type } from "./model.ts";

export function isSchema(value: unknown): value is StandardSchema {
  return isObject(value) && "~standard" in value;
}

export function validate(
  name: string,
  schema: StandardSchema,
  value: unknown,
): SchemaResult<unknown> {
  const result = schema["~standard"].validate(value);
  if (!("then" in result)) return result;
  result.catch(() => {});
  throw new TypeError(
    `${name} validates asynchronously, so it cannot be a type. Await it in the body.`,
  );
}

export function schemaType(text: string, schema: StandardSchema): Type {
  const type = defineType(text, { kind: "schema", schema }, (value) => {
    const { issues } = validate(text, schema, value);
    if (!issues) return true;
    const notes = Array.from(issues, ({ path = [], message }) => {
      const keys = Array.from(path, (part) => step(isObject(part) ? ownValue(part, "key") : part));
      return (keys.length ? keys.join("").replace(/^\./, "") + ": " : "") + clip(message, 200);
    });
    return { path: "", type, value, note: clip(notes.join("; "), 1000), conceal };
  });
  return type;
}
