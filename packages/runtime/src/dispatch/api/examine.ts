/** What the rule says about one combination of classes. */
import type { Disguise } from "../../hierarchy/ancestry.ts";
import type { Candidate, Rule, Variant } from "../model.ts";
import { outlineOf } from "../rule/arguments.ts";
import { choosers } from "../rule/outline.ts";
import { fitsOf, rank, rivalsOf } from "../rule/rule.ts";
import type { Finding } from "./report.ts";

export type Subject = [name: string, standIn: Disguise];

interface Variants {
  readonly name: string;
  readonly rule: Rule;
  variants(): readonly Variant[];
}

function isConditional({ checks, variant }: Candidate): boolean {
  return checks.length > 0 || choosers(outlineOf(variant).data).some((each) => each.where?.length);
}

/** The nearest of the tied types for each argument, which settles the most; or else its own class. */
function settling(name: string, tied: Candidate[], subjects: Subject[]): string {
  const fits = subjects.map(([, { ancestry }], index) =>
    tied.map(({ variant }) => fitsOf(outlineOf(variant).at(index)?.ways ?? [], ancestry)[0]),
  );
  const nearest = fits.map(
    (each) => each.flatMap((fit) => (fit ? [fit] : [])).sort((a, b) => a[1] - b[1])[0],
  );
  const isNearer = nearest.some((fit, index) => fit?.[1] !== fits[index]?.[0]?.[1]);
  const types = subjects.map(([own], index) => (isNearer ? nearest[index]?.[0].type.text : own));
  return `${name}(${types.map((type) => (type ? "_: " + type : "_")).join(", ")})`;
}

export function examine(multi: Variants, subjects: Subject[]): Finding {
  const types = subjects.map(([name]) => name);
  const standIns = subjects.map(([, standIn]) => standIn);
  const ranked = rank(multi.variants(), standIns, multi.rule);
  const at = ranked.findIndex((each) => !isConditional(each));
  const rivals = at < 0 ? [] : rivalsOf(ranked, at).filter((each) => !isConditional(each));
  const tied = rivals[0] ? [ranked[at] as Candidate, ...rivals] : [];
  const viable = ranked.map((each) => ({
    variant: each.variant,
    distance: each.distance,
    conditional: isConditional(each),
    tied: tied.includes(each),
  }));
  return { types, viable, fix: tied[0] && settling(multi.name, tied, subjects) };
}
