import type { Mismatch } from "../errors.ts";
import { got, isSecret } from "../messages/explain.ts";
import { nearest } from "../messages/nearest.ts";
import { brief } from "../messages/show.ts";
import { fail, labelOf } from "./check.ts";
import { dataOf } from "./data.ts";
import type { SignatureData, SignatureSource } from "./model.ts";

/**
 * What is wrong with the object of named arguments, apart from the types of its values. It is
 * `secret` if another variant of a multi takes the whole object as one.
 */
export function namesFault(
  { params, open }: SignatureData,
  given: unknown = {},
  secret = false,
): Mismatch | undefined {
  if (typeof given !== "object" || !given || Array.isArray(given)) {
    const shown = got(given, secret || params.some(isSecret));
    return ["argument_type", `the named arguments must be an object${shown}`, undefined, "object"];
  }
  const keys = Object.keys(given);
  const known = params.flatMap((each) => each.names ?? []);
  const stranger = keys.find((key) => !known.includes(key));
  if (stranger !== undefined && !open && !params.some((each) => each.kind === "namedRest")) {
    if (secret) return ["named_unknown", `unknown name. The names are ${known.join(", ")}`];
    const meant = nearest(stranger, known);
    const fix = meant ? `Did you mean "${meant}"?` : `The names are ${known.join(", ")}`;
    return ["named_unknown", `unknown name ${brief(stranger)}. ${fix}`, stranger];
  }
  for (const parameter of params) {
    const used = parameter.names?.filter((name) => keys.includes(name));
    if (used && used.length > 1) {
      return [
        "named_conflict",
        `${used.join(" and ")} name the same parameter. Give only one`,
        labelOf(parameter),
      ];
    }
    if (used?.length === 0 && !parameter.optional) {
      return [
        "named_missing",
        `missing the named argument ${labelOf(parameter)}`,
        labelOf(parameter),
        parameter.type?.text,
      ];
    }
  }
  return undefined;
}

export function checkNames(source: SignatureSource, given: unknown): void {
  const fault = namesFault(dataOf(source), given);
  // Callers can make up any number of unknown names, so those all count as one place.
  if (fault)
    fail(source, () => fault, checkNames, fault[0] === "named_unknown" ? "" : fault[0] + fault[2]);
}
