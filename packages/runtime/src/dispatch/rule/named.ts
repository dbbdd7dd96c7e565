/** The named parameters of a variant, as the one argument that they come in. */
import type { Mismatch } from "../../errors.ts";
import { explain, isSecret } from "../../messages/explain.ts";
import { labelOf } from "../../signatures/check.ts";
import { dataOf } from "../../signatures/data.ts";
import type { ParameterData, SignatureData, SignatureSource } from "../../signatures/model.ts";
import { namesFault } from "../../signatures/named.ts";
import { defineType } from "../../types/basic.ts";
import type { Fault } from "../../types/model.ts";
import { undisguised } from "../../hierarchy/ancestry.ts";
import { within } from "./compound.ts";
import type { ArgumentSpec } from "../model.ts";
import { has, isOmitted } from "./outline.ts";
import { alternative } from "./alternatives.ts";
import { shape, type Field } from "../../types/containers.ts";

/** What the caller gave for a named parameter, or for `...:others`. */
export function namedValue(parameter: ParameterData, data: SignatureData, given: unknown): unknown {
  const entries = Object.entries(given ?? {});
  const takes = (each: ParameterData, key: string): boolean => !!each.names?.includes(key);
  return parameter.names
    ? entries.find(([key]) => takes(parameter, key))?.[1]
    : Object.fromEntries(entries.filter(([key]) => !data.params.some((each) => takes(each, key))));
}

/** For a variant's test, where the names look wrong. */
export function fitsNames(source: SignatureSource, given: unknown): boolean {
  const data = dataOf(source);
  const takesAny = data.open || data.params.some((each) => each.kind === "namedRest");
  const isKnown = (key: string): boolean => data.params.some((each) => each.names?.includes(key));
  // An unknown name usually means another variant, and the message would search for a suggestion.
  return (takesAny || Object.keys(given ?? {}).every(isKnown)) && !namesFault(data, given);
}

export function namedPlace(data: SignatureData, chooses: ParameterData[]): ArgumentSpec {
  const typed = chooses.filter((each) => each.type && !has(each, "assumed"));
  const coerced = typed.filter((each) => has(each, "coerce"));
  const required = chooses.filter((each) => each.names && !each.optional).length;

  function faultOf(parameter: ParameterData, given: unknown): Fault | undefined {
    const value = namedValue(parameter, data, given);
    return isOmitted(parameter, value) ? undefined : parameter.type?.fault(value);
  }

  function mismatch(given: unknown, secrets: readonly ParameterData[] = []): Mismatch | undefined {
    const isWholeSecret = secrets.some((each) => !each.names);
    const wrongNames = namesFault(data, given, isWholeSecret);
    if (wrongNames) return wrongNames;
    const secretNames = secrets.flatMap((each) => each.names ?? []);
    const hides = (parameter: ParameterData): boolean =>
      isWholeSecret ||
      isSecret(parameter) ||
      secretNames.some((name) => parameter.names?.includes(name) ?? true);
    for (const parameter of typed) {
      const fault = !coerced.includes(parameter) && faultOf(parameter, given);
      if (fault) return explain("argument_type", fault, hides(parameter), labelOf(parameter));
    }
    return undefined;
  }

  const text = `{ ${chooses.flatMap((each) => each.names?.[0] ?? []).join(", ")} }`;
  const type = defineType(text, { kind: "object" }, (given) => !mismatch(given));
  const [refinements, detail] = within(
    typed.flatMap((each) => each.type ?? []),
    required,
  );
  return {
    parameter: { name: text },
    type,
    fields: shape(
      text,
      ...typed.flatMap(({ names, type, optional }): Field[] =>
        names && type ? [[names[0] as string, type, optional]] : [],
      ),
    ),
    ways: [alternative(type, "object", refinements, detail)],
    mismatch,
    exempts: (given) => !required && given === undefined,
    read(argument, fits) {
      if (!required && argument === undefined) return {};
      const coercions = coerced.filter((each) => faultOf(each, undisguised(argument))).length;
      return { fits, coercions, peeked: coerced.length > 0 };
    },
  };
}
