/** Orders the variants that the scores leave equal. One that may need it brings this along. */
import type { Type } from "../../types/model.ts";
import type { ArgumentSpec, Candidate } from "../model.ts";
import { answersInstanceOf } from "./alternatives.ts";
import { outlineOf } from "./arguments.ts";
import { compare } from "./rule.ts";
import { implies, type Comparison } from "./subtype.ts";

/** The type of an argument without the subsets around it, which the score has counted. */
function outerTypeOf(spec: ArgumentSpec | undefined): Type | undefined {
  let type = spec?.ways && (spec.fields ?? spec.type);
  while (type?.kind === "subset") type = type.base();
  return type;
}

/** Whether a type may be narrower than another in a way that no score shows. */
function hidesNarrowness(type: Type): boolean {
  if (type.kind === "union" || type.kind === "intersection")
    return type.members.some(hidesNarrowness);
  if (type.kind === "instance") return answersInstanceOf(type.class);
  return /^(collection|tuple|shape|recursive)$/.test(type.kind);
}

function isNarrower(one: Candidate, other: Candidate, count: number, options: Comparison): boolean {
  let isStrict = false;
  for (let at = 0; at < count; at++) {
    const [a, b] = [one, other].map(({ variant }) => outerTypeOf(outlineOf(variant).at(at)));
    const counts = [a, b].some((each) => each && hidesNarrowness(each));
    // Where a tie is an error, every argument has a say.
    if (!counts && !one.plain) continue;
    if (b && !(a && implies(a, b, options))) return false;
    isStrict ||= counts && !!a && !!b && !implies(b, a, options);
  }
  return isStrict;
}

/** Moves each candidate ahead of the equal ones whose types are wider. */
export function byNarrowness(
  ranked: Candidate[],
  { length }: { length: number },
  classes?: Comparison,
): Candidate[] {
  // Under the rule "ordered", the score has one step and the order is the user's.
  if (ranked[0]?.score.length === 1) return ranked;
  const options = { ...classes, ignoresOptionalKeys: true };
  const placed = new Set<Candidate>();
  const ordered: Candidate[] = [];
  function place(candidate: Candidate): void {
    if (placed.has(candidate)) return;
    placed.add(candidate);
    for (const other of ranked) {
      if (
        other === candidate ||
        compare(other, candidate) ||
        !isNarrower(other, candidate, length, options)
      )
        continue;
      (other.beats ??= []).push(candidate);
      place(other);
    }
    ordered.push(candidate);
  }
  ranked.forEach(place);
  return ordered;
}
