import { relative } from "node:path";
import type * as t from "@babel/types";
import { compileError } from "@funq/parser";
import { clip } from "../../../../runtime/src/internal.ts";
import { forward } from "../../support/folders.ts";
import { lineOf } from "../../support/source-text.ts";
import type { OfKind, StaticType } from "../types/model.ts";
import { isPrelude } from "../types/prelude.ts";
import { TOO_LARGE } from "../types/resolver.ts";
import type { Context } from "./context.ts";

/** The first part of a type that cannot be checked, and where in `written` to point. */
function uncheckedPart(
  type: StaticType | undefined,
  written: t.Node,
  { summaries, resolver }: Context,
): [place: t.Node, part: OfKind<"unchecked">] | undefined {
  const part = type && summaries.of(type).unchecked;
  if (!part) return undefined;
  const { node, module } = part;
  const isHere = module === resolver.linker.modules.own.module;
  const inside =
    isHere && (node.start ?? -1) >= (written.start ?? 0) && (node.end ?? 0) <= (written.end ?? 0);
  return [inside ? node : written, part];
}

/** Why, and for a type of another file also where. */
function causeOf(
  { reason, module, node }: OfKind<"unchecked">,
  { resolver, project }: Context,
): string {
  const isElsewhere = module !== resolver.linker.modules.own.module && !isPrelude(module);
  return isElsewhere
    ? `${reason} (${forward(relative(project.root, module.filename ?? ""))}:${lineOf(node)})`
    : reason;
}

/** Applies the `unchecked` setting to an annotation that is to be checked. */
export function reportUnchecked(
  type: StaticType | undefined,
  written: t.Node | null | undefined,
  context: Context,
  isPlain?: boolean,
): void {
  const { unchecked: setting } = context.project;
  const [place, part] =
    (written && setting !== "allow" && uncheckedPart(type, written, context)) || [];
  // Under "local", such a type has been refused already.
  if (!place || !part || (part.reason === TOO_LARGE && context.project.types === "local")) return;
  const error = compileError(
    "type_unchecked",
    place,
    clip(part.text, 200),
    causeOf(part, context),
    isPlain,
  );
  context.report(error, setting === "warn" ? "warning" : "error");
}

/** A multi would choose wrongly by such a type, whatever the setting. */
export function refuseUnchecked(
  type: StaticType | undefined,
  written: t.Node | null,
  context: Context,
): void {
  const [place, part] = (written && uncheckedPart(type, written, context)) || [];
  if (place && part)
    context.report(compileError("multi_type_unchecked", place, clip(part.text, 200)));
}
