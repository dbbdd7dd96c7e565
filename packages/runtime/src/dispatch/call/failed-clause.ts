import type { Mismatch } from "../../errors.ts";
import { got } from "../../messages/explain.ts";
import { subjectOf, unsatisfied } from "../../signatures/check.ts";
import { dataOf } from "../../signatures/data.ts";
import type { Variant } from "../model.ts";
import { secretsAt } from "./secrets.ts";

/** The `where` or the conversion that failed, in a variant whose types fit. It is not run again. */
export function failedClause(
  variant: Variant,
  args: unknown[],
  all: readonly Variant[] = [variant],
): Mismatch | undefined {
  const { source } = variant;
  return dataOf(source).params.flatMap((parameter, index) => {
    const { kind, where = [], type, traits } = parameter;
    const label = subjectOf(parameter, index);
    const shown =
      kind || index >= args.length ? "" : got(args[index], secretsAt(all, index).length > 0);
    const clauses = where.map((text) => unsatisfied(label, text, shown));
    if (type && traits?.includes("coerce"))
      clauses.unshift(["argument_type", `${label} must be ${type.text}${shown}`, label, type.text]);
    return clauses;
  })[source.failed ?? 0];
}
