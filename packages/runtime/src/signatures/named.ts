import type { SignatureErrorCode } from "../errors.ts";
import { got, isSecret } from "../messages/explain.ts";
import { nearest } from "../messages/nearest.ts";
import { brief } from "../messages/show.ts";
import { fail, labelOf } from "./check.ts";
import { dataOf } from "./data.ts";
import type { SignatureData, SignatureSource } from "./model.ts";

/** What is wrong with the object of named arguments, apart from the types of its values. */
export function namesFault(
  { params, open }: SignatureData,
  given: unknown = {},
): [code: SignatureErrorCode, reason: string, parameter?: string] | undefined {
  if (typeof given !== "object" || !given || Array.isArray(given)) {
    return [
      "argument_type",
      `the named arguments must be an object${got(
        given,
        params.some((each) => isSecret(each)),
      )}`,
    ];
  }
  const keys = Object.keys(given);
  const known = params.flatMap((each) => each.names ?? []);
  const stranger = keys.find((key) => !known.includes(key));
  if (stranger !== undefined && !open && !params.some((each) => each.kind === "namedRest")) {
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
      ];
    }
  }
  return undefined;
}

export function checkNames(source: SignatureSource, given: unknown): void {
  const fault = namesFault(dataOf(source), given);
  if (fault) fail(fault[0], source, () => fault[1], checkNames, { parameter: fault[2] });
}
