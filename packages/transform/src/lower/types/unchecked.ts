import type * as t from "@babel/types";
import { compileError } from "@funq/parser";
import type { StaticType } from "../../resolve/model.ts";
import type { Context } from "../context.ts";

/** Applies the `unchecked` setting to an annotation that is about to be checked. */
export function reportUnchecked(
  type: StaticType | undefined,
  annotation: t.Node | null | undefined,
  context: Context,
): void {
  const { unchecked: setting } = context.project;
  const part = type && setting !== "allow" && context.summaries.of(type).unchecked;
  if (!part) return;
  const inside =
    (part.node.start ?? 0) >= (annotation?.start ?? 0) &&
    (part.node.end ?? 0) <= (annotation?.end ?? 0);
  const error = compileError(
    "type_unchecked",
    inside || !annotation ? part.node : annotation,
    part.text,
  );
  if (setting === "error") throw error;
  context.warn(error);
}
