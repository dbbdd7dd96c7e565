/** What a failed or a traced call says. */
import { explain } from "../messages/explain.ts";
import { clip, kindOf, show } from "../messages/show.ts";
import { labelOf, subjectOf } from "../signatures/check.ts";
import type { ParameterData } from "../signatures/model.ts";
import type { Call, Candidate, Mismatch, Variant } from "./model.ts";
import { has, isOmitted, outlineOf } from "./places.ts";

const SHOWN = 5;

function parameterText(parameter: ParameterData): string {
  const { kind, type, where = [], optional, names } = parameter;
  const label = (names ? ":" : kind?.endsWith("est") ? "..." : "") + labelOf(parameter);
  // A pattern or a literal is its own type.
  const unnamed = !names && /^([-[{"'`/\d]|(true|false|null|undefined)$)/.test(label);
  const annotation = type && !unnamed ? ": " + type.text : "";
  return [label + (optional ? "?" : "") + annotation, ...where].join(" where ");
}

/** `collide(a: Ship, b: Body)` */
export function signatureOf(variant: Variant): string {
  const { name, owner, params, open } = outlineOf(variant).data;
  const texts = [...params.map(parameterText), ...(open ? ["..."] : [])];
  return `${owner ? owner + "." : ""}${name}(${clip(texts.join(", ").replace(/\s+/g, " "), 200)})`;
}

/** The signature, and where it stands. */
export function titleOf(variant: Variant): string {
  const { file, line } = outlineOf(variant).data;
  return signatureOf(variant) + (line ? ` at ${file ?? "line"}${file ? ":" : " "}${line}` : "");
}

function callText({ multi, args }: Call): string {
  return `${multi.name}(${clip(args.map(kindOf).join(", "), 200)})`;
}

/** Everything but a `where` that keeps the arguments from binding, each with how far off it is. */
export function mismatchesOf(variant: Variant, args: unknown[]): [...Mismatch, weight: number][] {
  const { min, max, at } = outlineOf(variant);
  const count = args.length;
  if (count < min || count > max) {
    const bound = count < min ? min : max;
    const range = min === max ? "" : count < min ? "at least " : "at most ";
    const reason = `takes ${range}${bound} argument${bound === 1 ? "" : "s"}, got ${count}`;
    return [["argument_count", reason, 2 * count + Math.abs(count - bound)]];
  }
  return args.flatMap((value, index): [...Mismatch, number][] => {
    const place = at(index);
    if (!place || isOmitted(place.parameter, value) || has(place.parameter, "coerce")) return [];
    const { parameter, type, mismatch } = place;
    const fault = type?.fault(value);
    if (!fault) return [];
    const subject = parameter.kind === "rest" ? `arguments[${index}]` : subjectOf(parameter, index);
    // The wrong tag means another variant altogether; a fault further in means nearly this one.
    const weight = fault.path && fault.type.kind !== "literal" ? 0.5 : 1;
    return [[...(mismatch?.(value) ?? ["argument_type", explain(fault, subject)]), weight]];
  });
}

/** The clause that failed in a variant whose types fit. */
export function failedClause(variant: Variant, args: unknown[]): Mismatch {
  const clauses = outlineOf(variant).chooses.flatMap((parameter, index) => {
    const { kind, where = [], type } = parameter;
    const subject = subjectOf(parameter, index);
    const got = kind || index >= args.length ? "" : ", got " + show(args[index]);
    const wheres = where.map((text): Mismatch => [
      "argument_constraint",
      `${subject} must satisfy ${text}${got}`,
    ]);
    const coercion: Mismatch = ["argument_type", `${subject} must be ${type?.text}${got}`];
    return type && has(parameter, "coerce") ? [coercion, ...wheres] : wheres;
  });
  return clauses[variant.source.failed ?? 0] ?? ["argument_type", "it was passed over"];
}

function reasons(variants: readonly Variant[], args: unknown[], most: number): string {
  const misses = variants.map((variant): [string, number] => {
    const found = mismatchesOf(variant, args);
    const texts = found[0] ? found.slice(0, 3) : [failedClause(variant, args)];
    return [
      `\n  ${titleOf(variant)}${texts.map((each) => "\n    " + each[1]).join("")}`,
      found.reduce((sum, each) => sum + each[2], 0),
    ];
  });
  const lines = misses.sort((a, b) => a[1] - b[1]).map((each) => each[0]);
  const more = lines.length - most;
  return lines.slice(0, most).join("") + (more > 0 ? `\n  and ${more} more` : "");
}

export function noMatch(call: Call): string {
  const closest = reasons(call.multi.variants(), call.args, SHOWN);
  return `${callText(call)}: no variant matches. ${closest ? "The closest:" + closest : "It has none."}`;
}

/** The nearest of the tied types for each argument, or if that is no nearer, its own class. */
export function settling(name: string, tied: readonly Candidate[], kinds: string[]): string {
  const nearest = kinds.map(
    (_, index) =>
      tied.flatMap(({ fits }) => (fits[index] ? [fits[index]] : [])).sort((a, b) => a[1] - b[1])[0],
  );
  const nearer = nearest.some((fit, index) => fit?.[1] !== tied[0]?.fits[index]?.[1]);
  const types = nearest.map((fit, index) =>
    nearer ? (fit?.[0].type.text ?? "unknown") : kinds[index],
  );
  return `${name}(${types.map((type) => "_: " + type).join(", ")})`;
}

export function ambiguity(call: Call, tied: readonly Candidate[]): string {
  const kinds = call.args.map((value) =>
    kindOf(value).replace(/^(array|function)$/, (word) => word.toUpperCase()[0] + word.slice(1)),
  );
  const titles = tied.map(({ variant }) => "\n  " + titleOf(variant)).join("");
  const fix = `Add the variant ${settling(call.multi.name, tied, kinds)}, or mark one \`is default\`.`;
  return `${callText(call)}: ambiguous, since these variants fit equally well:${titles}\n${fix}`;
}

export function traceOf(
  call: Call,
  chosen: Variant | undefined,
  tied: readonly Candidate[] | undefined,
  withReasons: boolean,
): string {
  const line = `funq: ${callText(call)} -> ${chosen ? titleOf(chosen) : tied ? "ambiguous" : "no match"}`;
  if (!withReasons) return line;
  const ranked = call.candidates
    .slice(call.at - (tied?.length ?? 1))
    .filter(({ variant }) => !mismatchesOf(variant, call.args)[0]);
  const scores = ranked.map(({ variant, score }) => {
    const [wildcards, coercions, distance, literals = 0, refinements = 0] = score;
    return `\n  ${titleOf(variant)}\n    ${wildcards} wildcards, ${coercions} coercions, distance ${distance}, ${-literals} literals, ${-refinements} refinements`;
  });
  const others = call.multi
    .variants()
    .filter((each) => !ranked.some(({ variant }) => variant === each));
  return line + scores.join("") + reasons(others, call.args, Infinity);
}
