import type * as t from "@babel/types";
import { compileError } from "@funq/parser";
import type { StaticType } from "../types/model.ts";
import type { Context } from "./context.ts";

/** The first part of a type that cannot be checked, placed inside `written`. */
function uncheckedPart(
  type: StaticType | undefined,
  written: t.Node,
  { summaries }: Context,
): [place: t.Node, text: string] | undefined {
  const part = type && summaries.of(type).unchecked;
  if (!part) return undefined;
  const inside =
    (part.node.start ?? -1) >= (written.start ?? 0) && (part.node.end ?? 0) <= (written.end ?? 0);
  return [inside ? part.node : written, part.text];
}

/** Applies the `unchecked` setting to an annotation that is to be checked. */
export function reportUnchecked(
  type: StaticType | undefined,
  written: t.Node | null | undefined,
  context: Context,
): void {
  const { unchecked: setting } = context.project;
  const part = written && setting !== "allow" && uncheckedPart(type, written, context);
  if (part)
    context.report(
      compileError("type_unchecked", ...part),
      setting === "warn" ? "warning" : "error",
    );
}

/** A multi would choose wrongly by such a type, whatever the setting. */
export function refuseUnchecked(
  type: StaticType | undefined,
  written: t.Node | null,
  context: Context,
): void {
  const part = written && uncheckedPart(type, written, context);
  if (part) context.report(compileError("multi_type_unchecked", ...part));
}
