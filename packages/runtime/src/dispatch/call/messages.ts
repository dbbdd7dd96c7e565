/** What a failed or a traced call says. */
import type { Mismatch } from "../../errors.ts";
import { explain } from "../../messages/explain.ts";
import { clip, kindOf } from "../../messages/show.ts";
import { callbackHint, countReason, subjectOf } from "../../signatures/check.ts";
import type { Call, Choice, Variant } from "../model.ts";
import { outlineOf } from "../rule/arguments.ts";
import { secretsAt } from "./secrets.ts";

const SHOWN = 5;

/** `collide(a: Ship, b: Body) at game.js:3` */
export function titleOf(variant: Variant): string {
  const { file = "line", line } = outlineOf(variant).data;
  return variant.text + (line ? ` at ${file}:${line}` : "");
}

function callText({ multi, args }: Call, spell = (kind: string): string => kind): string {
  return `${multi.name}(${clip(args.map(kindOf).map(spell).join(", "), 200)})`;
}

/** Everything but a clause that keeps the arguments from binding, each with how far off it is. */
export function mismatchesOf(
  variant: Variant,
  args: unknown[],
  all: readonly Variant[],
): [Mismatch, weight: number][] {
  const { min, max, at } = outlineOf(variant);
  const count = args.length;
  const missedBy = Math.max(min - count, count - max);
  if (missedBy > 0) return [[["argument_count", countReason(min, max, count)], count + missedBy]];
  return args.flatMap((value, index): [Mismatch, number][] => {
    const spec = at(index);
    const fault = spec && !spec.exempts?.(value) && spec.type?.fault(value);
    if (!fault) return [];
    const secrets = secretsAt(all, index);
    const mismatch =
      spec.mismatch?.(value, secrets) ??
      explain("argument_type", fault, secrets.length > 0, subjectOf(spec.parameter, index));
    // The wrong tag means another variant altogether; a fault further in means nearly this one.
    return [[mismatch, fault.path && fault.type.kind !== "literal" ? 0.5 : 1]];
  });
}

/** Each variant and why it was not chosen, the closest first. Those from `viable` on were not tried. */
function reasons({ multi, args, candidates }: Call, viable = Infinity): string[] {
  const all = multi.variants();
  return all
    .map((variant): [string, number] => {
      const found = mismatchesOf(variant, args, all);
      const untried = candidates.find((each, at) => at >= viable && each.variant === variant);
      const reason =
        found
          .slice(0, SHOWN)
          .map((each) => each[0][1])
          .join("\n    ") ||
        (untried
          ? "in reach, at distance " + untried.distance
          : (variant.clause?.(variant, args, all)?.[1] ?? "passed over"));
      return [
        `\n  ${titleOf(variant)}\n    ${reason}`,
        found.reduce((sum, each) => sum + each[1], 0),
      ];
    })
    .sort((a, b) => a[1] - b[1])
    .map((each) => each[0]);
}

export function failureOf(call: Call, { tied }: Choice): string {
  if (tied) {
    const titles = tied.map((each) => "\n  " + titleOf(each.variant)).join("");
    // A variant for the arguments' own classes is nearer than any other.
    const fix = callText(
      call,
      (kind) => "_: " + (kind === "array" ? "Array" : kind === "function" ? "Function" : kind),
    );
    return `${callText(call)}: ambiguous, as these variants fit equally well:${titles}\nAdd the variant ${fix}, or mark one \`is default\`.`;
  }
  const { multi, args } = call;
  const hint = multi.variants().every((each) => outlineOf(each).max < args.length)
    ? callbackHint(multi.name, args)
    : "";
  const closest = reasons(call);
  const more = closest.splice(SHOWN).length;
  return `${callText(call)}: no variant matches${hint}. ${closest[0] ? "The closest:" : "It has none."}${closest.join("")}${more ? `\n  and ${more} more` : ""}`;
}

/** `code` is that of the error, if no variant runs. */
export function traceOf(
  call: Call,
  { variant, tied }: Choice,
  code: string,
  withReasons: boolean,
): string {
  const why = withReasons
    ? reasons(call, (variant ?? tied) && call.at - (tied?.length ?? 1)).join("")
    : "";
  return `funq: ${callText(call)} -> ${variant ? titleOf(variant) : code}${why}`;
}
