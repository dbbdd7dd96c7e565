/** An analysis as text. */
import { titleOf } from "../call/messages.ts";
import type { Variant } from "../model.ts";

/** What the rule says about one combination of classes. */
export interface Finding {
  types: string[];
  viable: { variant: Variant; distance: number; conditional: boolean; tied: boolean }[];
  /** The signature that would settle a tie. */
  fix: string | undefined;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function table(rows: string[][]): string {
  const widths = (rows[0] ?? []).map((_, at) =>
    rows.reduce((widest, row) => Math.max(widest, row[at]?.length ?? 0), 0),
  );
  const line = (row: string[]): string =>
    ("  " + row.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join("  ")).trimEnd();
  return rows.map(line).join("\n");
}

export function reportOf(name: string, variants: readonly Variant[], findings: Finding[]): string {
  const labels = new Map(variants.map((variant, at) => [variant, `#${at + 1}`]));
  const list = (viable: Finding["viable"]): string =>
    viable
      .map((each) => `${labels.get(each.variant)}${each.conditional ? "?" : ""} (${each.distance})`)
      .join(", ");
  const rows = findings.map(({ types, viable, fix }) => {
    // Each conditional variant may fail, so the run goes on to the first that cannot, or to a tie.
    const last = viable.findIndex((each) => !each.conditional);
    const runs = fix ? viable.slice(0, last) : viable.slice(0, last + 1 || undefined);
    const tied = viable.filter((each) => each.tied);
    const end = fix ? "AMBIGUOUS " + list(tied) : last < 0 ? "no match" : "";
    const others = viable.filter((each) => !runs.includes(each) && !each.tied);
    return [
      `(${types.join(", ")})`,
      [list(runs), end].filter(Boolean).join(", else "),
      list(others),
    ];
  });
  const ambiguous = findings.filter((each) => each.fix);
  const holes = findings.filter((each) => each.viable.length === 0);
  const fixes = [...new Set(ambiguous.map((each) => each.fix as string))];
  const conditional = findings.some(({ viable }) => viable.some((each) => each.conditional));
  return [
    `${name}: ${counted(variants.length, "variant")}, ${counted(findings.length, "combination")}, ${ambiguous.length} ambiguous, ${holes.length} unmatched`,
    table(variants.map((variant) => [labels.get(variant) as string, titleOf(variant)])),
    table([["arguments", "runs (distance)", "also viable"], ...rows]),
    conditional && "  ? only for the right values",
    fixes[0] && `To settle the ties, add:\n${table(fixes.map((fix) => [fix]))}`,
  ]
    .filter(Boolean)
    .join("\n\n");
}
