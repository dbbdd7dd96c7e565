import type { Mismatch, SignatureErrorCode } from "../errors.ts";
import type { Fault, Type } from "../types/model.ts";
import { brief, clip, kindOf, nameOf, show } from "./show.ts";

export const SECRET_NAME = /pass(w|phr)|pwd|secret|token|api.?key|cookie|authori[sz]/i;

/** What a message is about: a parameter, or a function for its result. */
interface Subject {
  name: string;
  names?: string[];
  secret?: boolean;
}

export function isSecret({ name, names, secret }: Subject): boolean {
  return secret || SECRET_NAME.test(`${name} ${names}`);
}

/** Of a secret, only the type. A class may have the same name as one that is `expected`. */
export function got(value: unknown, secret: boolean, expected?: Type): string {
  try {
    const isNamesake = (type?: Type): boolean =>
      type?.kind === "union"
        ? type.members.some(isNamesake)
        : nameOf((type as { class?: unknown } | undefined)?.class) ===
          (type?.kind === "subclass" ? brief : kindOf)(value);
    return `, got ${isNamesake(expected) ? "a different " : ""}${secret ? kindOf(value) : show(value)}`;
  } catch {
    // A proxy may throw at any look, as a revoked one does.
    return ", got object";
  }
}

/** `order.items[2].qty must be Int, got string "3"`, where `parameter` is `order`. */
export function explain(
  code: SignatureErrorCode,
  fault: Fault,
  secret: boolean,
  parameter?: string,
): Mismatch {
  const { path, keys, type, value, note } = fault.conceal?.(fault, secret) ?? fault;
  const list = [];
  for (let link = keys; link; link = link[1]) list.push(link[0]);
  const shown = got(value, secret || SECRET_NAME.test(path + list.map(String)), type);
  const place = path.length > 200 ? `${path.slice(0, 90)} … ${path.slice(-90)}` : path;
  const reason = `${parameter ?? "result"}${place} must be ${clip(type.text, 200)}${shown}${note ? ` (${note})` : ""}`;
  return [code, reason, parameter, type.text, list];
}
