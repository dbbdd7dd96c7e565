import type { Fault } from "../types/model.ts";
import { clip, kindOf, show } from "./show.ts";

const SECRET_NAME = /pass(w|phr)|secret|token|api[-_ ]?key|cookie|authoriz/i;

/** What a message is about: a parameter, or the result. */
export interface Subject {
  name: string;
  names?: string[];
  secret?: boolean;
}

/** `path` leads from the subject to the value. */
export function isSecret({ name, names, secret }: Subject, path: unknown = ""): boolean {
  return secret || SECRET_NAME.test(`${name} ${names} ${path}`);
}

export function keysOf({ keys }: Fault): PropertyKey[] {
  const all = [];
  for (; keys; keys = keys[1]) all.push(keys[0]);
  return all;
}

/** Of a secret, only the type. */
export function got(value: unknown, secret: boolean): string {
  return `, got ${secret ? kindOf(value) : show(value)}`;
}

/** `order.items[2].qty must be Int, got string "3"`, where `label` is `order`. */
export function explain(fault: Fault, label: string, subject: Subject): string {
  const { path, type, value, note } = fault;
  const secret = isSecret(subject, path + keysOf(fault).map(String));
  const place = path.length > 200 ? `${path.slice(0, 90)} … ${path.slice(-90)}` : path;
  // What a schema says may quote the value.
  const isQuiet = !note || (type.kind === "schema" && (secret || isSecret(subject, note)));
  return `${label}${place} must be ${clip(type.text, 200)}${got(value, secret)}${isQuiet ? "" : ` (${note})`}`;
}
