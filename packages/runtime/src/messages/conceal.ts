/** Only some types can put a part of a value into a fault's path or note. They bring this along. */
import type { Fault, Keys } from "../types/model.ts";
import { SECRET_NAME } from "./explain.ts";
import { step } from "./show.ts";

/** What stands for a key of a secret in an error's `path`. */
const HIDDEN_KEY = "…";

export function conceal(fault: Fault, isSecret: boolean): Fault {
  let secret = isSecret;
  let hidesKey = false;
  let path = "";
  const shown: PropertyKey[] = [];
  for (let link = fault.keys; link; link = link[1]) {
    const [key, , text = step(key), hiddenText] = link;
    const hides: boolean = secret && hiddenText !== undefined;
    path += hides ? hiddenText : text;
    shown.push(hides ? HIDDEN_KEY : key);
    hidesKey ||= hides;
    // The key that names a secret is no part of it.
    secret ||= SECRET_NAME.test(String(key));
  }
  // What a schema says may quote the value, or a secret inside it.
  const hidesNote = fault.type.kind === "schema" && (secret || SECRET_NAME.test(fault.note ?? ""));
  const keys = shown.reduceRight<Keys | undefined>((rest, key) => [key, rest], undefined);
  return { ...fault, ...(hidesKey && { path, keys }), ...(hidesNote && { note: undefined }) };
}
