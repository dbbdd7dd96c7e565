import { got, isSecret } from "../../messages/explain.ts";
import { subjectOf } from "../../signatures/check.ts";
import { dataOf } from "../../signatures/data.ts";
import type { Mismatch, Variant } from "../model.ts";

/** The `where` or the conversion that failed, in a variant whose types fit. It is not run again. */
export function failedClause({ source }: Variant, args: unknown[]): Mismatch | undefined {
  return dataOf(source).params.flatMap((parameter, index) => {
    const { kind, where = [], type, traits } = parameter;
    const given = kind || index >= args.length ? "" : got(args[index], isSecret(parameter));
    const must = (text: string): string => `${subjectOf(parameter, index)} must ${text}${given}`;
    const clauses = where.map((text): Mismatch => ["argument_constraint", must("satisfy " + text)]);
    if (type && traits?.includes("coerce"))
      clauses.unshift(["argument_type", must("be " + type.text)]);
    return clauses;
  })[source.failed ?? 0];
}
